// Puts the lights into the finished text of a standard material's fragment shader.
import shaders from "../../../built/shaders/three/webgl.js";
import lightShaders from "../../../built/shaders/three/common.js";
import { LtcbakeError, requireHooks } from "../../shared/error.js";
import { DOORS, KINDS, PICTURE, macrosOf } from "./kinds.js";
import { VARIANT } from "./programs.js";

const OLDEST = 163;

/** Our functions go after this, which is outside any function whatever a hook has made of `main`. */
const STOCK_FUNCTION = /#define\s+RE_Direct_RectArea\s+RE_Direct_RectArea_Physical\b/;
/** What opens the stock loop. In a finished text, a number stands for the macro. */
const OPENING = /#if\s*\(\s*(\w+)\s*>\s*0\s*\)\s*&&\s*defined\(\s*RE_Direct_RectArea\s*\)/;
/** All that the stock loop holds, rolled or unrolled. Anything else is the app's, and would be lost with the loop. */
const BODY = /\s|RectAreaLight rectAreaLight;|rectAreaLight = rectAreaLights\[ \w+ \];|RE_Direct_RectArea\([\w, ]+\);|#pragma \w+|for \([^)]*\) \{|\}/;
const STOCK_LOOP = new RegExp(`(${OPENING.source})(?:${BODY.source})*#endif`);

/** What point lights do in some versions alone. A hook may bring chunks of another version, so the text is asked. */
const FEATURES = {
  LTCBAKE_BLENDED: /material\.specularColorBlended\s*=/,
  LTCBAKE_COMPENSATION: /material\.multiScatteringCompensation\s*=/,
  LTCBAKE_SCATTERED_LOBE: /\*\s*BRDF_GGX_Multiscatter\(/,
  LTCBAKE_DIFFUSE_FRESNEL: /directDiffuse\s*\+=[^;]*\(\s*1\.0 - F\s*\)/,
  LTCBAKE_SHEEN_DIMS: /irradiance\s*\*=\s*sheenEnergyComp/,
};

/** The sign of a material with a broad lobe. */
const BROAD = /#define USE_(SHEEN|DIFFUSE_ROUGHNESS)\b/;

/** Throws unless this three.js can be served. @param {Pick<typeof import("three"), "REVISION" | "ShaderChunk">} three @returns {void} */
export function checkEngine({ REVISION, ShaderChunk }) {
  const engine = `three.js r${REVISION}`;
  if (parseInt(REVISION) < OLDEST) throw new LtcbakeError(`${engine} is too old; "ltcbake/three" needs r${OLDEST} or later`);
  /** @type {[keyof typeof ShaderChunk, (string | RegExp)[]][]} */
  const needs = [
    ["meshphysical_frag", ["#include <lights_physical_pars_fragment>", "#include <lights_fragment_begin>"]],
    ["lights_fragment_begin", ["defined( RE_Direct_RectArea )", STOCK_LOOP, "geometryClearcoatNormal"]],
    ["lights_physical_fragment", ["material.alphaT", "anisotropyV", "tbn[ 0 ]"]],
    ["lights_physical_pars_fragment", [STOCK_FUNCTION, "specularF90", "clearcoatSpecularDirect", "sheenSpecularDirect", "BRDF_Sheen("]],
  ];
  for (const [chunk, hooks] of needs) requireHooks(engine, chunk, ShaderChunk[chunk], hooks);
}

/**
 * @param {string} text @param {import("../../shared/options.js").Resolved} resolved
 * @returns {{ edited?: string, cause?: string }} The new text, or why there is none. Neither, without rectangles.
 */
export function addLights(text, { source, spread, studio }) {
  const count = OPENING.exec(text)?.[1];
  if (count === "0") return {};
  if (!count || !STOCK_FUNCTION.test(text)) return { cause: "its shader no longer has three.js's code for rectangles" };
  if (text.match(/#define\s+RE_Direct_RectArea\b/g)?.length !== 1) return { cause: "its shader defines its own RE_Direct_RectArea" };
  if (!STOCK_LOOP.test(text)) return { cause: "its shader changes three.js's loop over rectangles" };

  const variant = Number(new RegExp(`#define ${VARIANT} (\\d+)`).exec(text)?.[1] ?? 0);
  const macros = [`LTCBAKE_RECTANGLES ${count}`, ...Object.entries(FEATURES).flatMap(([name, sign]) => (sign.test(text) ? [name] : []))];
  if (variant & DOORS) macros.push("LTCBAKE_DOORS");
  if (variant & (1 << PICTURE)) macros.push("LTCBAKE_PICTURE");
  const loops = KINDS.filter((kind) => (variant || 1) & (1 << kind)).map((kind) => macrosOf(kind) + shaders["kind.glsl"]);
  const [isBroad, isPlain] = [BROAD.test(text), variant === 0];
  const parts = [...macros.map((macro) => `#define ${macro}\n`), source, shaders["pars.glsl"]];
  if (isBroad || !isPlain) parts.push(spread);
  if (isBroad) parts.push("#define LTCBAKE_BROAD\n", shaders["broad.glsl"]);
  if (!isPlain) parts.push(studio ?? lightShaders["shapes.glsl"] + lightShaders["studio.glsl"]);
  parts.push(shaders[isPlain ? "rectangles.glsl" : "lights.glsl"]);
  const edited = text
    .replace(new RegExp(STOCK_LOOP, "g"), (_, opening) => `${opening}\n{\n${shaders["main.glsl"]}${loops.join("")}}\n#endif`)
    .replace(STOCK_FUNCTION, (line) => `${line}\n${parts.join("")}`);
  return { edited };
}
