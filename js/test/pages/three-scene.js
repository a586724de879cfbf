// The stage in three.js, for both of its builds. Each function takes the build's module.
import { CAMERA, LIGHT, SIDE, SPHERES, mapBytes } from "./stage.js";

export function makeCamera(THREE) {
  const camera = new THREE.PerspectiveCamera(CAMERA.fov, 1, 1, 100);
  camera.position.fromArray(CAMERA.position);
  return camera;
}

/** Gives the renderer a target of floats. Each has its own, as two WebGPURenderers cannot share one. */
export function withTarget(THREE, renderer, side = SIDE) {
  renderer.setRenderTarget(new (renderer.isWebGLRenderer ? THREE.WebGLRenderTarget : THREE.RenderTarget)(side, side, { type: THREE.FloatType }));
  return renderer;
}

/** Draws a scene or a pipeline, and gives the target's RGBA. A WebGPURenderer gives a promise of it. */
export function render(renderer, scene, camera) {
  if (scene.isObject3D) renderer.render(scene, camera);
  else scene.render();
  const target = renderer.getRenderTarget();
  if (!renderer.isWebGLRenderer) return renderer.readRenderTargetPixelsAsync(target, 0, 0, target.width, target.height);
  const pixels = new Float32Array(4 * target.width * target.height);
  renderer.readRenderTargetPixels(target, 0, 0, target.width, target.height, pixels);
  return pixels;
}

export function rectangle(THREE, { centre, halfX, halfY, radiance } = LIGHT, colour = 0xffffff) {
  const [x, y] = [halfX, halfY].map((half) => new THREE.Vector3().fromArray(half));
  const light = new THREE.RectAreaLight(colour, radiance, 2 * x.length(), 2 * y.length());
  light.position.fromArray(centre);
  x.normalize().negate();
  light.quaternion.setFromRotationMatrix(new THREE.Matrix4().makeBasis(x, y.normalize(), x.clone().cross(y)));
  return light;
}

/** A sphere with tangents. With `mirrored`, its u runs the other way, as on the mirrored half of a model. */
export function sphereGeometry(THREE, { tangents = true, mirrored = false } = {}) {
  const geometry = new THREE.SphereGeometry(1, 64, 32);
  const { uv } = geometry.attributes;
  for (let at = 0; mirrored && at < uv.count; at++) uv.setX(at, 1 - uv.getX(at));
  if (tangents) geometry.computeTangents();
  return geometry;
}

/** The spheres in white metal, with `parameters` on top. */
export function spheres(THREE, parameters = {}, geometry = sphereGeometry(THREE)) {
  const group = new THREE.Group();
  for (const { roughness, anisotropy, position } of SPHERES) {
    const mesh = new THREE.Mesh(geometry, new THREE.MeshPhysicalMaterial({ metalness: 1, roughness, anisotropy, ...parameters }));
    mesh.position.fromArray(position);
    group.add(mesh);
  }
  return group;
}

/** See `mapBytes`. */
export function makeMap(THREE, colour) {
  const { LinearFilter } = THREE;
  return Object.assign(new THREE.DataTexture(mapBytes(colour), 64, 64), { minFilter: LinearFilter, magFilter: LinearFilter, needsUpdate: true });
}

/** Materials with a broad lobe. Each gives the parameters of the sphere in a row and a column. */
const BROAD = {
  velvet: (row, column) => ({ color: 0x100408, roughness: 0.8, sheen: 1, sheenColor: 0xff8090, sheenRoughness: 0.3 + (3 * row + column) / 16 }),
  satin: (row, column) => ({ color: 0x6060c0, metalness: column / 2, roughness: 0.4, sheen: 1, sheenColor: 0xffffff, sheenRoughness: 0.3 + row / 4 }),
  clay: (row, column) => ({ color: 0xc08060, roughness: 1, specularIntensity: row / 2, diffuseRoughness: (column + 1) / 3 }),
};

export function broadSpheres(THREE, name) {
  const group = spheres(THREE, { metalness: 0, anisotropy: 0 });
  group.children.forEach(({ material }, at) => material.setValues(BROAD[name](Math.floor(at / 3), at % 3)));
  return group;
}
