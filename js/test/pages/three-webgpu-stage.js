// A WebGPURenderer, and the ways in which the tests draw the stage with it.
import * as THREE from "three/webgpu";
import { RectAreaLightTexturesLib } from "three/addons/lights/RectAreaLightTexturesLib.js";
import { installAreaLights } from "../../src/three-webgpu.js";
import { SIDE } from "./stage.js";
import { makeCamera, rectangle, spheres } from "./three-scene.js";
import { withSumsOfPoints } from "./three-webgpu-reference.js";

export const camera = makeCamera(THREE);

/** Each renderer has its own target, as two cannot share one. */
export async function makeRenderer(parameters) {
  const made = await new THREE.WebGPURenderer(parameters).init();
  made.setSize(SIDE, SIDE);
  made.setRenderTarget(new THREE.RenderTarget(SIDE, SIDE, { type: THREE.FloatType }));
  return made;
}

export const renderer = await makeRenderer();
if (!renderer.backend.isWebGPUBackend) throw new Error("this browser has no WebGPU");

export const stockTables = RectAreaLightTexturesLib.init();
export const stockMethod = THREE.PhysicalLightingModel.prototype.directRectArea;
THREE.RectAreaLightNode.setLTC(stockTables);

/** Draws a scene or a pipeline. */
export function draw(scene, by = renderer) {
  if (scene.isScene) by.render(scene, camera);
  else scene.render();
  return by.readRenderTargetPixelsAsync(by.getRenderTarget(), 0, 0, SIDE, SIDE);
}

export async function drawWith(options, scene, by = renderer) {
  const lights = await installAreaLights(by, options);
  return draw(scene, by).finally(lights.undo);
}

export const reference = (scene, by = renderer) => draw(withSumsOfPoints(scene, by), by);
export const stage = (...spheresArguments) => new THREE.Scene().add(spheres(THREE, ...spheresArguments), rectangle(THREE));

/** The stage, with `convert` applied to each material. */
export function stageOf(convert) {
  const scene = stage();
  for (const mesh of scene.children[0].children) mesh.material = convert(mesh.material);
  return scene;
}
