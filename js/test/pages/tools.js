// What the pages of every engine need.

/** @param {number} [milliseconds] @returns {Promise<void>} */
export const pause = (milliseconds = 0) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** @param {Promise<unknown>} promise @returns {Promise<string>} The error that it ends in. */
export const refusal = (promise) => promise.then(() => "accepted", (error) => `${error.name}: ${error.message}`);

/** @param {ArrayBufferView} values @returns {string} */
export const base64 = (values) => btoa(Array.from(new Uint8Array(values.buffer), (byte) => String.fromCharCode(byte)).join(""));

/** @param {number} factor @param {Float32Array} pixels @returns {Float32Array} */
export const times = (factor, pixels) => pixels.map((value) => factor * value);

/** @returns {string[]} Which of the package's tables the page has fetched. */
export const fetchedTables = () => performance.getEntriesByType("resource").flatMap(({ name }) => name.match(/built\/(dual|isotropic)/)?.[1] ?? []);

/** WebGPU gives the top row first. @param {Float32Array} pixels A square of RGBA. @returns {Float32Array} */
export function flipped(pixels) {
  const side = Math.sqrt(pixels.length / 4);
  return pixels.map((_, at) => pixels[4 * side * (side - 1 - Math.floor(at / (4 * side))) + (at % (4 * side))]);
}

const made = new Map();

/** @template T @param {unknown} key @param {() => T} make @returns {T} What `make` gave at the first call with this key. */
export const once = (key, make) => made.get(key) ?? made.set(key, make()).get(key);

/** @template T @param {string[]} names @param {(name: string) => Promise<T>} give Called in turn. @returns {Promise<Record<string, T>>} */
export async function byName(names, give) {
  const results = {};
  for (const name of names) results[name] = await give(name);
  return results;
}

/** @template T @param {Promise<{ undo: () => void }>} installing @param {() => T} work @returns {Promise<T>} What it gives meanwhile. */
export async function during(installing, work) {
  const lights = await installing;
  try {
    return await work();
  } finally {
    lights.undo();
  }
}

/** @param {() => Promise<object>} work @returns {Promise<{ warnings: string[] }>} Its result, with the warnings that it drew. */
export async function warningsOf(work) {
  const [{ warn }, warnings] = [console, []];
  console.warn = (text) => warnings.push(text);
  return { ...(await work().finally(() => (console.warn = warn))), warnings };
}

/** Presenting a canvas takes down a headless software WebGPU, so this one hands out a plain texture. @returns {HTMLCanvasElement} */
export function unpresentedCanvas() {
  let texture;
  const configure = ({ device, format, usage, viewFormats }) => (texture = device.createTexture({ size: [300, 150], format, usage, viewFormats }));
  return Object.assign(document.createElement("canvas"), { getContext: () => ({ configure, unconfigure() {}, getCurrentTexture: () => texture }) });
}
