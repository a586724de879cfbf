// Tables in memory, and the two that the package brings.

/**
 * RGBA half floats, with x running fastest. Sample them linearly, clamped to the edge, without mips.
 * @typedef {object} Texture
 * @property {number} width
 * @property {number} height
 * @property {number} depth 1 for a 2D texture.
 * @property {ReturnType<Uint16Array["slice"]>} texels A Uint16Array on an ArrayBuffer, which TypeScript 5.4 cannot spell.
 */

/**
 * A baked table.
 * @typedef {object} Table
 * @property {string} layout As in the config: "dual", "compact", "paper" or "isotropic".
 * @property {Texture[]} textures In the order that `ltcLookup` takes them. Array layers count as textures.
 * @property {{ glsl: string, wgsl?: string }} includes
 */

/**
 * A table as tools/build.js writes it. Being a module, it needs no setting in any bundler.
 * @typedef {Omit<Table, "textures"> & { textures: (Omit<Texture, "texels"> & { base64: string })[] }} PackedTable
 */

/** @param {PackedTable} packed @returns {Table} */
function unpack({ textures, ...rest }) {
  const unpacked = textures.map(({ base64, ...size }) => {
    const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    return { ...size, texels: new Uint16Array(bytes.buffer) };
  });
  return { ...rest, textures: unpacked };
}

/** The dual table with tails, which the plug-ins use for the shading "table". @returns {Promise<Table>} */
export async function builtInTable() {
  return unpack((await import("../../built/dual.js")).default);
}

/** The two 64x64 tables that engines' own isotropic shaders read. @returns {Promise<Table>} */
export async function builtInIsotropicTable() {
  return unpack((await import("../../built/isotropic.js")).default);
}

/** Stand-ins for those two: a cosine lobe of no strength, with which a stock light lacks only its highlight. @returns {[Texture, Texture]} */
export function blankTextures() {
  const one = 0x3c00; // as a half float
  const filled = (/** @type {number[]} */ texel) => ({ width: 64, height: 64, depth: 1, texels: new Uint16Array(64 * 64 * 4).map((_, at) => texel[at % 4]) });
  return [filled([one, 0, 0, one]), filled([0, 0, 0, 0])];
}
