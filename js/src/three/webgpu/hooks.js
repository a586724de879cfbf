// Where the plug-in enters three.js's node system. Every physical material, classic or of nodes, ends in the same
// lighting model, so that is wrapped and no material is touched. The wrappers act only for the renderers that asked.
import * as THREE from "three/webgpu";
import { warnOfStockLight } from "../../shared/warn.js";
import { shared, wrap } from "../../shared/wrap.js";
import { featuresOf, keepFeatures } from "../common/features.js";
import { withStockTables } from "./stock-tables.js";

/** @typedef {import("./shading.js").Shade} Shade */

/** @type {WeakMap<object, Shade>} */
const shadeOfRenderer = new WeakMap();
/** A user's subclass need not pass the builder on to `super.directRectArea`. @type {WeakMap<object, object>} */
const rendererOfModel = new WeakMap();
/** @type {WeakSet<object>} */
const servedModels = new WeakSet();
/** @type {WeakSet<object>} */
const taughtLibraries = new WeakSet();
let lastKey = 0;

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
    ...keepFeatures(THREE.RectAreaLight),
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

const enterEngine = shared(wrapEngine);

/**
 * Before r187 a renderer knows a light by its exact class. It learns the round ones for good, so that after `undo()` they
 * are the rectangles that they are in later versions.
 * @param {any} library @returns {void}
 */
function teachRoundLights(library) {
  if ("registerNode" in THREE.Light || taughtLibraries.has(library)) return;
  taughtLibraries.add(library);
  wrap(library, "getLightNodeClass", (_, inner, kind) => inner() ?? ("glowingArea" in kind.prototype ? THREE.RectAreaLightNode : null));
}

/** A number that changes when a light is mirrored, or gains or loses a picture or doors. @param {THREE.LightsNode} lightsNode @returns {number} */
function featureKey(lightsNode) {
  let key = 0;
  for (const light of lightsNode.getLights()) {
    const features = "isRectAreaLight" in light ? featuresOf(/** @type {THREE.RectAreaLight} */ (light)) : 0;
    if (features) key = (Math.imul(key, 65599) + 64 * light.id + features) | 0;
  }
  return key;
}

/**
 * Has a renderer shade its area lights with `shade`. Returns the function that ends this, to be called once.
 * @param {THREE.WebGPURenderer} renderer @param {Shade} shade @returns {() => void}
 */
export function hookRenderer(renderer, shade) {
  const leaveEngine = enterEngine();
  teachRoundLights(renderer.library);
  shadeOfRenderer.set(renderer, shade);
  // A new key rebuilds the shaders of every pass. `renderer.contextNode` would not, as some passes bring their own.
  const installation = ++lastKey;
  /** As the engine does, this looks at the lights once in a render. @type {WeakMap<object, { render: number, key: number }>} */
  const keys = new WeakMap();
  const restoreKey = wrap(Reflect.get(renderer, "_nodes"), "getCacheKey", (_, inner, _scene, lightsNode) => {
    const render = renderer.info.calls;
    let known = keys.get(lightsNode);
    if (known?.render !== render) keys.set(lightsNode, (known = { render, key: installation + 1024 * featureKey(lightsNode) }));
    return inner() + known.key;
  });
  // A BundleGroup would replay its old shaders, and with them a table that has been freed.
  const forgetBundles = () => Reflect.get(renderer, "_bundles").dispose();
  forgetBundles();
  return () => {
    restoreKey();
    forgetBundles();
    shadeOfRenderer.delete(renderer);
    leaveEngine();
  };
}
