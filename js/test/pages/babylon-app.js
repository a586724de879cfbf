// The engines and the lit stage that Babylon.js's tests share.
import { Engine } from "@babylonjs/core/Engines/engine.js";
import { installAreaLights, useIsotropicTables } from "../../src/babylon.js";
import { draw, emptyScene, rectangle, spheres } from "./babylon-scene.js";
import { LIGHT } from "./stage.js";

export const canvas = () => document.createElement("canvas");
export const webgl = new Engine(canvas());
let webgpu;

/** Presenting a WebGPU canvas takes down a headless software GPU, so this one draws into a plain texture. */
function unpresentedCanvas() {
  let texture;
  const configure = ({ device, format, usage }) => (texture = device.createTexture({ size: [300, 150], format, usage }));
  return Object.assign(canvas(), { getContext: () => ({ configure, unconfigure() {}, getCurrentTexture: () => texture }) });
}

export async function engineFor(backEnd) {
  if (backEnd !== "WebGPU") return webgl;
  const { WebGPUEngine } = await import("@babylonjs/core/Engines/webgpuEngine.js");
  return (webgpu ??= WebGPUEngine.CreateAsync(unpresentedCanvas(), { antialias: false }));
}

/** Its stock light has ltcbake's isotropic tables, because the engine's own are on the internet. */
export async function stage(setup = {}, engine = webgl) {
  const scene = emptyScene(engine, setup);
  await useIsotropicTables(scene);
  spheres(scene, setup);
  (setup.lights ?? [LIGHT]).forEach((it) => rectangle(scene, it));
  return scene;
}

export async function drawWith(options, scene) {
  const lights = await installAreaLights(scene, options);
  const pixels = await draw(scene);
  lights.undo();
  return pixels;
}

let plain;
export const plainPicture = () => (plain ??= stage().then((scene) => drawWith({}, scene)));
