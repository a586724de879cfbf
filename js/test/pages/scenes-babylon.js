// The scenes of `ltcbake scenes` in Babylon.js, whose loader reads their lights too.
import { Constants } from "@babylonjs/core/Engines/constants.js";
import { Engine } from "@babylonjs/core/Engines/engine.js";
import "@babylonjs/core/Loading/loadingScreen.js";
import { AppendSceneAsync } from "@babylonjs/core/Loading/sceneLoader.js";
import { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture.js";
import { Scene } from "@babylonjs/core/scene.js";
import "@babylonjs/loaders/glTF/2.0/glTFLoader.js";
import "@babylonjs/loaders/glTF/2.0/Extensions/EXT_lights_area.js";
import "@babylonjs/loaders/glTF/2.0/Extensions/KHR_materials_anisotropy.js";
import "@babylonjs/loaders/glTF/2.0/Extensions/KHR_materials_specular.js";
import { installAreaLights } from "../../src/babylon.js";
import { draw } from "./babylon-scene.js";
import { eachScene } from "./scenes.js";

export function drawScenes(folder, options) {
  const engine = new Engine(document.createElement("canvas"));
  return eachScene(folder, async (url, _, size) => {
    const scene = new Scene(engine);
    engine.setSize(size, size);
    scene.clearColor.set(0, 0, 0, 1);
    // Materials then write linear colour.
    scene.imageProcessingConfiguration.applyByPostProcess = true;
    await installAreaLights(scene, options);
    await AppendSceneAsync(url, scene);
    const format = { type: Constants.TEXTURETYPE_FLOAT, samplingMode: Constants.TEXTURE_NEAREST_SAMPLINGMODE };
    scene.activeCamera = scene.cameras[0];
    scene.activeCamera.outputRenderTarget = new RenderTargetTexture("picture", size, scene, format);
    return draw(scene);
  });
}
