// Tables as textures of Babylon.js.
import { Constants } from "@babylonjs/core/Engines/constants.js";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { RawTexture3D } from "@babylonjs/core/Materials/Textures/rawTexture3D.js";

/** @typedef {import("@babylonjs/core/scene.js").Scene} Scene */
/** @typedef {import("../shared/table.js").Texture} Texture */
/** @typedef {{ _ltcTextures?: Record<"LTC1" | "LTC2", import("@babylonjs/core").BaseTexture> }} WithStockTables */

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

/** Whether the engine's own shader has its tables. Until then it draws nothing. @param {Scene} scene */
export function hasStockTables(scene) {
  const tables = /** @type {WithStockTables} */ (scene)._ltcTextures;
  return Boolean(tables?.LTC1.isReady() && tables.LTC2.isReady());
}

/**
 * Sets the tables of the engine's own shader. A light that is made afterwards finds them, and downloads nothing.
 * @param {Scene} scene @param {[Texture, Texture]} textures @returns {void}
 */
export function setStockTables(scene, textures) {
  const [LTC1, LTC2] = textures.map(({ texels, width, height }) => {
    const table = new RawTexture(texels, width, height, RGBA, scene.getEngine(), false, false, LINEAR, HALF);
    // A download that an earlier light has started would overwrite the table as it ends.
    table.update = () => {};
    scene.onDisposeObservable.addOnce(() => table.dispose());
    return table;
  });
  const holder = /** @type {WithStockTables} */ (scene);
  Object.values(holder._ltcTextures ?? {}).forEach((earlier) => earlier.dispose());
  holder._ltcTextures = { LTC1, LTC2 };
}
