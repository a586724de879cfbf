// A rectangle light on three.js's physical lighting model, as nodes.
import * as THREE from "three/webgpu";
import shaders from "../../built/shaders/three-webgpu.js";
import { grazingReflectance, shareEnergy } from "./energy.js";

/**
 * Any node. The engine's declarations leave out much of what a lighting model holds.
 * @typedef {any} Node
 */

/**
 * What the engine gives `directRectArea`, in view space.
 * @typedef {Record<"lightColor" | "lightPosition" | "halfWidth" | "halfHeight" | "reflectedLight", Node>} LightData
 */

/** @typedef {(model: Node, light: LightData) => void} Shade */

/** The names in `THREE.TSL` that the shading uses. */
export const TSL_NAMES = `DFGLUT Fn F_Schlick TBNViewMatrix alphaT anisotropyT clearcoatNormalView clearcoatRoughness code
  diffuseContribution glslFn iridescence mix normalView positionView positionViewDirection roughness
  specularColor specularColorBlended specularF90 texture3D vec2 vec3 wgslFn`.split(/\s+/);

/** @type {Record<string, Node>} */
const tsl = THREE.TSL;

/** A material's own code may hold an ltcbake include too, and a name cannot be declared twice. @param {string} text @returns {string} */
const withPrivateNames = (text) => text.replace(/\b(?=ltc|Ltc|LTC_)/g, "plugin_");

/** A texture as the argument of a GLSL function. three.js takes the type `sampler3D` to mean a separate sampler. */
class CombinedSampler extends THREE.Node {
  /** @param {Node} textureNode */
  constructor(textureNode) {
    super("texture3D");
    this.textureNode = textureNode;
  }

  /** @param {THREE.NodeBuilder} builder @returns {string} */
  build(builder) {
    return this.textureNode.build(builder, "texture3D");
  }
}

/**
 * @param {THREE.Data3DTexture | undefined} texture @param {string} source From `resolveOptions`. @param {"glsl" | "wgsl"} language
 * @returns {Shade} What takes the place of the model's `directRectArea`.
 */
export function rectangleShading(texture, source, language) {
  const include = tsl.code(withPrivateNames(source), [], language);
  const [layer, unstretch] = [texture ? "table-layer" : "layer", "tangent"].map((name) =>
    tsl[`${language}Fn`](withPrivateNames(shaders[`${name}.${language}`]), [include]),
  );
  const table = texture && tsl.texture3D(texture);
  const bindings = table && (language === "wgsl" ? { table, tableSampler: table } : { table: new CombinedSampler(table) });

  const brushing = tsl.Fn((/** @type {THREE.NodeBuilder} */ { geometry }) => {
    const { anisotropyT, TBNViewMatrix } = tsl;
    return geometry.hasAttribute("tangent") ? anisotropyT : unstretch(anisotropyT, TBNViewMatrix[0], TBNViewMatrix[1]);
  });

  // This follows the model's `direct`, so that a rectangle is as bright as a point light.
  return (model, { lightColor, lightPosition, halfWidth, halfHeight, reflectedLight }) => {
    const { mix, vec2, vec3, normalView, positionViewDirection } = tsl;
    const centre = lightPosition.sub(tsl.positionView).toVar();
    // It shines along its own -z.
    const rectangle = { ...bindings, centre, halfX: halfHeight, halfY: halfWidth };

    /** @param {Node} integrals @param {Node} f0 @param {Node} f90 @returns {Node} */
    const reflected = (integrals, f0, f90) => f0.mul(integrals.y.sub(integrals.z)).add(f90.mul(integrals.z));

    const across = tsl.roughness.pow2();
    const alpha = vec2(model.anisotropy ? tsl.alphaT : across, across);
    const tangent = model.anisotropy ? brushing() : vec3(0);

    /** @param {Node} weight @param {Node} toEye @returns {void} */
    function addBase(weight, toEye) {
      const integrals = layer({ ...rectangle, normal: normalView, tangent, toEye, alpha }).toVar();
      const filmed = (/** @type {Node} */ f) => (model.iridescenceFresnel ? mix(f, model.iridescenceFresnel, tsl.iridescence) : f);
      const single = reflected(integrals, filmed(tsl.specularColorBlended), filmed(grazingReflectance()));
      const toLight = centre.div(centre.length().max(1e-18));
      const { specular, diffuse } = shareEnergy(model, { single, diffuseShare: integrals.x, toLight, toEye });
      reflectedLight.directSpecular.addAssign(weight.mul(specular));
      reflectedLight.directDiffuse.addAssign(weight.mul(diffuse));
    }

    if (model.retroreflection) {
      const share = tsl.retroreflectivity.saturate();
      addBase(lightColor.mul(share.oneMinus()), positionViewDirection);
      addBase(lightColor.mul(share), positionViewDirection.negate().reflect(normalView));
    } else {
      addBase(lightColor, positionViewDirection);
    }

    if (model.clearcoat) {
      const coat = { normal: tsl.clearcoatNormalView, tangent: vec3(0), alpha: vec2(tsl.clearcoatRoughness.pow2()) };
      const integrals = layer({ ...rectangle, ...coat, toEye: positionViewDirection }).toVar();
      model.clearcoatSpecularDirect.addAssign(lightColor.mul(reflected(integrals, vec3(0.04), vec3(1))));
    }
  };
}
