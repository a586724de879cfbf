// Reads the lights of glTF's draft extension EXT_lights_area.

export const EXTENSION = "EXT_lights_area";

/**
 * @typedef {object} GltfLight It shines down its node's -z.
 * @property {string} name
 * @property {boolean} isDisk Its width and its height are then its diameter.
 * @property {number[]} color Linear.
 * @property {number} intensity In nits.
 * @property {number} width Before the node's scale, as is the height.
 * @property {number} height
 */

/**
 * @param {any} json A glTF file's. @param {number} node
 * @returns {GltfLight | undefined} Nothing for a node without a light. One that cannot be read gets a warning.
 */
export function lightOfNode(json, node) {
  const index = json.nodes[node].extensions?.[EXTENSION]?.light;
  if (index === undefined) return undefined;
  const { name = "", type, color = [1, 1, 1], intensity = 1000, size = 1, rect } = json.extensions?.[EXTENSION]?.lights?.[index] ?? {};
  const width = size * (type === "rect" ? (rect?.aspect ?? 1) : 1);
  const isAmount = (/** @type {number} */ value) => Number.isFinite(value) && value >= 0;
  const isWhole = Array.isArray(color) && color.length === 3 && [...color, intensity, size, width].every(isAmount);
  if (isWhole && ["rect", "disk"].includes(type)) return { name, isDisk: type === "disk", color, intensity, width, height: size };
  const cause = isWhole ? `its type is ${JSON.stringify(type)}, expected "rect" or "disk"` : "its colour, intensity or size is no amount";
  console.warn(`ltcbake: the area light of the glTF node ${node} is left out, because ${cause}.`);
  return undefined;
}
