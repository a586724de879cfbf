// How the lights go into the text of Babylon.js's PBR shader.
import shaders from "../../built/shaders/babylon.js";
import { filled } from "../shared/error.js";

export const DEFINITIONS = "#define CUSTOM_FRAGMENT_DEFINITIONS";

/** Each light's code goes before this line, which ends the engine's own work on an area light. */
const ANCHOR = /#ifndef AREALIGHT(\d+)/g;

/** The stock tables' declarations, and the statements that read them. On WebGPU even an unread one takes a sampler. */
const STOCK_TABLES = /(uniform sampler2D|var) areaLightsLTC\w+[^;]*;|\bpreInfo=computeArea\w+\(areaLightsLTC1Sampler,[^;]*;/g;

/** The standard material's calls, which a PBR shader holds in a branch that it never takes. */
const DEAD_CALLS = /\binfo=computeAreaLighting\w*\(.*/g;

/** @param {string} code A fragment shader. @returns {boolean} Whether it has been through the editor, and has our lights. */
export const hasOurLights = (code) => code.includes("LtcbakeLight");

/**
 * @param {import("../shared/options.js").Resolved} resolved @param {import("../shared/options.js").Language} language
 * @param {boolean} uniformBuffers Without them, each member of a light is a uniform of its own.
 * @returns {(code: string, slots: number[]) => string} Puts our lights in these slots of a fragment shader, whose includes
 *   are resolved. If other code has taken a hook away, or reads the stock tables, the shader stays as it is.
 */
export function shaderEditor({ source, spread }, language, uniformBuffers) {
  // The engine breaks lines at semicolons, even in a comment, so a baked include's comments must go.
  const shared = `${source}\n#ifdef LTCBAKE_BROAD\n${spread}#endif`.replace(/\/\/.*/g, "");
  const definitions = [shared, shaders[`pars.${language}`], shaders[`dialect.${language}`]].join("\n");
  // That text needs many of the variables of the engine's main, so it cannot be a function.
  let light = filled(shaders[`main.${language}`], "ltcbakeBroadLobes();", shaders[`broad.${language}`]);
  if (!uniformBuffers) light = filled(light, /light_X\.(\w+)/g, "$1_X");
  // The engine names a texture's sampler after it.
  if (language === "wgsl") light = filled(light, "rectAreaLightEmissionTexture_X", "$&, $&Sampler");

  return (code, slots) => {
    const bare = code.replace(STOCK_TABLES, "");
    const anchored = Array.from(bare.matchAll(ANCHOR), ([, slot]) => Number(slot));
    const hasHooks = bare.includes(DEFINITIONS) && slots.every((slot) => anchored.includes(slot));
    if (!hasHooks || bare.replace(DEAD_CALLS, "").includes("areaLightsLTC")) return code;
    return bare
      .replace(ANCHOR, (anchor, slot) => (slots.includes(Number(slot)) ? light.replaceAll("_X", slot) + anchor : anchor))
      .replace(DEFINITIONS, () => `${definitions}\n${DEFINITIONS}`);
  };
}
