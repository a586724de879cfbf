// Tables as textures of three.js.

/** @typedef {import("../../shared/table.js").Texture} Texture */
/** @typedef {typeof import("../webgl/parts.js")} Three */

/** @template {import("three").Texture} T @param {Three} three @param {T} texture @returns {T} */
function filtered({ HalfFloatType, LinearFilter }, texture) {
  return Object.assign(texture, { type: HalfFloatType, minFilter: LinearFilter, magFilter: LinearFilter, needsUpdate: true });
}

/** @param {Three} three @param {Texture} texture @returns {import("three").Data3DTexture} */
export function tableTexture(three, { texels, width, height, depth }) {
  return filtered(three, new three.Data3DTexture(texels, width, height, depth));
}

/**
 * The isotropic tables under three.js's names. Half floats serve where it would take floats, too.
 * @param {Three} three @param {[Texture, Texture]} textures
 * @returns {Record<`LTC_${"FLOAT" | "HALF"}_${1 | 2}`, import("three").DataTexture>}
 */
export function isotropicTextures(three, textures) {
  const [first, second] = textures.map(({ texels, width, height }) => filtered(three, new three.DataTexture(texels, width, height)));
  return { LTC_FLOAT_1: first, LTC_FLOAT_2: second, LTC_HALF_1: first, LTC_HALF_2: second };
}
