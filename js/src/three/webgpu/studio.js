// The uniforms of a rectangle's barn doors and picture, and the atlas of one renderer.
import * as THREE from "three/webgpu";
import { Atlas } from "../common/atlas.js";
import { doorsOf } from "../common/features.js";
import { makePainter } from "./painter.js";
import * as PARTS from "./parts.js";
import { tsl } from "./nodes.js";

/** @typedef {import("./nodes.js").Node} Node */
/** @typedef {import("../common/features.js").Light} Light */

/** @param {THREE.Vector2 | THREE.Vector3} value @param {() => number[]} read @returns {Node} */
const renderUniform = (value, read) => tsl.uniform(value).setGroup(tsl.renderGroup).onRenderUpdate(() => value.fromArray(read()));

export class Studio {
  #renderer;
  /** It never changes its texture, which objects that stand still would go on binding. @type {Atlas | undefined} */
  #atlas;
  /** @type {Node} */
  #emission;
  /** @type {WeakMap<Light, Node>} */
  #doors = new WeakMap();
  /** @type {WeakMap<Light, Node>} */
  #places = new WeakMap();

  /** @param {THREE.WebGPURenderer} renderer */
  constructor(renderer) {
    this.#renderer = renderer;
  }

  /** @param {Light} light @returns {Node} The `doors` of studio.glsl. */
  doors(light) {
    const read = () => [doorsOf(light)?.angle ?? 0, doorsOf(light)?.length ?? 0];
    if (!this.#doors.has(light)) this.#doors.set(light, renderUniform(new THREE.Vector2(), read));
    return this.#doors.get(light);
  }

  /** @param {Light} light @returns {{ emission: Node, place: Node }} As in studio.glsl. */
  picture(light) {
    const atlas = (this.#atlas ??= new Atlas(PARTS, makePainter(this.#renderer)));
    if (!this.#places.has(light)) {
      // A shader's nodes all have this turn before any is read, so the atlas has settled by then.
      const updateBefore = (/** @type {THREE.NodeFrame} */ { frameId, renderId }) => atlas.show([light], frameId, renderId);
      const place = renderUniform(new THREE.Vector3(), () => atlas.placeOf(light));
      this.#places.set(light, Object.assign(place, { updateBeforeType: "render", updateBefore }));
    }
    return { emission: (this.#emission ??= tsl.texture(atlas.target.texture)), place: this.#places.get(light) };
  }

  /** @returns {void} */
  dispose() {
    this.#atlas?.dispose();
  }
}
