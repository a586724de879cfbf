// The engines and the lit stage that Babylon.js's tests share.
import { Engine } from "@babylonjs/core/Engines/engine.js";
import { installAreaLights, useIsotropicTables } from "../../src/babylon.js";
import { sumOfPoints } from "./babylon-reference.js";
import { draw, emptyScene, rectangle, spheres } from "./babylon-scene.js";
import { LIGHT } from "./stage.js";
import { during, once, unpresentedCanvas } from "./tools.js";

export const canvas = () => document.createElement("canvas");
export const webgl = new Engine(canvas());

export async function engineFor(backEnd) {
  if (backEnd !== "WebGPU") return webgl;
  const { WebGPUEngine } = await import("@babylonjs/core/Engines/webgpuEngine.js");
  return once(backEnd, () => WebGPUEngine.CreateAsync(unpresentedCanvas(), { antialias: false }));
}

/** Its stock light has ltcbake's isotropic tables, because the engine's own are on the internet. */
export async function stage(setup = {}, engine = webgl) {
  const scene = emptyScene(engine, setup);
  await useIsotropicTables(scene);
  spheres(scene, setup);
  (setup.lights ?? [LIGHT]).forEach((it) => rectangle(scene, it));
  return scene;
}

/** The picture of `stage(setup)` under sums of point lights. */
export function truthOf(setup) {
  const scene = emptyScene(webgl, setup);
  spheres(scene, setup);
  sumOfPoints(scene, setup.lights ?? [LIGHT], setup.grid);
  return draw(scene).finally(() => scene.dispose());
}

export const drawWith = (options, scene) => during(installAreaLights(scene, options), () => draw(scene));
export const plainPicture = () => once("plain", async () => drawWith({}, await stage()));
