// The plug-in for three.js's WebGLRenderer.
import { REVISION, ShaderChunk, UniformsLib } from "three";
import { LtcbakeError } from "../../shared/error.js";
import { resolveIsotropic, resolveOptions } from "../../shared/options.js";
import { makeEditor } from "./editor.js";
import { followLights } from "./frames.js";
import * as PARTS from "./parts.js";
import { Programs } from "./programs.js";
import { checkEngine } from "./shader.js";
import { isotropicTextures, tableTexture } from "../common/textures.js";

/** @typedef {import("../../shared/options.js").Installation} Installation */

/**
 * `call` numbers the call that made the last installation, and `undo` ends that.
 * @type {WeakMap<import("three").WebGLRenderer, { programs: Programs, call: number, undo?: () => void }>}
 */
const states = new WeakMap();
let callCount = 0;

/** A program's key starts with the name of its shader. A subclass that brings its own is known by its macro. */
const STANDARD_KEY = /^physical,|,STANDARD,/;

/**
 * Makes every area light right on every MeshStandardMaterial and MeshPhysicalMaterial that this renderer draws, now
 * or later. A second call on the same renderer replaces the first.
 * @param {import("three").WebGLRenderer} renderer @param {import("../../shared/options.js").Options} [options]
 * @returns {Promise<Installation>}
 */
export async function installAreaLights(renderer, options = {}) {
  if (!(/** @type {{ isWebGLRenderer?: boolean }} */ (renderer)?.isWebGLRenderer)) {
    throw new LtcbakeError('"ltcbake/three" needs a WebGLRenderer; for a WebGPURenderer import "ltcbake/three-webgpu"');
  }
  checkEngine({ REVISION, ShaderChunk });
  const call = ++callCount;
  const resolved = await resolveOptions(options, "glsl");
  const state = states.get(renderer) ?? { programs: new Programs(renderer), call };
  states.set(renderer, state);
  // A later call, with less to load, has already replaced this one.
  if (state.call > call) return { undo() {} };
  state.undo?.();

  const table = resolved.texture && tableTexture(PARTS, resolved.texture);
  const frames = followLights(renderer, state.programs);
  const editor = makeEditor(renderer.getContext(), resolved, table, frames.uniforms);
  state.programs.setEditor(editor, (program) => STANDARD_KEY.test(program.cacheKey));
  const undo = () => {
    if (state.undo !== undo) return;
    state.undo = undefined;
    frames.stop();
    state.programs.setEditor(undefined, editor.hasEdited);
    editor.dispose();
  };
  Object.assign(state, { call, undo });
  return { undo };
}

/**
 * Gives three.js's own isotropic shader ltcbake's tables, in place of `RectAreaLightUniformsLib.init()`. As with that,
 * call it before the first frame.
 * @param {import("../../shared/table.js").Table | string | URL} [table] An isotropic table that you baked, or its manifest's URL.
 * @returns {Promise<void>}
 */
export async function useIsotropicTables(table) {
  Object.assign(UniformsLib, isotropicTextures(PARTS, await resolveIsotropic(table)));
}
