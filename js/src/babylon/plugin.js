// The material plug-in that carries the lights. Babylon.js cannot take one off a material, so after an undo it idles.
import { Constants } from "@babylonjs/core/Engines/constants.js";
import { MaterialPluginBase } from "@babylonjs/core/Materials/materialPluginBase.js";
import { wrap } from "../shared/wrap.js";

/** @typedef {import("@babylonjs/core").Material} Material */
/** @typedef {import("@babylonjs/core").MaterialDefines} MaterialDefines */

/**
 * @typedef {object} Lights
 * @property {number} id Tells its shaders from those of other shadings in the engine's cache.
 * @property {import("@babylonjs/core").BaseTexture} [table]
 * @property {(code: string, slots: number[]) => string} edit
 * @property {() => void} remove
 */

/** @type {WeakMap<import("@babylonjs/core").Scene, Lights>} */
export const installed = new WeakMap();

const NAME = "LtcbakeAreaLights";

/**
 * The slots of a shader's lights that hold a rectangle. The engine defines lights even when the shader has no slots.
 * @param {MaterialDefines} defines @returns {number[]}
 */
function rectangleSlots(defines) {
  if (!defines.AREALIGHTUSED) return [];
  return Array.from({ length: defines.MAXLIGHTCOUNT }, (_, slot) => slot).filter((slot) => defines[`AREALIGHT${slot}`]);
}

/** Whether a material needs broad.glsl. @param {Material} material @param {MaterialDefines} defines @returns {boolean} */
function hasBroadLobe(material, { SHEEN, SS_TRANSLUCENCY, BASE_DIFFUSE_MODEL: model }) {
  if (SHEEN || SS_TRANSLUCENCY) return true;
  // Oren and Nayar's model, the default, is Lambert's until it is rough. Burley's never is.
  if (model === Constants.MATERIAL_DIFFUSE_MODEL_E_OREN_NAYAR) return Reflect.get(material, "_baseDiffuseRoughness") > 0;
  return model !== Constants.MATERIAL_DIFFUSE_MODEL_LAMBERT;
}

export class AreaLightsPlugin extends MaterialPluginBase {
  /** @param {Material} material */
  constructor(material) {
    super(material, NAME, 1e6, { LTCBAKE: 0, LTCBAKE_TABLE: false, LTCBAKE_BROAD: false }, true, true);
    this.doNotSerialize = true;
    // The table is the same for every draw, so the engine may reuse those that it has recorded.
    this._bindsMaterialValuesOnly = true;

    // A plug-in's own patterns apply one by one, and ours must apply all or none, after everyone else's.
    wrap(this._pluginManager, "_injectCustomCode", (_, inner, { defines }) => {
      const [others, lights, slots] = [inner(), this.lights, rectangleSlots(defines)];
      if (!lights || !defines.LTCBAKE) return others;
      return (/** @type {string} */ stage, /** @type {string} */ code) =>
        stage === "fragment" ? lights.edit(others(stage, code), slots) : others(stage, code);
    });
  }

  /** @param {Material} material @returns {boolean} */
  static isOn(material) {
    return Boolean(material.pluginManager?.getPlugin(NAME));
  }

  get lights() {
    return installed.get(this._material.getScene());
  }

  getClassName() {
    return NAME;
  }

  isCompatible() {
    return true;
  }

  /**
   * The engine's cache tells shaders apart only by the plug-in that was added last. Without these defines, a material
   * with a user's plug-in would share its shader with one that has none, once both have ours.
   * @param {Parameters<MaterialPluginBase["collectDefines"]>[0]} defines
   */
  collectDefines(defines) {
    super.collectDefines(defines);
    for (const plugin of this._pluginManager._plugins) {
      defines[`LTCBAKE_WITH_${plugin.getClassName().replace(/[^a-z\d]/gi, "")}`] = { type: "boolean", default: true };
    }
  }

  /** @param {MaterialDefines} defines */
  prepareDefines(defines) {
    // The engine calls this at every draw.
    if (!defines.isDirty && (!defines.AREALIGHTUSED || defines.LTCBAKE === (this.lights?.id ?? 0))) return;
    const forcesGlsl = this._material.getScene().getEngine().isWebGPU && !this._material.shaderLanguage;
    const hasRectangle = rectangleSlots(defines).length > 0;
    // The engine leaves this on after the last rectangle. The shader would then ask for stock tables that nothing binds.
    if (this.lights && !hasRectangle && defines.AREALIGHTUSED) defines.AREALIGHTUSED = false;
    const lights = hasRectangle && !forcesGlsl && !defines.UNLIT ? this.lights : undefined;
    // When a rectangle takes another light's slot, the engine adds defines for it but leaves them out of the shader.
    if (lights && defines._areLightsDirty) defines.rebuild();
    const id = lights?.id ?? 0;
    const broad = Boolean(lights) && hasBroadLobe(this._material, defines);
    if (defines.LTCBAKE === id && defines.LTCBAKE_BROAD === broad) return;
    defines.LTCBAKE = id;
    defines.LTCBAKE_TABLE = Boolean(lights?.table);
    defines.LTCBAKE_BROAD = broad;
    defines.markAsUnprocessed();
  }

  /** @param {string[]} samplers */
  getSamplers(samplers) {
    samplers.push("ltcbakeTable");
  }

  /** @param {import("@babylonjs/core").UniformBuffer} uniforms */
  bindForSubMesh(uniforms) {
    const table = this.lights?.table;
    if (table) uniforms.setTexture("ltcbakeTable", table);
  }
}
