// The options of every plug-in, and the shader text and the texture that they come to.
import needs from "../../built/needs.js";
import shaders from "../../built/shaders/shared.js";
import { LtcbakeError } from "./error.js";
import { loadTable } from "./folder.js";
import { builtInIsotropicTable, builtInTable } from "./table.js";

/** @typedef {import("./table.js").Table} Table */
/** @typedef {import("./table.js").Texture} Texture */
/** @typedef {"quick" | "table" | "precise"} Shading */
/** @typedef {"glsl" | "wgsl"} Language */

/**
 * @typedef {object} Options
 * @property {Shading} [shading] "quick" binds nothing, and is the default unless you give a table. "table" costs less
 *   under many lights. "precise" is all but exact.
 * @property {Table | string | URL} [table] A dual or compact table that you baked, or the URL of its manifest. Only the
 *   shading "table" reads it.
 */

/**
 * @typedef {object} Installation
 * @property {() => void} undo Gives the engine its own lights back, and frees any table. A second call does nothing.
 */

/** @param {Table | string | URL | undefined} given @param {() => Promise<Table>} builtIn @returns {Promise<Table>} */
async function tableFrom(given, builtIn) {
  if (given === undefined) return builtIn();
  if (typeof given === "string" || given instanceof URL) return loadTable(given);
  if (!Array.isArray(given?.textures)) throw new LtcbakeError("`table` must be a manifest's URL, or come from loadTable");
  return given;
}

/** The includes without a table. A bundler keeps each apart, so a page loads only the one that it shades with. */
const INCLUDES = {
  quick: { glsl: () => import("../../built/quick-glsl.js"), wgsl: () => import("../../built/quick-wgsl.js") },
  precise: { glsl: () => import("../../built/precise-glsl.js"), wgsl: () => import("../../built/precise-wgsl.js") },
};

/** An earlier include lacks the geometry that `spread` and `studio` call, so these bring today's, baked with a prefix. */
const BESIDE_EARLIER = { glsl: () => import("../../built/now-glsl.js"), wgsl: () => import("../../built/now-wgsl.js") };

/**
 * @typedef {object} Resolved
 * @property {Shading} shading
 * @property {Texture} [texture] The table, for that shading alone.
 * @property {string} source Shader text that defines `ltcbakeSurface` of plain.glsl, and the lights of lights.glsl. With a
 *   table it declares the uniform `ltcbakeTable`.
 * @property {string} unbound The same, but with a table it has only `ltcbakeLookup`, which takes that as a parameter.
 * @property {string} spread The text of spread.glsl, which goes after either, in shaders that have a broad lobe.
 * @property {string} [studio] What takes the place of three.js's shapes.glsl and studio.glsl, beside an earlier include.
 */

/** @param {Options} options @param {Language} language @returns {Promise<Resolved>} */
export async function resolveOptions(options, language) {
  if (typeof options !== "object" || options === null) throw new LtcbakeError('the options must be an object, such as { shading: "quick" }');
  const { table: given, shading = given === undefined ? "quick" : "table", ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown) throw new LtcbakeError(`there is no option ${JSON.stringify(unknown)}; there are "shading" and "table"`);
  if (!["quick", "table", "precise"].includes(shading)) {
    throw new LtcbakeError(`shading is ${JSON.stringify(shading)}, expected "quick", "table" or "precise"`);
  }
  const text = (/** @type {string[]} */ ...parts) => parts.map((part) => shaders[`${part}.${language}`]).join("");
  if (shading !== "table") {
    const tier = shading === "quick" ? text("quick") : text("quick").replaceAll("Quick(", "PreciseIntegrals(");
    const source = (await INCLUDES[shading][language]()).default + text("plain") + tier + text("lights");
    return { shading, source, unbound: source, spread: text("spread") };
  }

  const { layout, textures, includes } = await tableFrom(given, builtInTable);
  if (!["dual", "compact"].includes(layout)) {
    throw new LtcbakeError(`the table has the ${layout} layout, and the plug-ins need "dual" or "compact"`);
  }
  const include = includes[language];
  if (!include) throw new LtcbakeError(`the table has no ${language} include; bake it with languages = ["${language}"]`);
  const isTrimmed = include.includes("shader.functions") && include.includes("LTC_PI");
  const missing = isTrimmed ? needs.filter((name) => !include.includes(` ${name}(`)) : [];
  if (missing.length) throw new LtcbakeError(`the table's include lacks what the plug-ins call; add to shader.functions ${JSON.stringify(missing)}`);
  if (!include.includes("ltcLookup(")) throw new LtcbakeError("the table was baked with a shader.prefix; bake it without one");
  const isEarlier = !include.includes("ltcQuadIntegrals(");
  const unbound = `${include}\n${isEarlier ? text("earlier") : ""}${text("table", "lights")}`;
  const geometry = isEarlier ? (await BESIDE_EARLIER[language]()).default : { spread: text("spread") };
  return { shading, texture: textures[0], source: unbound + text("bound"), unbound, ...geometry };
}

/**
 * The two textures that an engine's own isotropic shader reads.
 * @param {Table | string | URL} [given] An isotropic table that you baked, or the URL of its manifest.
 * @returns {Promise<[Texture, Texture]>}
 */
export async function resolveIsotropic(given) {
  const { layout, textures } = await tableFrom(given, builtInIsotropicTable);
  if (layout !== "isotropic" || textures.some(({ width, height }) => width !== 64 || height !== 64)) {
    throw new LtcbakeError("engines' own shaders need a table of the isotropic layout with 64x64 nodes");
  }
  return [textures[0], textures[1]];
}
