// Where the plug-in enters three.js's node system. Every physical material, classic or of nodes, ends in the same
// lighting model, so that is wrapped and no material is touched. The wrappers act only for the renderers that asked.
import * as THREE from "three/webgpu";
import { warnOfStockLight } from "../shared/warn.js";
import { wrap } from "../shared/wrap.js";
import { withStockTables } from "./stock-tables.js";

/** @typedef {import("./shading.js").Shade} Shade */

/** @type {WeakMap<object, Shade>} */
const shadeOfRenderer = new WeakMap();
/** A user's subclass need not pass the builder on to `super.directRectArea`. @type {WeakMap<object, object>} */
const rendererOfModel = new WeakMap();
/** @type {WeakSet<object>} */
const servedModels = new WeakSet();
/** @type {(() => void)[]} */
let unwrappers = [];
let [rendererCount, lastKey] = [0, 0];

/**
 * Warns if a model that is about to shade a rectangle does so without us.
 * @param {THREE.LightingModel} model @param {THREE.Material} material @returns {void}
 */
function expectToServe(model, material) {
  // Rectangles do not light the first kind, and the second has no surface.
  if (model.directRectArea === THREE.LightingModel.prototype.directRectArea || "isVolumeNodeMaterial" in material) return;
  // The model may call ours from a TSL function, which runs later in this build.
  queueMicrotask(() => {
    if (!servedModels.has(model)) warnOfStockLight(material, material.type, "its lighting model has a directRectArea of its own");
  });
}

/** @returns {(() => void)[]} */
function wrapEngine() {
  return [
    wrap(THREE.RectAreaLightNode.prototype, "setupDirectRectArea", (_, inner, { renderer, material, context: { lightingModel } }) => {
      if (lightingModel) rendererOfModel.set(lightingModel, renderer);
      if (lightingModel && shadeOfRenderer.has(renderer)) expectToServe(lightingModel, material);
      return withStockTables(renderer, inner);
    }),
    wrap(THREE.PhysicalLightingModel.prototype, "directRectArea", (model, inner, light, builder) => {
      const shade = shadeOfRenderer.get(builder?.renderer ?? rendererOfModel.get(model));
      if (!shade) return inner();
      // A model may hand the work to another that it holds.
      servedModels.add(model).add(builder?.context?.lightingModel ?? model);
      return shade(model, light);
    }),
  ];
}

/**
 * Has a renderer shade its rectangle lights with `shade`. Returns the function that ends this, to be called once.
 * @param {THREE.WebGPURenderer} renderer @param {Shade} shade @returns {() => void}
 */
export function hookRenderer(renderer, shade) {
  if (rendererCount++ === 0) unwrappers = wrapEngine();
  shadeOfRenderer.set(renderer, shade);
  // A new key rebuilds the shaders of every pass. `renderer.contextNode` would not, as some passes bring their own.
  const key = ++lastKey;
  const restoreKey = wrap(Reflect.get(renderer, "_nodes"), "getCacheKey", (_, inner) => inner() + key);
  // A BundleGroup would replay its old shaders, and with them a table that has been freed.
  const forgetBundles = () => Reflect.get(renderer, "_bundles").dispose();
  forgetBundles();
  return () => {
    restoreKey();
    forgetBundles();
    shadeOfRenderer.delete(renderer);
    if (--rendererCount === 0) unwrappers.forEach((unwrap) => unwrap());
  };
}
