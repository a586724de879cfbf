// What a plug-in says of a material that it cannot serve.

/** @type {WeakSet<object>} */
const warned = new WeakSet();

/**
 * Warns, once in the material's life, that it keeps the engine's own light.
 * @param {{ name?: string }} material @param {string} kind Its class, which tells of one that has no name.
 * @param {string} cause @returns {void}
 */
export function warnOfStockLight(material, kind, cause) {
  if (warned.has(material)) return;
  warned.add(material);
  console.warn(`ltcbake: the ${kind} ${JSON.stringify(material.name ?? "")} keeps the stock area light, because ${cause}.`);
}
