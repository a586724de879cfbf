// three.js on WebGL, against its own point-light BRDF summed over the light.
import * as THREE from "three";
import { RectAreaLightUniformsLib } from "three/addons/lights/RectAreaLightUniformsLib.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { TubeAreaLight, installAreaLights, useIsotropicTables } from "../../src/three.js";
import { BROAD_LIGHTS, SIDE, errorPercent } from "./stage.js";
import { withSumsOfPoints } from "./three-reference.js";
import { broadSpheres, bumps, makeCamera, rectangle, sphereGeometry, spheres, swirl } from "./three-scene.js";

const camera = makeCamera(THREE);
const target = new THREE.WebGLRenderTarget(SIDE, SIDE, { type: THREE.FloatType });
const [renderer, referenceRenderer] = [0, 1].map(() => new THREE.WebGLRenderer());

function draw(scene, by = renderer) {
  const pixels = new Float32Array(4 * SIDE * SIDE);
  by.setRenderTarget(target);
  by.render(scene, camera);
  by.readRenderTargetPixels(target, 0, 0, SIDE, SIDE, pixels);
  return pixels;
}

const reference = (scene) => draw(withSumsOfPoints(scene), referenceRenderer);
const stage = (...spheresArguments) => new THREE.Scene().add(spheres(THREE, ...spheresArguments), rectangle(THREE));

async function drawWith(options, scene) {
  const lights = await installAreaLights(renderer, options);
  const pixels = draw(scene);
  lights.undo();
  return pixels;
}

const SECOND_LIGHT = { centre: [-9, -3, 5], halfX: [1, 0, 1.8], halfY: [0, -1.5, 0], radiance: 6 };
const LIGHT_BEHIND = { centre: [0, 8, -8], halfX: [8, 0, 0], halfY: [0, 4, 4], radiance: 5 };

const SCENES = {
  spheres: () => stage(),
  "maps, rotation and mirrored UVs": () =>
    stage({ anisotropyMap: swirl(THREE), normalMap: bumps(THREE), anisotropyRotation: 0.6 }, sphereGeometry(THREE, { mirrored: true })),
  "iridescence and retroreflection": () => stage({ color: 0x808080, iridescence: 1, retroreflectivity: 0.5 }),
  "glass, with a tinted highlight": () =>
    stage({ metalness: 0, transmission: 0.7, thickness: 1, dispersion: 2, ior: 1.8, specularColor: 0xffc080, specularIntensity: 0.8 }),
  "black plastic under a large light from behind": () =>
    new THREE.Scene().add(spheres(THREE, { metalness: 0, color: 0, anisotropy: 0 }), rectangle(THREE, LIGHT_BEHIND)),
  "coated paint under two lights": () =>
    stage({ metalness: 0.3, color: 0x802010, clearcoat: 1, clearcoatRoughness: 0.3 }).add(rectangle(THREE, SECOND_LIGHT, 0x80c0ff)),
};

export async function measure(name, shadings) {
  RectAreaLightUniformsLib.init();
  const scene = SCENES[name]();
  const truth = reference(scene);
  const errors = { stock: errorPercent(draw(scene), truth) };
  for (const shading of shadings) errors[shading] = errorPercent(await drawWith({ shading }, scene), truth);
  return errors;
}

/** The error under each light for broad lobes. */
export async function broad(material, shading) {
  const lights = await installAreaLights(renderer, { shading });
  const errors = Object.entries(BROAD_LIGHTS).map(([name, light]) => {
    const scene = new THREE.Scene().add(broadSpheres(THREE, material), rectangle(THREE, light));
    return [name, errorPercent(draw(scene), reference(scene))];
  });
  lights.undo();
  return Object.fromEntries(errors);
}

export async function withoutTangents() {
  const [plain, bare] = [true, false].map((tangents) => stage({ anisotropyRotation: 0.7 }, sphereGeometry(THREE, { tangents })));
  return errorPercent(await drawWith({}, bare), await drawWith({}, plain));
}

export async function leavingZeroAnisotropy() {
  return errorPercent(await drawWith({}, stage({ anisotropy: 0.01 })), await drawWith({}, stage({ anisotropy: 0 })));
}

/** Must run before the stock tables are set up. */
export async function withoutStockTables() {
  const scene = stage({ anisotropy: 0 });
  return THREE.UniformsLib.LTC_FLOAT_1 ? NaN : errorPercent(await drawWith({}, scene), reference(scene));
}

/** A brushed, coated sphere as a glTF file. */
function brushedGltf() {
  const { attributes, index } = sphereGeometry(THREE);
  const parts = [attributes.position, attributes.normal, attributes.tangent, attributes.uv, index];
  const base64 = (array) => btoa(Array.from(new Uint8Array(array.buffer), (byte) => String.fromCharCode(byte)).join(""));
  const extensions = {
    KHR_materials_anisotropy: { anisotropyStrength: 0.8, anisotropyRotation: 0.5 },
    KHR_materials_clearcoat: { clearcoatFactor: 0.5, clearcoatRoughnessFactor: 0.3 },
  };
  const accessors = parts.map(({ count, itemSize }, bufferView) => ({
    bufferView,
    count,
    ...(itemSize === 1 ? { componentType: 5123, type: "SCALAR" } : { componentType: 5126, type: `VEC${itemSize}` }),
  }));
  Object.assign(accessors[0], { min: [-1, -1, -1], max: [1, 1, 1] });
  return JSON.stringify({
    asset: { version: "2.0" },
    extensionsUsed: Object.keys(extensions),
    buffers: parts.map(({ array }) => ({ byteLength: array.byteLength, uri: `data:application/octet-stream;base64,${base64(array)}` })),
    bufferViews: parts.map(({ array }, buffer) => ({ buffer, byteLength: array.byteLength })),
    accessors,
    materials: [{ pbrMetallicRoughness: { roughnessFactor: 0.35 }, extensions }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0, NORMAL: 1, TANGENT: 2, TEXCOORD_0: 3 }, indices: 4, material: 0 }] }],
    nodes: [{ mesh: 0, scale: [2, 2, 2] }],
    scenes: [{ nodes: [0] }],
    scene: 0,
  });
}

export async function throughGltf() {
  const lights = await installAreaLights(renderer);
  const model = (await new GLTFLoader().parseAsync(brushedGltf(), "")).scene;
  const scene = new THREE.Scene().add(model, rectangle(THREE));
  const error = errorPercent(draw(scene), reference(scene));
  lights.undo();
  return { error, anisotropy: model.children[0].material.anisotropy };
}

export async function ownTable(manifestUrl) {
  const scene = stage();
  return errorPercent(await drawWith({ table: manifestUrl }, scene), await drawWith({ shading: "table" }, scene));
}

/** A tube and a pictured light with doors, on velvet. Only the base's highlight comes from the table. */
export async function ownTableInStudio(manifestUrl) {
  const tube = new TubeAreaLight(0xffffff, 20, 0.4, 7);
  tube.position.set(0, 5, 5);
  const screen = Object.assign(rectangle(THREE), { map: swirl(THREE), barnDoors: { angle: 0, length: 3 } });
  const scene = new THREE.Scene().add(broadSpheres(THREE, "velvet"), tube, screen);
  return errorPercent(await drawWith({ table: manifestUrl }, scene), await drawWith({}, scene));
}

export async function refusals() {
  const message = (promise) => promise.then(() => "accepted", (error) => `${error.name}: ${error.message}`);
  const chunk = THREE.ShaderChunk.lights_fragment_begin;
  THREE.ShaderChunk.lights_fragment_begin = chunk.replaceAll("RE_Direct_RectArea", "RE_Renamed");
  const changedEngine = await message(installAreaLights(renderer));
  THREE.ShaderChunk.lights_fragment_begin = chunk;
  return { changedEngine, notWebgl: await message(installAreaLights({ isWebGPURenderer: true })) };
}

export async function isotropicTables() {
  const scene = new THREE.Scene().add(spheres(THREE, { anisotropy: 0 }), rectangle(THREE));
  RectAreaLightUniformsLib.init();
  const error = () => errorPercent(draw(scene, new THREE.WebGLRenderer()), reference(scene));
  const stock = error();
  await useIsotropicTables();
  return { stock, ours: error() };
}
