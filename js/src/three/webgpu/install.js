// The plug-in for three.js's WebGPURenderer, on WebGPU and on its WebGL fallback.
import * as THREE from "three/webgpu";
import { LtcbakeError } from "../../shared/error.js";
import { resolveIsotropic, resolveOptions } from "../../shared/options.js";
import { isotropicTextures, tableTexture } from "../common/textures.js";
import { checkEngine, checkVersion } from "./engine.js";
import { hookRenderer } from "./hooks.js";
import { nativeFunctions } from "./native.js";
import * as PARTS from "./parts.js";
import { areaShading } from "./shading.js";
import { Studio } from "./studio.js";

/** @typedef {import("../../shared/options.js").Installation} Installation */

/** @type {WeakMap<THREE.WebGPURenderer, Installation>} */
const installations = new WeakMap();

/** @param {THREE.WebGPURenderer} renderer @returns {"glsl" | "wgsl"} */
function languageOf({ backend }) {
  if ("isWebGPUBackend" in backend) return "wgsl";
  if ("isWebGLBackend" in backend) return "glsl";
  throw new LtcbakeError("the renderer's back end is neither WebGPU nor WebGL");
}

/**
 * Makes every area light right on every standard and physical material, classic or of nodes, that this renderer
 * draws, now or later. It initialises the renderer if you have not. A second call on the same renderer replaces the first.
 * @param {THREE.WebGPURenderer} renderer @param {import("../../shared/options.js").Options} [options]
 * @returns {Promise<Installation>}
 */
export async function installAreaLights(renderer, options = {}) {
  if (!renderer?.isWebGPURenderer) {
    throw new LtcbakeError('"ltcbake/three-webgpu" needs a WebGPURenderer; for a WebGLRenderer import "ltcbake/three"');
  }
  checkVersion();
  // The hooks are on this copy's classes, and another copy would never reach them. r184 does not export the base class.
  if (!(renderer instanceof Object.getPrototypeOf(THREE.WebGPURenderer))) {
    throw new LtcbakeError('the renderer comes from another copy of three.js than the one that "three/webgpu" resolves to');
  }
  // Only then is it known whether the renderer falls back to WebGL.
  await renderer.init();
  checkEngine(renderer);
  const language = languageOf(renderer);
  const resolved = await resolveOptions(options, language);
  const table = resolved.texture && tableTexture(PARTS, resolved.texture);
  const studio = new Studio(renderer);
  const shade = areaShading(nativeFunctions(resolved, language, table), studio);
  installations.get(renderer)?.undo();
  const unhook = hookRenderer(renderer, shade);

  const installation = {
    undo() {
      if (installations.get(renderer) !== installation) return;
      installations.delete(renderer);
      unhook();
      table?.dispose();
      studio.dispose();
    },
  };
  installations.set(renderer, installation);
  return installation;
}

/**
 * Gives three.js's own isotropic shader ltcbake's tables, in place of `RectAreaLightNode.setLTC(...)`. As with that, call
 * it before the first frame.
 * @param {import("../../shared/table.js").Table | string | URL} [table] An isotropic table that you baked, or its manifest's URL.
 * @returns {Promise<void>}
 */
export async function useIsotropicTables(table) {
  THREE.RectAreaLightNode.setLTC(isotropicTextures(PARTS, await resolveIsotropic(table)));
}
