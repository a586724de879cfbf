// Gives a glTF model in PlayCanvas its area lights.
import * as pc from "playcanvas";
import { LtcbakeError } from "../shared/error.js";
import { lightOfNode } from "../shared/gltf.js";

/** The radiance of an area light of intensity 1, as a matte surface shows it. */
const UNIT = 16;

/** The engine's flat lights shine both ways, so a spot's cone cuts off the back. */
const ONE_SIDED = { type: "spot", innerConeAngle: 89.8, outerConeAngle: 89.9, range: 1000 };

/** @param {pc.GraphNode} parent @param {import("../shared/gltf.js").GltfLight} light @returns {void} */
function hang(parent, { name, isDisk, color, intensity, width, height }) {
  const entity = new pc.Entity(name || "area light", Reflect.get(parent, "_app"));
  // The engine takes a colour, and an intensity under 1, for gamma-encoded ones.
  const encoded = (/** @type {number} */ value) => (value < 1 ? value ** (1 / 2.2) : value);
  const shape = isDisk ? pc.LIGHTSHAPE_DISK : pc.LIGHTSHAPE_RECT;
  entity.addComponent("light", { ...ONE_SIDED, shape, color: new pc.Color(color.map(encoded)), intensity: encoded(intensity / UNIT) });
  // They shine down -y. In glTF a light grows evenly, with the largest of its node's scales.
  const { x, y, z } = parent.getWorldTransform().getScale();
  const largest = Math.max(x, y, z);
  entity.setLocalEulerAngles(90, 0, 0);
  entity.setLocalScale((width * largest) / (x || 1), 1, (height * largest) / (y || 1));
  parent.addChild(entity);
}

/**
 * As `resource.instantiateRenderEntity(options)`, with the rectangles and disks of the file's EXT_lights_area.
 * @param {pc.ContainerResource} resource That of a loaded container asset. @param {object} [options]
 * @returns {pc.Entity}
 */
export function instantiateWithAreaLights(resource, options) {
  const { gltf, nodes, scenes } = Reflect.get(resource ?? {}, "data") ?? {};
  if (!gltf || !nodes || !scenes) throw new LtcbakeError("instantiateWithAreaLights needs the `resource` of a loaded glTF container asset");
  /** @param {pc.GraphNode} entity @param {{ children: any[] }} node What it is a copy of. @returns {void} */
  function visit(entity, node) {
    // The engine's own additions come before the copies of the children.
    const first = entity.children.length - node.children.length;
    node.children.forEach((child, at) => visit(entity.children[first + at], child));
    const light = nodes.includes(node) && lightOfNode(gltf, nodes.indexOf(node));
    if (light) hang(entity, light);
  }
  const root = resource.instantiateRenderEntity(options);
  visit(root, scenes.length === 1 ? scenes[0] : { children: scenes });
  return root;
}
