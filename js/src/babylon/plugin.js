// The material plug-in that carries the lights. Babylon.js cannot take one off a material, so after an undo it idles.
import { MaterialPluginBase } from "@babylonjs/core/Materials/materialPluginBase.js";
import { ShaderLanguage } from "@babylonjs/core/Materials/shaderLanguage.js";
import { PBRBaseMaterial } from "@babylonjs/core/Materials/PBR/pbrBaseMaterial.js";
import { NO_CODE } from "./shader.js";
import { LtcbakeError } from "../shared/error.js";

/** @typedef {import("@babylonjs/core").Material} Material */

/**
 * @typedef {object} Lights
 * @property {number} id Tells its shaders from those of other installations in the engine's cache.
 * @property {import("@babylonjs/core").BaseTexture} [table]
 * @property {Record<string, string>} code
 * @property {() => void} undo
 */

/** @type {WeakMap<import("@babylonjs/core").Scene, Lights>} */
export const installed = new WeakMap();

const NAME = "LtcbakeAreaLights";

/** After users' own plug-ins, whose patterns then meet the shader that they were written for. */
const PRIORITY = 1e6;

/** @param {Material} material @returns {boolean} */
const isOpenPbr = (material) => material.getClassName() === "OpenPBRMaterial";

/** @param {Material} material @returns {void} */
export function refuseIfUnserved(material) {
  if (isOpenPbr(material)) {
    throw new LtcbakeError(
      `"${material.name}" is an OpenPBRMaterial, which is not served. ` +
        "Use a PBRMaterial, or exclude its meshes from the area lights.",
    );
  }
  const { isWebGPU } = material.getScene().getEngine();
  if (material instanceof PBRBaseMaterial && isWebGPU && material.shaderLanguage !== ShaderLanguage.WGSL) {
    throw new LtcbakeError(`the material "${material.name}" forces GLSL, and on WebGPU only WGSL is served`);
  }
}

class AreaLightsPlugin extends MaterialPluginBase {
  /** @param {Material} material */
  constructor(material) {
    super(material, NAME, PRIORITY, { LTCBAKE: 0 }, true, true);
    this.doNotSerialize = true;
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

  /**
   * @param {import("@babylonjs/core").MaterialDefines} defines @param {unknown} _scene
   * @param {import("@babylonjs/core").AbstractMesh} mesh
   */
  prepareDefines(defines, _scene, mesh) {
    const id = this.lights?.id ?? 0;
    if (id && defines.AREALIGHTUSED && hasAreaLight(mesh)) refuseIfUnserved(this._material);
    if (defines.LTCBAKE === id) return;
    defines.LTCBAKE = id;
    defines.markAsUnprocessed();
  }

  /** @param {string[]} samplers */
  getSamplers(samplers) {
    samplers.push("ltcbakeTable");
  }

  /** @param {import("@babylonjs/core").UniformBuffer} uniforms */
  bindForSubMesh(uniforms) {
    if (this.lights?.table) uniforms.setTexture("ltcbakeTable", this.lights.table);
  }

  /** @param {string} shaderType */
  getCustomCode(shaderType) {
    if (shaderType !== "fragment" || !(this._material instanceof PBRBaseMaterial)) return null;
    return this.lights?.code ?? NO_CODE;
  }
}

/** @param {import("@babylonjs/core").AbstractMesh} mesh @returns {boolean} */
export function hasAreaLight(mesh) {
  return mesh.lightSources.some((light) => light.getClassName() === "RectAreaLight");
}

/** @param {Material} material @returns {boolean} */
export const isAdopted = (material) => Boolean(material.pluginManager?.getPlugin(NAME));

/** Gives a physical material the plug-in: to light it, or to refuse it. @param {Material} material @returns {void} */
export function adopt(material) {
  if ((material instanceof PBRBaseMaterial || isOpenPbr(material)) && !isAdopted(material)) new AreaLightsPlugin(material);
}
