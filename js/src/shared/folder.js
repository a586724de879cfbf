// Reads a folder that `ltcbake build` wrote.
import { LtcbakeError } from "./error.js";
import { parseKtx } from "./ktx.js";

/** The newest format that this release reads. */
const FORMAT_VERSION = 1;

/** @typedef {import("./table.js").Table} Table */

/**
 * @typedef {object} Manifest
 * @property {number} format_version
 * @property {string[]} textures
 * @property {{ glsl: string, wgsl?: string }} includes
 * @property {{ layout: string }} table
 * @property {Record<string, string>} sha256
 */

/** @param {ArrayBuffer} bytes @returns {string} As it was written, even if a checkout has since changed its line ends. */
function textOf(bytes) {
  return new TextDecoder().decode(bytes).replaceAll("\r\n", "\n");
}

/** @param {ArrayBuffer} bytes @returns {Manifest} */
function parseManifest(bytes) {
  const text = textOf(bytes);
  if (!text.trimStart().startsWith("{")) throw new Error("it is not a manifest; give the URL of the folder's NAME.json");
  const manifest = JSON.parse(text);
  if (manifest.format_version > FORMAT_VERSION) {
    throw new Error(`its format version ${manifest.format_version} is newer than this package reads; upgrade it`);
  }
  if (!(Array.isArray(manifest.textures) && manifest.includes?.glsl && manifest.table?.layout && manifest.sha256)) {
    throw new Error("it is not an ltcbake manifest");
  }
  if (manifest.table.layout === "none") {
    throw new Error('it was baked with layout = "none", so it has no table; bake it with another, such as "dual"');
  }
  return manifest;
}

/** A stale cache can mix two bakes, which would shade wrongly. @param {BufferSource} bytes @param {string} expected */
async function checkHash(bytes, expected) {
  // Browsers offer hashing only to pages from HTTPS or localhost.
  if (!globalThis.crypto?.subtle) return;
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  if (Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("") !== expected) {
    throw new Error("it does not match the manifest's hash, so it is damaged or from another bake");
  }
}

/**
 * @param {URL} manifestUrl @param {(url: URL) => Promise<ArrayBuffer>} read
 * @returns {Promise<Table>}
 */
export async function readTable(manifestUrl, read) {
  /** @template T @param {URL} url @param {(bytes: ArrayBuffer) => T | Promise<T>} parse @returns {Promise<T>} */
  const open = async (url, parse) => {
    try {
      return await parse(await read(url));
    } catch (cause) {
      throw new LtcbakeError(`cannot load ${url.href}: ${cause instanceof Error ? cause.message : cause}`, { cause });
    }
  };
  const manifest = await open(manifestUrl, parseManifest);
  // Encoding keeps a name from leading out of the folder.
  const beside = (/** @type {string} */ name) => new URL(encodeURIComponent(name), manifestUrl);
  const texture = (/** @type {string} */ name) =>
    open(beside(name), async (bytes) => {
      const layers = await parseKtx(bytes);
      await checkHash(bytes, manifest.sha256[name]);
      return layers;
    });
  const include = (/** @type {string} */ name) =>
    open(beside(name), async (bytes) => {
      await checkHash(new TextEncoder().encode(textOf(bytes)), manifest.sha256[name]);
      return textOf(bytes);
    });
  const [textures, glsl, wgsl] = await Promise.all([
    Promise.all(manifest.textures.map(texture)),
    include(manifest.includes.glsl),
    manifest.includes.wgsl && include(manifest.includes.wgsl),
  ]);
  return { layout: manifest.table.layout, textures: textures.flat(), includes: wgsl ? { glsl, wgsl } : { glsl } };
}

/**
 * Loads a table that you baked, with this or any earlier release.
 * @param {string | URL} manifestUrl Where its NAME.json is served. The other files lie beside it.
 * @returns {Promise<Table>}
 */
export async function loadTable(manifestUrl) {
  return readTable(new URL(manifestUrl, globalThis.document?.baseURI ?? globalThis.location?.href), async (url) => {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return response.arrayBuffer();
  });
}
