// An area light on three.js's physical lighting model, as nodes.
import { broadTerms } from "./broad.js";
import { grazingReflectance, shareEnergy, withFresnel } from "./energy.js";
import { seeLight } from "./light.js";
import { tsl } from "./nodes.js";

/** @typedef {import("./nodes.js").Node} Node */
/** @typedef {(model: Node, light: import("./nodes.js").LightData) => void} Shade */

/** The names in `THREE.TSL` that the shading uses. */
export const TSL_NAMES = `DFGLUT Fn F_Schlick Loop TBNViewMatrix alphaT anisotropyT clearcoatNormalView clearcoatRoughness code
  context diffuseContribution float glslFn iridescence mix normalView output positionView positionViewDirection renderGroup roughness
  specularColor specularColorBlended specularF90 texture texture3D uniform vec2 vec3 wgslFn`.split(/\s+/);

/**
 * @param {import("./native.js").Native} native @param {import("./studio.js").Studio} studio
 * @returns {Shade} What takes the place of the model's `directRectArea`.
 */
export function areaShading(native, studio) {
  const brushing = tsl.Fn((/** @type {import("three/webgpu").NodeBuilder} */ { geometry }) => {
    const { anisotropyT, TBNViewMatrix } = tsl;
    return geometry.hasAttribute("tangent") ? anisotropyT : native.unstretch(anisotropyT, TBNViewMatrix[0], TBNViewMatrix[1]);
  });

  // This follows the model's `direct`, so that an area light is as bright as a point light.
  return (model, data) => {
    const { mix, vec2, vec3, normalView: normal, positionViewDirection } = tsl;
    const { lightColor, reflectedLight } = data;
    const light = seeLight(native, studio, data);

    /** @param {import("./light.js").Layer} layer @param {Node} integrals @param {Node} f0 @param {Node} f90 @returns {Node} */
    const reflected = (layer, integrals, f0, f90) => light.reflected(layer, withFresnel(integrals, f0, f90));

    const across = tsl.roughness.pow2();
    const alpha = vec2(model.anisotropy ? tsl.alphaT : across, across);
    const tangent = model.anisotropy ? brushing() : vec3(0);
    const broad = model.sheen || model.diffuseRoughness ? broadTerms(model, native, light.facing()) : undefined;

    /** @param {Node} weight @param {Node} toEye @returns {void} */
    function addBase(weight, toEye) {
      const layer = { normal, tangent, toEye, alpha };
      const integrals = light.integrals(layer);
      const filmed = (/** @type {Node} */ f) => (model.iridescenceFresnel ? mix(f, model.iridescenceFresnel, tsl.iridescence) : f);
      const single = reflected(layer, integrals, filmed(tsl.specularColorBlended), filmed(grazingReflectance()));
      const toLight = light.centre.div(light.centre.length().max(1e-18));
      const scattered = light.scattered(integrals.x);
      const { specular, diffuse } = shareEnergy(model, { single, diffuseShare: integrals.x, scattered, toLight, toEye });
      reflectedLight.directSpecular.addAssign(weight.mul(broad ? specular.mul(broad.underSheen) : specular));
      reflectedLight.directDiffuse.addAssign(weight.mul(broad ? broad.diffuse.mul(scattered) : diffuse));
      if (broad && model.sheen) model.sheenSpecularDirect.addAssign(weight.mul(broad.sheen, scattered));
    }

    if (model.retroreflection) {
      const share = tsl.retroreflectivity.saturate();
      addBase(lightColor.mul(share.oneMinus()), positionViewDirection);
      addBase(lightColor.mul(share), positionViewDirection.negate().reflect(normal));
    } else {
      addBase(lightColor, positionViewDirection);
    }

    if (model.clearcoat) {
      const coat = { normal: tsl.clearcoatNormalView, tangent: vec3(0), toEye: positionViewDirection, alpha: vec2(tsl.clearcoatRoughness.pow2()) };
      model.clearcoatSpecularDirect.addAssign(lightColor.mul(reflected(coat, light.integrals(coat), vec3(0.04), vec3(1))));
    }
  };
}
