// Where the plug-in enters three.js's node system. Every physical material, classic or of nodes, ends in the same
// lighting model, so that is wrapped and no material is touched. The wrappers act only for the renderers that asked.
import * as THREE from "three/webgpu";
import { LtcbakeError, requireHooks } from "../shared/error.js";
import { TSL_NAMES } from "./shading.js";
import { wrap } from "../shared/wrap.js";

/** @typedef {import("./shading.js").Shade} Shade */

const ENGINE = `three.js r${THREE.REVISION}`;

/** @type {WeakMap<object, Shade>} */
const shadeOfRenderer = new WeakMap();
/** A user's subclass need not pass the builder on to `super.directRectArea`. @type {WeakMap<object, object>} */
const rendererOfModel = new WeakMap();
/** @type {(() => void)[]} */
let unwrappers = [];
let [rendererCount, lastKey] = [0, 0];

/** @param {string} where @param {any} object @param {string[]} names @returns {void} */
function requireMembers(where, object, names) {
  for (const name of names) requireHooks(ENGINE, where, Object.hasOwn(object ?? {}, name) ? name : "", [name]);
}

/** @param {THREE.WebGPURenderer} renderer An initialised one. @returns {void} */
export function checkEngine(renderer) {
  const { LightsNode, PhysicalLightingModel, RectAreaLightNode, TSL } = THREE;
  requireMembers("TSL", TSL, TSL_NAMES);
  requireMembers("the renderer's node manager", Reflect.get(renderer, "_nodes")?.constructor.prototype, ["getCacheKey"]);
  requireMembers("RectAreaLightNode", RectAreaLightNode, ["setLTC"]);
  requireMembers("RectAreaLightNode", RectAreaLightNode.prototype, ["setupDirectRectArea"]);
  requireMembers("PhysicalLightingModel", PhysicalLightingModel.prototype, ["directRectArea"]);
  requireMembers("PhysicalLightingModel", new PhysicalLightingModel(), [
    ...["anisotropy", "clearcoat", "iridescence", "retroreflection"],
    ...["clearcoatSpecularDirect", "iridescenceFresnel", "multiScatteringCompensation"],
  ]);
  // Minifiers keep the names of properties.
  requireHooks(ENGINE, "LightsNode", String(LightsNode), ["directRectArea", "reflectedLight"]);
  const lightData = ["lightColor", "lightPosition", "halfWidth", "halfHeight"];
  requireHooks(ENGINE, "RectAreaLightNode", String(RectAreaLightNode), lightData);
}

/**
 * The engine's description of a light. It reads the stock tables on the way, and throws if nobody has set them up. There
 * is no other way to ask for them, so only then are stand-ins lent to it.
 * @param {() => object} describe @returns {object}
 */
function withoutNeedOfTables(describe) {
  try {
    return describe();
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
  const blank = new THREE.DataTexture();
  const setTables = /** @type {(tables: object | null) => void} */ (THREE.RectAreaLightNode.setLTC);
  const refuse = () => {
    throw new LtcbakeError("a lighting model of your own reads three.js's LTC tables; call useIsotropicTables() first");
  };
  const absent = new Proxy({}, { get: refuse });
  setTables({ LTC_FLOAT_1: blank, LTC_FLOAT_2: blank, LTC_HALF_1: blank, LTC_HALF_2: blank });
  try {
    return { ...describe(), ltc_1: absent, ltc_2: absent };
  } finally {
    setTables(null);
  }
}

/** @returns {(() => void)[]} */
function wrapEngine() {
  return [
    wrap(THREE.RectAreaLightNode.prototype, "setupDirectRectArea", (_, inner, { renderer, context }) => {
      if (context.lightingModel) rendererOfModel.set(context.lightingModel, renderer);
      return shadeOfRenderer.has(renderer) ? withoutNeedOfTables(inner) : inner();
    }),
    wrap(THREE.PhysicalLightingModel.prototype, "directRectArea", (model, inner, light, builder) => {
      const shade = shadeOfRenderer.get(builder?.renderer ?? rendererOfModel.get(model));
      return shade ? shade(model, light) : inner();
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
  return () => {
    restoreKey();
    shadeOfRenderer.delete(renderer);
    if (--rendererCount === 0) unwrappers.forEach((unwrap) => unwrap());
  };
}
