// Tables as textures of Babylon.js.
import { Constants } from "@babylonjs/core/Engines/constants.js";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { RawTexture3D } from "@babylonjs/core/Materials/Textures/rawTexture3D.js";
import { resolveIsotropic } from "../shared/options.js";
import { blankTextures } from "../shared/table.js";

/** @typedef {import("@babylonjs/core/scene.js").Scene} Scene */
/** @typedef {import("../shared/table.js").Texture} Texture */
/** @typedef {{ _ltcTextures?: Record<"LTC1" | "LTC2", RawTexture> }} WithStockTables */

const RGBA = Constants.TEXTUREFORMAT_RGBA;
const LINEAR = Constants.TEXTURE_BILINEAR_SAMPLINGMODE;
const HALF = Constants.TEXTURETYPE_HALF_FLOAT;

/** @param {Scene} scene @param {Texture} texture @returns {RawTexture3D} */
export function tableTexture(scene, { texels, width, height, depth }) {
  const table = new RawTexture3D(texels, width, height, depth, RGBA, scene, false, false, LINEAR, HALF);
  table.name = "ltcbake table";
  table.wrapU = table.wrapV = table.wrapR = Constants.TEXTURE_CLAMP_ADDRESSMODE;
  // Only the installation may free it, and a saved scene has no use for it.
  scene.removeTexture(table);
  return table;
}

/** The scenes whose stock tables are blanks, with no load under way. @type {WeakSet<Scene>} */
const blank = new WeakSet();

/** @param {Scene} scene */
const stockTables = (scene) => /** @type {WithStockTables} */ (scene)._ltcTextures;

/**
 * Sets the tables of the engine's own shader. A light that is made afterwards finds them, and downloads nothing.
 * @param {Scene} scene @param {Texture[]} textures @returns {void}
 */
export function setStockTables(scene, textures) {
  const [LTC1, LTC2] = textures.map(({ texels, width, height }) => {
    const table = new RawTexture(texels, width, height, RGBA, scene.getEngine(), false, false, LINEAR, HALF);
    // A download that an earlier light has started would overwrite the table as it ends.
    table.update = () => {};
    scene.onDisposeObservable.addOnce(() => table.dispose());
    return table;
  });
  Object.values(stockTables(scene) ?? {}).forEach((earlier) => earlier.dispose());
  /** @type {WithStockTables} */ (scene)._ltcTextures = { LTC1, LTC2 };
  blank.delete(scene);
}

/**
 * The engine draws nothing under an area light until the scene has its tables, even with a shader that reads none. A
 * scene without them gets blanks.
 * @param {Scene} scene @returns {void}
 */
export function reserveStockTables(scene) {
  const tables = stockTables(scene);
  if (tables?.LTC1.isReady() && tables.LTC2.isReady()) return;
  setStockTables(scene, blankTextures());
  blank.add(scene);
}

/**
 * Loads our isotropic tables into any blanks, and the scene is not ready until then. They are written in place, which
 * also reaches frozen materials and recorded draws.
 * @param {Scene} scene @returns {Promise<void>} It never rejects.
 */
export async function fillStockTables(scene) {
  const tables = stockTables(scene);
  if (!tables || !blank.delete(scene)) return;
  const loading = { isReady: () => false };
  scene.addIsReadyCheck(loading);
  try {
    const textures = await resolveIsotropic();
    if (scene.isDisposed || stockTables(scene) !== tables) return;
    [tables.LTC1, tables.LTC2].forEach((table, at) => RawTexture.prototype.update.call(table, textures[at].texels));
  } catch (cause) {
    console.warn(`ltcbake: the stock area light has no highlight, because its tables did not load: ${cause}`);
  } finally {
    scene.removeIsReadyCheck(loading);
  }
}
