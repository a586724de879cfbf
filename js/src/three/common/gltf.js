// The plug-ins of three.js's GLTFLoader and GLTFExporter for area lights.
import { EXTENSION, lightOfNode } from "../../shared/gltf.js";
import { wrap } from "../../shared/wrap.js";
import { doorsOf, pictureOf, shapeOf } from "./features.js";

/** @typedef {import("./features.js").Light} Light */

/**
 * In glTF a light grows with the largest of its node's world scales, and in three.js it ignores them.
 * @param {any[]} nodes A file's. @param {number} index @param {Light} light Lends its classes. @returns {number}
 */
function scaleOfNode(nodes, index, light) {
  const [world, local] = [light.matrix.clone().identity(), light.matrix.clone()];
  const [position, quaternion, size] = [light.position.clone(), light.quaternion.clone(), light.scale.clone()];
  // A broken file may have a circle of nodes.
  for (let at = index, left = nodes.length; at >= 0 && left > 0; left--) {
    const { matrix, rotation = [0, 0, 0, 1], scale = [1, 1, 1] } = nodes[at];
    world.premultiply(matrix ? local.fromArray(matrix) : local.compose(position, quaternion.fromArray(rotation), size.fromArray(scale)));
    at = nodes.findIndex(({ children }) => children?.includes(at));
  }
  return world.getMaxScaleOnAxis();
}

/**
 * @param {typeof import("three").RectAreaLight} Rectangle @param {import("./types.js").LightClasses["disk"]} Disk
 * @returns {(parser: { json: any }) => import("./types.js").GltfLoaderPlugin}
 */
export const defineGltfLoader = (Rectangle, Disk) => ({ json }) => ({
  name: EXTENSION,
  createNodeAttachment(node) {
    const read = lightOfNode(json, node);
    if (!read) return null;
    const light = read.isDisk ? new Disk() : new Rectangle();
    const scale = scaleOfNode(json.nodes, node, light);
    light.color.fromArray(read.color);
    const sizes = read.isDisk ? { radius: (scale * read.width) / 2 } : { width: scale * read.width, height: scale * read.height };
    return Promise.resolve(Object.assign(light, sizes, { name: read.name, intensity: read.intensity }));
  },
});

/** @param {Light} light @param {string} loss @returns {void} */
const warn = (light, loss) => console.warn(`ltcbake: the light ${JSON.stringify(light.name)} ${loss}.`);

/** @param {Light} light @param {number} scale Its node's. @returns {object | undefined} */
function written(light, scale) {
  const shape = shapeOf(light);
  if (shape === "sphere" || shape === "tube") return void warn(light, `is not exported, because glTF has no ${shape} lights`);
  const size = (shape === "disk" ? 2 * Reflect.get(light, "radius") : light.height) / scale;
  if (!(Number.isFinite(size) && size > 0 && light.width > 0)) return void warn(light, "is not exported, because it has no area or its scale is 0");
  if (pictureOf(light) || doorsOf(light)) warn(light, "is exported without its map and its barn doors, which glTF lacks");
  // glTF's colours end at 1.
  const peak = Math.max(...light.color.toArray(), 1);
  const form = shape === "disk" ? { type: "disk" } : { type: "rect", rect: { aspect: light.width / light.height } };
  return { ...(light.name && { name: light.name }), ...form, size, color: light.color.toArray().map((it) => it / peak), intensity: light.intensity * peak };
}

/**
 * For `exporter.register(exportAreaLights)`: writes rectangles and disks as glTF's EXT_lights_area.
 * @param {any} writer @returns {import("./types.js").GltfExporterPlugin}
 */
export function exportAreaLights(writer) {
  /** @type {[Light, any][]} */
  const found = [];
  return {
    beforeParse() {
      // The exporter's own plug-in would say of each of these that it is dropped.
      const punctual = writer.plugins.find((/** @type {{ name?: string }} */ { name }) => name === "KHR_lights_punctual");
      if (punctual) wrap(punctual, "writeNode", (_, inner, object) => object.isRectAreaLight || inner());
    },
    writeNode(object, node) {
      if ("isRectAreaLight" in object) found.push([/** @type {Light} */ (object), node]);
    },
    // Only now has each node its parent.
    afterParse() {
      const [{ json }, lights] = [writer, /** @type {object[]} */ ([])];
      for (const [light, node] of found) {
        const entry = written(light, scaleOfNode(json.nodes, json.nodes.indexOf(node), light));
        if (entry) node.extensions = { ...node.extensions, [EXTENSION]: { light: lights.push(entry) - 1 } };
      }
      if (lights.length === 0) return;
      json.extensions = { ...json.extensions, [EXTENSION]: { lights } };
      writer.extensionsUsed[EXTENSION] = true;
    },
  };
}
