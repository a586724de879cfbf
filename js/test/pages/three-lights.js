// The round lights, pictures and barn doors, on either renderer, against its own point lights spread over their surfaces.
import { BROAD_LIGHTS, LIGHT, errorPercent } from "./stage.js";
import { broadSpheres, rectangle, render, spheres } from "./three-scene.js";
import { THREE, camera, installed, isWebgl, ltcbake, makeRenderer, renderer, sumOfPoints } from "./three-stage.js";
import { byName, once } from "./tools.js";

export async function draw(scene, from = camera, by = renderer) {
  // A WebGPURenderer reads a light's colour once a frame.
  if (!isWebgl) await new Promise(requestAnimationFrame);
  return render(by, scene, from);
}

/** Puts a light where one of the stage's is, facing the same way. */
export function placed(light, where = LIGHT) {
  const { position, quaternion } = rectangle(THREE, where);
  light.position.copy(position);
  light.quaternion.copy(quaternion);
  return light;
}

/** A picture with no symmetry, in linear colour. Its top left is red. */
export const colourAt = (u, v) => [[0.1, 0.2, 1], [1, 0.8, 0.1], [0.3, 0.3, 0.3], [1, 0.05, 0.05], [0.1, 0.9, 0.2], [1, 1, 1]][Math.floor(3 * u) + 3 * Math.floor(2 * v)];

/** That picture as a user would make it: on a canvas, in sRGB. */
export function paint(colour = colourAt, canvas = Object.assign(document.createElement("canvas"), { width: 96, height: 54 })) {
  const context = canvas.getContext("2d", { willReadFrequently: true });
  for (const [x, y] of [0, 1, 2].flatMap((x) => [[x, 0], [x, 1]])) {
    context.fillStyle = new THREE.Color(...colour((x + 0.5) / 3, 0.75 - y / 2)).getStyle();
    context.fillRect(32 * x, 27 * y, 32, 27);
  }
  return canvas;
}

export const picture = (colour) => Object.assign(new THREE.CanvasTexture(paint(colour)), { colorSpace: THREE.SRGBColorSpace });

export const LIGHTS = {
  disk: (where) => placed(new ltcbake.DiskAreaLight(0xffffff, 5, 2.5), where),
  sphere: (where) => placed(new ltcbake.SphereAreaLight(0xffffff, 5, 2), where),
  tube: (where) => placed(new ltcbake.TubeAreaLight(0xffffff, 20, 0.4, 7), where),
  doors: (where) => Object.assign(rectangle(THREE, where), { barnDoors: { angle: -0.15, length: 5 } }),
  picture: (where) => Object.assign(rectangle(THREE, where), { map: picture() }),
};

const TURN = 2 * Math.PI;

/** Points over the unit square. No two share a row or a column, so an edge anywhere cuts off its right share. */
const lattice = (count) => Array.from({ length: count }, (_, at) => [(at + 0.5) / count, ((at + 0.5) * 0.618034) % 1]);

/** Points over a disk in the xy plane, each for an equal area. */
function sunflower(count, radius) {
  return Array.from({ length: count }, (_, at) => {
    const [distance, angle] = [radius * Math.sqrt((at + 0.5) / count), at * TURN * 0.381966];
    return [distance * Math.cos(angle), distance * Math.sin(angle)];
  });
}

/** A light's surface in its own space, as points that each have a normal, a share of the power and a colour. */
function surfaceOf(light) {
  const { radius, length, width, height } = light;
  const point = (position, normal, area, colour = [1, 1, 1]) => ({ position, normal, area, colour });
  if (light.isDiskAreaLight) return sunflower(300, radius).map((at) => point([...at, 0], [0, 0, -1], (Math.PI * radius ** 2) / 300));
  if (light.isSphereAreaLight) {
    return Array.from({ length: 500 }, (_, at) => {
      const { x, y, z } = new THREE.Vector3().setFromSphericalCoords(1, Math.acos(1 - (at + 0.5) / 250), at * TURN * 0.381966);
      return point([x * radius, y * radius, z * radius], [x, y, z], (2 * TURN * radius ** 2) / 500);
    });
  }
  if (light.isTubeAreaLight) {
    const side = lattice(480).map(([u, v]) => {
      const [y, z] = [Math.cos(v * TURN), Math.sin(v * TURN)];
      return point([(u - 0.5) * length, y * radius, z * radius], [0, y, z], (TURN * radius * length) / 480);
    });
    const ends = [-1, 1].flatMap((x) => sunflower(8, radius).map((at) => point([(x * length) / 2, ...at], [x, 0, 0], (Math.PI * radius ** 2) / 8)));
    return [...side, ...ends];
  }
  // Seen from -z, x runs to the left.
  return lattice(480).map(([u, v]) => point([(0.5 - u) * width, (v - 0.5) * height, 0], [0, 0, -1], (width * height) / 480, light.map ? colourAt(u, v) : undefined));
}

/**
 * The light for `sumOfPoints`. `points` has three texels for each point: its position, its normal times its area, and its
 * radiance. A ray gets past the doors if it leaves their `mouth`: half its sides, and its depth.
 */
function asPoints(light) {
  const surface = surfaceOf(light);
  const radiance = light.color.toArray().map((value) => value * light.intensity);
  const texels = surface.flatMap(({ position, normal, area, colour }) => [
    ...[...position, 1],
    ...[...normal.map((value) => value * area), 0],
    ...[...colour.map((value, at) => value * radiance[at]), 0],
  ]);
  const points = Object.assign(new THREE.DataTexture(new Float32Array(texels), 3, surface.length, THREE.RGBAFormat, THREE.FloatType), { needsUpdate: true });
  const { angle, length } = light.barnDoors ?? { angle: 0, length: 0 };
  const halves = [light.width, light.height].map((side) => (length ? side / 2 + length * Math.sin(angle) : 1e9));
  light.updateWorldMatrix(true, false);
  return { points, mouth: new THREE.Vector3(...halves, length * Math.cos(angle)), matrixWorld: light.matrixWorld };
}

export const MODELS = {
  metal: () => spheres(THREE),
  plastic: () => spheres(THREE, { metalness: 0, color: 0x802010, anisotropy: 0, clearcoat: 1, clearcoatRoughness: 0.3 }),
  velvet: () => broadSpheres(THREE, "velvet"),
};

const referenceRenderer = await makeRenderer();

/** The error of each light, on one model. */
export function measure(name, kinds, options, where = "front") {
  const model = once(name, MODELS[name]);
  // The lights share the reference's shader, which is slow to compile.
  const underPoints = once(model, () => sumOfPoints(model));
  const error = async (kind) => {
    const light = LIGHTS[kind](BROAD_LIGHTS[where]);
    return errorPercent(await draw(new THREE.Scene().add(model, light)), await draw(underPoints(asPoints(light)), camera, referenceRenderer));
  };
  return installed(options, () => byName(kinds, error));
}
