// How the engine's point lights share out energy, which changed in r186 and r187. Rectangles follow the version in use.
import * as THREE from "three/webgpu";

/** @typedef {import("./nodes.js").Node} Node */

/**
 * The light that one base layer reflects, for a light of unit radiance.
 * @callback Energy
 * @param {Node} model
 * @param {{ single: Node, diffuseShare: Node, scattered: Node, toLight: Node, toEye: Node }} layer `single` is what the
 *   microfacets reflect at one bounce, `scattered` is the diffuse share times the colour of any picture, and `toLight`
 *   is the direction of the light's centre.
 * @returns {{ specular: Node, diffuse: Node }}
 */

/** @type {Record<string, Node>} */
const tsl = THREE.TSL;
const REVISION = parseInt(THREE.REVISION);

/** The specular reflectance at grazing angles. @returns {Node} */
export const grazingReflectance = () => tsl.vec3(REVISION < 187 ? 1 : tsl.specularF90);

/**
 * What a specular layer reflects, as `ltcbakeFresnel` of ../webgl/pars.glsl gives it.
 * @param {Node} integrals @param {Node} f0 @param {Node} f90 @returns {Node}
 */
export function withFresnel(integrals, f0, f90) {
  const weight = integrals.z.div(integrals.y.max(1e-30)).saturate().toVar();
  const engines = tsl.F_Schlick({ f0, f90, dotVH: weight.pow(0.2).oneMinus() });
  return tsl.mix(engines, tsl.mix(f0, f90, weight), integrals.x).mul(integrals.y);
}

/** Later bounces scale the highlight, and what the surface reflects does not reach the diffuse layer. @type {Energy} */
function withScaledHighlight(model, { single, scattered, toLight, toEye }) {
  // This changes slowly over a light.
  const dotVH = toLight.add(toEye).length().mul(0.5).saturate();
  const entering = tsl.F_Schlick({ f0: tsl.specularColor, f90: tsl.specularF90, dotVH }).oneMinus();
  // A user's model with a `start` of its own has no compensation.
  return { specular: single.mul(model.multiScatteringCompensation ?? 1), diffuse: tsl.diffuseContribution.mul(entering, scattered) };
}

/** Later bounces are a broad lobe of their own, taken here at one angle for the whole light. @type {Energy} */
function withBroadLobe(_, { single, diffuseShare, scattered, toLight, toEye }) {
  const { normalView, roughness, specularColorBlended: f0 } = tsl;
  // A light with this share has its least mean cosine as a band on the horizon, and its greatest as a cap overhead.
  const share = diffuseShare.saturate();
  const cosine = normalView.dot(toLight).max(share.sqrt().mul(2 / 3)).min(share.div(3).oneMinus());
  const [view, light] = [normalView.dot(toEye).saturate(), cosine].map((dotNV) => {
    const dfg = tsl.DFGLUT({ roughness, dotNV }).toVar();
    return { kept: f0.mul(dfg.x).add(dfg.y), lost: dfg.x.add(dfg.y).oneMinus() };
  });
  const [meanFresnel, lost] = [tsl.mix(f0, tsl.vec3(1), 1 / 21), view.lost.mul(light.lost)];
  const lobe = view.kept.mul(light.kept, meanFresnel, lost).div(meanFresnel.pow2().mul(lost).oneMinus().max(1e-6));
  return { specular: single.add(lobe.mul(scattered, Math.PI)), diffuse: tsl.diffuseContribution.mul(scattered) };
}

export const shareEnergy = REVISION < 186 ? withBroadLobe : withScaledHighlight;
