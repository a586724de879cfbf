// Sheen and rough diffuse. These terms are broad, so the engine's own are averaged over a few directions on the light.
import * as THREE from "three/webgpu";
import { tsl } from "./nodes.js";

/** @typedef {import("./nodes.js").Node} Node */

/** A sum that takes no terms, and so leaves them out of the shader. */
const DISCARDED = { addAssign() {} };

/**
 * Has the engine shade a point light into sums of ours. It exports neither term, and this follows each of its versions.
 * @param {Node} model @param {Node} lightDirection @param {Node} lightColor
 * @param {{ sheen?: Node, diffuse?: Node, specular?: Node }} sums Without one for it, the material has no sheen.
 * @returns {void}
 */
function addPointLight(model, lightDirection, lightColor, { sheen, diffuse = DISCARDED, specular = DISCARDED }) {
  const base = {
    ...model,
    ...{ clearcoat: false, anisotropy: false, iridescence: false, retroreflection: false, multiScatteringCompensation: 1 },
    ...{ sheen: Boolean(sheen), sheenSpecularDirect: sheen },
  };
  /** @type {Node} */
  const light = { lightDirection, lightColor, reflectedLight: { directDiffuse: diffuse, directSpecular: specular } };
  Reflect.apply(THREE.PhysicalLightingModel.prototype.direct, base, [light]);
}

/** The share of a point light that reaches the layers under the sheen. @param {Node} model @param {Node} toLight @returns {Node} */
function shareUnderSheen(model, toLight) {
  const [covered, bare] = [DISCARDED, undefined].map((sheen) => {
    const specular = tsl.vec3(1e-20).toVar();
    addPointLight(model, toLight, tsl.vec3(1), { sheen, specular });
    return specular;
  });
  return covered.div(bare);
}

/**
 * @param {Node} model @param {import("./native.js").Native} native @param {Record<string, Node>} rectangle
 * @returns {{ sheen: Node, diffuse: Node, underSheen: Node }} The first two are pi times the mean BRDF.
 */
export function broadTerms(model, native, rectangle) {
  const { normalView, vec3 } = tsl;
  const [sheen, diffuse, direction] = [0, 1, 2].map(() => vec3(0).toVar());
  const weights = tsl.float(0).toVar();
  const end = native.aim({ normal: normalView, ...rectangle }).toVar();
  tsl.Loop({ end, name: "spoke" }, (/** @type {Record<string, Node>} */ { spoke: number }) => {
    const spoke = native.spoke({ number }).toVar();
    // The weight holds the cosine, which the engine applies again.
    addPointLight(model, spoke.xyz, vec3(spoke.w.div(normalView.dot(spoke.xyz).max(1e-4))), { sheen: model.sheen && sheen, diffuse });
    direction.addAssign(spoke.xyz.mul(spoke.w));
    weights.addAssign(spoke.w);
  });
  const scale = weights.reciprocal().mul(Math.PI);
  const underSheen = model.sheen ? shareUnderSheen(model, direction.div(weights).normalize().toVar()) : 1;
  return { sheen: sheen.mul(scale), diffuse: diffuse.mul(scale), underSheen };
}
