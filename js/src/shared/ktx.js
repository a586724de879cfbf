// Reads the KTX2 files that ltcbake writes.

const MAGIC = [0xab, 0x4b, 0x54, 0x58, 0x20, 0x32, 0x30, 0xbb, 0x0d, 0x0a, 0x1a, 0x0a];
const HEADER_BYTES = 104;
const VK_FORMAT_HALF = 97;
const VK_FORMAT_FLOAT = 109;
const ZSTANDARD = 2;

/** The largest table that ltcbake bakes. */
const MAX_TEXEL_BYTES = 96 << 20;

/** The nearest half float's bits. @param {number} value @returns {number} */
export function toHalf(value) {
  const size = Math.min(Math.abs(value), 65504);
  const exponent = Math.max(Math.floor(Math.log2(size)), -14);
  // A mantissa that rounds up to 2048 carries into the exponent, as it should.
  return (value < 0 ? 0x8000 : 0) + (exponent + 14) * 1024 + Math.round(size * 2 ** (10 - exponent));
}

/** @param {number} bits Of a finite half float. @returns {number} */
export function fromHalf(bits) {
  const [exponent, mantissa] = [(bits >> 10) & 31, bits & 1023];
  return (bits & 0x8000 ? -1 : 1) * (exponent ? (1024 + mantissa) * 2 ** (exponent - 25) : mantissa * 2 ** -24);
}

/** The decoder is loaded only for a file that needs it. @param {ArrayBuffer} level @param {number} size @returns {Promise<ArrayBuffer>} */
async function inflate(level, size) {
  const texels = new Uint8Array(size);
  (await import("../../built/fzstd.js")).decompress(new Uint8Array(level), texels);
  return texels.buffer;
}

/**
 * A texture for each array layer. Floats become half floats, which alone filter on every device.
 * @param {ArrayBuffer} file @returns {Promise<import("./table.js").Texture[]>}
 */
export async function parseKtx(file) {
  if (file.byteLength < HEADER_BYTES || !new Uint8Array(file, 0, 12).every((byte, at) => byte === MAGIC[at])) {
    throw new Error("it is not a KTX2 file");
  }
  const view = new DataView(file);
  const [format, width, height, depth, layers, scheme] = [12, 20, 24, 28, 32, 44].map((at) => view.getUint32(at, true));
  if (scheme !== 0 && scheme !== ZSTANDARD) throw new Error(`its supercompression ${scheme} is no table's`);
  if (format !== VK_FORMAT_HALF && format !== VK_FORMAT_FLOAT) throw new Error(`its format ${format} is no table's`);

  const size = { width, height, depth: depth || 1 };
  const layerBytes = width * height * size.depth * (format === VK_FORMAT_HALF ? 8 : 16);
  const allBytes = layerBytes * (layers || 1);
  if (!(allBytes > 0 && allBytes <= MAX_TEXEL_BYTES)) throw new Error(`no table has ${width}x${height}x${depth} texels`);
  const [start, length] = [80, 88].map((at) => Number(view.getBigUint64(at, true)));
  const level = file.slice(start, start + length);
  if (level.byteLength < (scheme === ZSTANDARD ? length : allBytes)) throw new Error("it is cut short");
  const data = scheme === ZSTANDARD ? await inflate(level, allBytes) : level;
  return Array.from({ length: layers || 1 }, (_, layer) => {
    const bytes = data.slice(layer * layerBytes, (layer + 1) * layerBytes);
    const texels = format === VK_FORMAT_HALF ? new Uint16Array(bytes) : Uint16Array.from(new Float32Array(bytes), toHalf);
    return { ...size, texels };
  });
}
