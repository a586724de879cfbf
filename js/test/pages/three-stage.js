// One of three.js's renderers, and the ways in which the tests draw the stage with it. In the page's query, `webgpu`
// chooses the WebGPURenderer, and `fallback` its WebGL back end.
import { SIDE } from "./stage.js";
import { makeCamera, rectangle, render, spheres, withTarget } from "./three-scene.js";
import { during } from "./tools.js";

const query = new URLSearchParams(location.search);
export const isWebgl = !query.has("webgpu");
export const THREE = await import(isWebgl ? "three" : "three/webgpu");
export const ltcbake = await import(isWebgl ? "../../src/three.js" : "../../src/three-webgpu.js");
export const { sumOfPoints, withSumsOfPoints } = await import(isWebgl ? "./three-reference.js" : "./three-webgpu-reference.js");

export async function makeRenderer(forceWebGL = query.has("fallback")) {
  if (isWebgl) return withTarget(THREE, new THREE.WebGLRenderer());
  const made = await new THREE.WebGPURenderer({ forceWebGL }).init();
  if (!forceWebGL && !made.backend.isWebGPUBackend) throw new Error("this browser has no WebGPU");
  made.setSize(SIDE, SIDE);
  return withTarget(THREE, made);
}

export const renderer = await makeRenderer();
export const camera = makeCamera(THREE);

export const draw = async (scene, by = renderer) => render(by, scene, camera);
/** Gives what `work` gives, with the plug-in installed meanwhile. */
export const installed = (options, work, by = renderer) => during(ltcbake.installAreaLights(by, options), work);
export const drawWith = (options, scene, by = renderer) => installed(options, () => draw(scene, by), by);
export const stage = (...spheresArguments) => new THREE.Scene().add(spheres(THREE, ...spheresArguments), rectangle(THREE));

/** The stage, with `convert` applied to each material. */
export function stageOf(convert) {
  const scene = stage();
  for (const mesh of scene.children[0].children) mesh.material = convert(mesh.material);
  return scene;
}
