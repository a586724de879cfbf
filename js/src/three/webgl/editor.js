// Decides which materials get the lights, and looks after those that keep the stock light.
import * as THREE from "three";
import { resolveIsotropic } from "../../shared/options.js";
import { warnOfStockLight } from "../../shared/warn.js";
import * as PARTS from "./parts.js";
import { VARIANT } from "./programs.js";
import { addLights } from "./shader.js";
import { isotropicTextures } from "../common/textures.js";

/** @typedef {import("./programs.js").MaterialRecord} MaterialRecord */

/** @param {THREE.Material} material @returns {boolean} */
const isStandard = (material) => "isMeshStandardMaterial" in material && !("isNodeMaterial" in material);

/** Why a material that rectangles light, and is not a standard one, cannot be served. @param {any} material @returns {string | undefined} */
function causeOfKind(material) {
  if (material.isMeshStandardNodeMaterial) return 'node materials are served only on a WebGPURenderer, by "ltcbake/three-webgpu"';
  if (material.lights && material.fragmentShader?.includes("lights_physical_pars_fragment")) return "its shader is its own";
  return undefined;
}

/** Whether the app may have added to the shader. @param {THREE.Material} material @returns {boolean} */
function isCustom(material) {
  if ("fragmentShader" in material || material.onBeforeCompile !== THREE.Material.prototype.onBeforeCompile) return true;
  return Object.keys(material.defines ?? {}).some((name) => !["STANDARD", "PHYSICAL", VARIANT].includes(name));
}

/** @param {WebGLRenderingContext} gl @param {string} text @returns {string | undefined} Why a fragment shader does not compile. */
function causeOfFailure(gl, text) {
  const shader = gl.createShader(gl.FRAGMENT_SHADER);
  if (!shader) return undefined;
  gl.shaderSource(shader, text);
  gl.compileShader(shader);
  const log = gl.getShaderParameter(shader, gl.COMPILE_STATUS) === false ? (gl.getShaderInfoLog(shader) ?? "") : undefined;
  gl.deleteShader(shader);
  return log === undefined ? undefined : `its shader does not compile with ours (${log.split("\n")[0]})`;
}

/** Gives the stock light its tables, if the app has not. @param {MaterialRecord} record @returns {Promise<void>} */
async function supplyStockTables(record) {
  if (record.uniforms?.ltc_1?.value) return;
  const library = /** @type {Partial<ReturnType<typeof isotropicTextures>>} */ (THREE.UniformsLib);
  const tables = library.LTC_HALF_1 ? undefined : await resolveIsotropic();
  if (tables && !library.LTC_HALF_1) Object.assign(library, isotropicTextures(PARTS, tables));
  const { ltc_1, ltc_2 } = record.uniforms ?? {};
  if (ltc_1 && ltc_2) [ltc_1.value, ltc_2.value] = [library.LTC_HALF_1, library.LTC_HALF_2];
}

/**
 * @param {WebGLRenderingContext} gl @param {import("../../shared/options.js").Resolved} resolved @param {THREE.Texture | undefined} table
 * @param {Record<string, THREE.IUniform>} lightUniforms
 * @returns {import("./programs.js").Editor & { hasEdited: (program: THREE.WebGLProgram) => boolean, dispose: () => void }}
 */
export function makeEditor(gl, resolved, table, lightUniforms) {
  const uniform = { value: table };
  // Freeing it after the context has come back would draw an error from WebGL. The renderer uploads it again by itself.
  const freeTable = () => table?.dispose();
  gl.canvas.addEventListener("webglcontextlost", freeTable);
  /** @type {WeakSet<WebGLShader>} */
  const served = new WeakSet();
  /** @type {WeakMap<WebGLShader, string>} */
  const causes = new WeakMap();

  /** @param {THREE.Material} material @param {MaterialRecord} record @returns {void} */
  function tendStockLight(material, record) {
    if (!record.currentProgram || !record.uniforms?.rectAreaLights?.value?.length) return;
    const cause = causes.get(record.currentProgram.fragmentShader) ?? causeOfKind(material);
    if (!cause) return;
    warnOfStockLight(material, material.type, cause);
    if ("isNodeMaterial" in material) return;
    supplyStockTables(record).catch((error) => console.warn(`ltcbake: cannot load the stock light's tables: ${error}`));
  }

  return {
    edit(material, shader, text) {
      // Asking the context for a shader's type can wait on the GPU. Only three.js's fragment shaders have this macro.
      if (!isStandard(material) || !text.includes("#define varying in")) return text;
      const { edited, cause: refusal } = addLights(text, resolved);
      // The trial waits for the compiler, so plain materials are spared it.
      const cause = refusal ?? (edited && isCustom(material) ? causeOfFailure(gl, edited) : undefined);
      if (cause) causes.set(shader, cause);
      if (cause || !edited) return text;
      served.add(shader);
      return edited;
    },
    prepare(material, record) {
      if (!record.uniforms) return;
      // All of a material's programs share the uniforms of its latest, so those get ours even with no rectangle.
      if (isStandard(material)) Object.assign(record.uniforms, lightUniforms, table && { ltcbakeTable: uniform });
      // The record has its lights only once the renderer has finished with it.
      queueMicrotask(() => tendStockLight(material, record));
    },
    hasEdited: (program) => served.has(program.fragmentShader),
    dispose() {
      gl.canvas.removeEventListener("webglcontextlost", freeTable);
      freeTable();
      uniform.value = undefined;
    },
  };
}
