// What Babylon.js must be and have for the lights to work.
import { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { ShaderStore } from "@babylonjs/core/Engines/shaderStore.js";
import { MaterialPluginManager } from "@babylonjs/core/Materials/materialPluginManager.js";
import { Scene } from "@babylonjs/core/scene.js";
import { DEFINITIONS } from "./shader.js";
import { LtcbakeError, requireHooks } from "../shared/error.js";

/** @typedef {import("../shared/options.js").Language} Language */

/** @param {Scene} scene @returns {void} */
export function checkScene(scene) {
  if (scene?.getClassName?.() !== "Scene") throw new LtcbakeError('"ltcbake/babylon" needs a Scene of Babylon.js');
  if (scene.isDisposed) throw new LtcbakeError("the scene has been disposed of");
}

/** @param {Scene} scene @returns {Language} That of the engine's shaders. */
export function checkEngine(scene) {
  if (!(scene instanceof Scene)) {
    throw new LtcbakeError(
      'the scene is from another copy of Babylon.js than the "@babylonjs/core" that ltcbake imports. ' +
        'Make the app use that one alone: `npm ls @babylonjs/core` lists the copies, and the package "babylonjs" is one more.',
    );
  }
  const { Version } = AbstractEngine;
  const [major, minor] = Version.split(".").map(Number);
  if (major < 8 || (major === 8 && minor < 56)) throw new LtcbakeError(`Babylon.js is ${Version}, and must be 8.56 or newer`);
  const members = Object.getOwnPropertyNames(MaterialPluginManager.prototype).join();
  requireHooks(`Babylon.js ${Version}`, "MaterialPluginManager", members, ["_injectCustomCode"]);

  const engine = scene.getEngine();
  if (engine.isWebGPU) return "wgsl";
  if (/** @type {{ webGLVersion?: number }} */ (engine).webGLVersion === 2) return "glsl";
  throw new LtcbakeError("Babylon.js must run on WebGL 2 or WebGPU");
}

/** By include, what the shaders here rely on. @type {Record<string, (string | RegExp)[]>} */
const NEEDS = {
  lightFragment: [
    "#ifndef AREALIGHT{X}",
    "preInfo=computeAreaPreLightingInfo(areaLightsLTC1Sampler,",
    /\bdiffuse\{X\}/,
    "light{X}.vLightWidth.xyz,light{X}.vLightHeight.xyz",
    "rectAreaLightEmissionTexture{X}",
    "computePointAndSpotPreLightingInfo(light{X}.vLightData,",
    "computeDiffuseLighting(preInfo,diffuse{X}.rgb)",
    "computeDiffuseTransmittedLighting(preInfo,diffuse{X}.rgb,subSurfaceOut.transmittance)",
    "computeSheenLighting(preInfo,normalW,sheenOut.sheenColor,specularEnvironmentR90,AARoughnessFactors.x,diffuse{X}.rgb)",
    "anisotropicOut.anisotropicTangent",
    "clearcoatOut.specularEnvironmentR0",
    "clearcoatOut.clearCoatAARoughnessFactors",
    "specularBase+=info.specular",
    "clearCoatBase+=info.clearCoat.rgb",
  ],
  pbrDirectLightingFunctions: [
    "getAnisotropicRoughness(alphaG,anisotropy)",
    "visibility_Kelemen(",
    "vClearCoatRefractionParams.x",
  ],
  ltcHelperFunctions: ["FetchDiffuseFilteredTexture(", "lightPos+halfWidth-halfHeight"],
};

/** Loads the PBR shader, as the engine would for its first material, and checks it. @param {Language} language */
export async function checkShader(language) {
  const wgsl = language === "wgsl";
  await (wgsl ? import("@babylonjs/core/ShadersWGSL/pbr.fragment.js") : import("@babylonjs/core/Shaders/pbr.fragment.js"));
  const engine = `Babylon.js ${AbstractEngine.Version}`;
  const main = (wgsl ? ShaderStore.ShadersStoreWGSL : ShaderStore.ShadersStore).pbrPixelShader;
  requireHooks(engine, "pbrPixelShader", main, [DEFINITIONS, "#include<lightFragment>"]);
  const includes = wgsl ? ShaderStore.IncludesShadersStoreWGSL : ShaderStore.IncludesShadersStore;
  for (const [name, hooks] of Object.entries(NEEDS)) requireHooks(engine, name, includes[name], hooks);
}
