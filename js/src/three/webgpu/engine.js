// Whether this three.js is one that the plug-in can serve.
import { LightsNode, PhysicalLightingModel, REVISION, RectAreaLightNode, TSL } from "three/webgpu";
import { LtcbakeError, requireHooks } from "../../shared/error.js";
import { TSL_NAMES } from "./shading.js";

const ENGINE = `three.js r${REVISION}`;
const OLDEST = 184;

/** @param {string} where @param {any} object @param {string[]} names @returns {void} */
function requireMembers(where, object, names) {
  for (const name of names) requireHooks(ENGINE, where, name in (object ?? {}) ? name : "", [name]);
}

/** @returns {void} */
export function checkVersion() {
  if (parseInt(REVISION) < OLDEST) {
    throw new LtcbakeError(`"ltcbake/three-webgpu" needs three.js r${OLDEST} or later, and this is r${REVISION}`);
  }
}

/** @param {import("three/webgpu").WebGPURenderer} renderer An initialised one. @returns {void} */
export function checkEngine(renderer) {
  const model = new PhysicalLightingModel();
  requireMembers("TSL", TSL, [...TSL_NAMES, ...("retroreflection" in model ? ["retroreflectivity"] : [])]);
  requireMembers("the renderer's node manager", Reflect.get(renderer, "_nodes"), ["getCacheKey"]);
  requireMembers("the renderer's bundles", Reflect.get(renderer, "_bundles"), ["dispose"]);
  requireMembers("RectAreaLightNode", RectAreaLightNode, ["setLTC"]);
  requireMembers("PhysicalLightingModel", model, ["anisotropy", "clearcoat", "clearcoatSpecularDirect", "iridescenceFresnel"]);
  // The base classes have these two as well, and do nothing in them.
  const own = (/** @type {Function} */ { prototype }) => Object.getOwnPropertyNames(prototype).join();
  requireHooks(ENGINE, "RectAreaLightNode", own(RectAreaLightNode), ["setupDirectRectArea"]);
  requireHooks(ENGINE, "PhysicalLightingModel", own(PhysicalLightingModel), ["directRectArea"]);
  // Minifiers keep the names of properties.
  requireHooks(ENGINE, "LightsNode", String(LightsNode), ["directRectArea", "reflectedLight"]);
  requireHooks(ENGINE, "RectAreaLightNode", String(RectAreaLightNode), ["lightColor", "lightPosition", "halfWidth", "halfHeight"]);
}
