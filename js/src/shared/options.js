// The options of every plug-in, and the shader text and the texture that they come to.
import shaders from "../../built/shaders/shared.js";
import { LtcbakeError } from "./error.js";
import { loadTable } from "./folder.js";
import { builtInIsotropicTable, builtInTable } from "./table.js";

/** @typedef {import("./table.js").Table} Table */
/** @typedef {import("./table.js").Texture} Texture */

/**
 * @typedef {object} Options
 * @property {"table" | "precise"} [shading] "table", the default, is fast. "precise" is all but exact.
 * @property {Table | string | URL} [table] A dual or compact table that you baked, or the URL of its manifest.
 */

/**
 * @typedef {object} Installation
 * @property {() => void} undo Gives the engine its own lights back, and frees the table. A second call does nothing.
 */

/** @param {Table | string | URL | undefined} given @param {() => Promise<Table>} builtIn @returns {Promise<Table>} */
async function tableFrom(given, builtIn) {
  if (given === undefined) return builtIn();
  if (typeof given === "string" || given instanceof URL) return loadTable(given);
  if (!Array.isArray(given?.textures)) throw new LtcbakeError("`table` must be a manifest's URL, or come from loadTable");
  return given;
}

/**
 * The table's texture, and shader text that defines `ltcbakeSurface` and `ltcbakeRectangle`: see lights.glsl.
 * @param {Options} options @param {"glsl" | "wgsl"} language
 * @returns {Promise<{ texture: Texture, source: string }>}
 */
export async function resolveOptions({ shading = "table", table: given, ...others }, language) {
  const [unknown] = Object.keys(others);
  if (unknown) throw new LtcbakeError(`there is no option ${JSON.stringify(unknown)}; there are "shading" and "table"`);
  if (shading !== "table" && shading !== "precise") {
    throw new LtcbakeError(`shading is ${JSON.stringify(shading)}, expected "table" or "precise"`);
  }
  const { layout, textures, includes } = await tableFrom(given, builtInTable);
  if (textures.length !== 1 || textures[0].depth === 1) {
    throw new LtcbakeError(`the table has the ${layout} layout, and the plug-ins need "dual" or "compact"`);
  }
  const include = includes[language];
  if (!include) throw new LtcbakeError(`the table has no ${language} include; bake it with languages = ["${language}"]`);
  const parts = [...(include.includes("ltcQuadIntegrals(") ? [] : ["earlier"]), "surface", shading];
  return { texture: textures[0], source: [include, ...parts.map((part) => shaders[`${part}.${language}`])].join("\n") };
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
