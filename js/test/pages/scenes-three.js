// The scenes of `ltcbake scenes` in three.js, on WebGL or WebGPU.
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { eachScene } from "./scenes.js";
import { render, withTarget } from "./three-scene.js";
import { THREE, isWebgl, ltcbake, renderer } from "./three-stage.js";
import { flipped } from "./tools.js";

/** Without `options`, by the engine's stock light. The page's query chooses the renderer. */
export async function drawScenes(folder, options) {
  if (options) await ltcbake.installAreaLights(renderer, options);
  else (await import("three/addons/lights/RectAreaLightUniformsLib.js")).RectAreaLightUniformsLib.init();
  return eachScene(folder, async (url, _, size) => {
    const { scene, cameras } = await new GLTFLoader().register(ltcbake.loadAreaLights).loadAsync(url);
    const pixels = await render(withTarget(THREE, renderer, size), new THREE.Scene().add(scene), cameras[0]);
    return isWebgl ? pixels : flipped(pixels);
  });
}
