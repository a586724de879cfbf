// Where the lights go in Babylon.js's PBR shader, and what that shader must have for them to work.
import { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { ShaderStore } from "@babylonjs/core/Engines/shaderStore.js";
import shaders from "../../built/shaders/babylon.js";
import { requireHooks } from "../shared/error.js";

/** @typedef {"glsl" | "wgsl"} Language */

/** Each light's code goes before this line, which ends the engine's own work on an area light. */
const ANCHOR = "#ifndef AREALIGHT";

/** The names that a material plug-in gives its pieces of code. After a "!" comes a regular expression. */
const DEFINITIONS = "CUSTOM_FRAGMENT_DEFINITIONS";
const EACH_LIGHT = `!${ANCHOR}(\\d+)`;
const IF_ANCHOR_IS_GONE = `!^(?![^]*${ANCHOR}\\d)`;

/** The same places with no code. The engine notes a plug-in's places once, as it is added to a material. */
export const NO_CODE = { [DEFINITIONS]: "", [EACH_LIGHT]: "", [IF_ANCHOR_IS_GONE]: "" };

/** By include, what the shaders here rely on. @type {Record<string, (string | RegExp)[]>} */
const NEEDS = {
  lightFragment: [
    `${ANCHOR}{X}`,
    /\bdiffuse\{X\}/,
    "light{X}.vLightWidth.xyz,light{X}.vLightHeight.xyz",
    "rectAreaLightEmissionTexture{X}",
    "computePointAndSpotPreLightingInfo(light{X}.vLightData,",
    "computeDiffuseLighting(preInfo,diffuse{X}.rgb)",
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
  requireHooks(engine, "pbrPixelShader", main, [`#define ${DEFINITIONS}`, "#include<lightFragment>"]);
  const includes = wgsl ? ShaderStore.IncludesShadersStoreWGSL : ShaderStore.IncludesShadersStore;
  for (const [name, hooks] of Object.entries(NEEDS)) requireHooks(engine, name, includes[name], hooks);
}

/**
 * The engine breaks lines at semicolons, even in a comment, so comments must go.
 * @param {string} define @param {string} text @returns {string}
 */
function onlyWith(define, text) {
  return `#if LTCBAKE > 0 && defined(${define})\n${text.replace(/\/\/.*/g, "")}\n#endif\n`;
}

/**
 * A material plug-in's code for the fragment shader.
 * @param {string} source From resolveOptions. @param {Language} language
 * @param {boolean} uniformBuffers Without them, each member of a light is a uniform of its own.
 * @returns {Record<string, string>}
 */
export function fragmentCode(source, language, uniformBuffers) {
  const main = shaders[`main.${language}`];
  const light = uniformBuffers ? main : main.replace(/light\{X\}\.(\w+)/g, "$1{X}");
  return {
    [DEFINITIONS]: onlyWith("AREALIGHTUSED", `${source}\n${shaders[`pars.${language}`]}`),
    [EACH_LIGHT]: `${onlyWith("AREALIGHT{X}", light)}${ANCHOR}{X}`.split("{X}").join("$1"),
    [IF_ANCHOR_IS_GONE]: onlyWith("AREALIGHTUSED", "#error ltcbake: another plug-in has removed the hook for area lights"),
  };
}
