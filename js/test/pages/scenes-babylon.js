// The scenes of `ltcbake scenes` in Babylon.js, whose loader reads their lights too.
import { Engine } from "@babylonjs/core/Engines/engine.js";
import "@babylonjs/core/Loading/loadingScreen.js";
import { AppendSceneAsync } from "@babylonjs/core/Loading/sceneLoader.js";
import "@babylonjs/loaders/glTF/2.0/glTFLoader.js";
import "@babylonjs/loaders/glTF/2.0/Extensions/EXT_lights_area.js";
import "@babylonjs/loaders/glTF/2.0/Extensions/KHR_materials_anisotropy.js";
import "@babylonjs/loaders/glTF/2.0/Extensions/KHR_materials_specular.js";
import { installAreaLights } from "../../src/babylon.js";
import { blackScene, draw, floatTarget } from "./babylon-scene.js";
import { eachScene } from "./scenes.js";

export function drawScenes(folder, options) {
  const engine = new Engine(document.createElement("canvas"));
  return eachScene(folder, async (url, _, size) => {
    const scene = blackScene(engine);
    engine.setSize(size, size);
    await installAreaLights(scene, options);
    await AppendSceneAsync(url, scene);
    scene.activeCamera = scene.cameras[0];
    scene.activeCamera.outputRenderTarget = floatTarget(scene, size);
    return draw(scene);
  });
}
