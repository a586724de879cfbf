// The plug-in for three.js's WebGLRenderer.
import * as THREE from "three";
import shaders from "../../built/shaders/three.js";
import { LtcbakeError, requireHooks } from "../shared/error.js";
import { resolveIsotropic, resolveOptions } from "../shared/options.js";
import { isotropicTextures, tableTexture } from "./textures.js";
import { wrap } from "../shared/wrap.js";

/** @typedef {import("../shared/options.js").Installation} Installation */

const ENGINE = `three.js r${THREE.REVISION}`;
const MAIN = /void\s+main\s*\(\s*\)/;

/** The lights are added before the first of these that a user's own hook has left in the shader. */
const ANCHORS = ["#include <lights_fragment_maps>", "#include <lights_fragment_end>", "vec3 totalDiffuse ="];

/** @type {WeakMap<THREE.WebGLRenderer, Installation>} */
const installations = new WeakMap();
let installationCount = 0;

/** @returns {void} */
function checkEngine() {
  /** @type {[keyof typeof THREE.ShaderChunk, (string | RegExp)[]][]} */
  const needs = [
    ["meshphysical_frag", [MAIN, ANCHORS[0], "#include <lights_fragment_begin>"]],
    ["lights_fragment_begin", ["defined( RE_Direct_RectArea )", "geometryClearcoatNormal", "material.dfg =", "rectAreaLights[ i ]"]],
    ["lights_physical_fragment", ["material.alphaT", "tbn[ 0 ] * anisotropyV.x + tbn[ 1 ] * anisotropyV.y"]],
    ["lights_physical_pars_fragment", ["specularColorBlended", "diffuseContribution", "clearcoatSpecularDirect"]],
  ];
  for (const [chunk, hooks] of needs) requireHooks(ENGINE, chunk, THREE.ShaderChunk[chunk], hooks);
}

/** @param {string} fragment @param {string} source @param {THREE.Material} material @returns {string} */
function patch(fragment, source, material) {
  const anchor = ANCHORS.find((it) => fragment.includes(it));
  if (!anchor || !MAIN.test(fragment)) {
    throw new LtcbakeError(`the onBeforeCompile of the material "${material.name}" must leave one of: ${ANCHORS.join(", ")}`);
  }
  const withLights = (/** @type {string} */ text) => `\n#if NUM_RECT_AREA_LIGHTS > 0\n${text}\n#endif\n`;
  return fragment
    .replace(anchor, () => withLights(shaders["main.glsl"]) + anchor)
    .replace(MAIN, (main) => withLights(source + shaders["pars.glsl"]) + main);
}

/**
 * Sets some of an object's methods, and returns the function that puts the earlier ones back.
 * @template {object} T @param {T} target @param {Partial<T>} methods @returns {() => void}
 */
function lend(target, methods) {
  const earlier = Object.keys(methods).map((key) => /** @type {const} */ ([key, Object.getOwnPropertyDescriptor(target, key)]));
  Object.assign(target, methods);
  return () => earlier.forEach(([key, own]) => (own ? Object.defineProperty(target, key, own) : Reflect.deleteProperty(target, key)));
}

/**
 * Makes every RectAreaLight right on every MeshStandardMaterial and MeshPhysicalMaterial that this renderer draws, now
 * or later. A second call on the same renderer replaces the first.
 * @param {THREE.WebGLRenderer} renderer @param {import("../shared/options.js").Options} [options]
 * @returns {Promise<Installation>}
 */
export async function installAreaLights(renderer, options = {}) {
  if (!(/** @type {{ isWebGLRenderer?: boolean }} */ (renderer)?.isWebGLRenderer)) {
    throw new LtcbakeError('"ltcbake/three" needs a WebGLRenderer; for a WebGPURenderer import "ltcbake/three-webgpu"');
  }
  checkEngine();
  const { texture, source } = await resolveOptions(options, "glsl");
  installations.get(renderer)?.undo();
  const table = texture && tableTexture(THREE, texture);
  const key = `ltcbake ${++installationCount}`;

  /** The materials that have been compiled with the lights. @type {Set<THREE.Material>} */
  const adopted = new Set();
  const forget = (/** @type {{ target: THREE.Material }} */ { target }) => {
    adopted.delete(target);
    target.removeEventListener("dispose", forget);
  };

  /**
   * Gives a material our hooks, around its own. They stay only while the renderer works on it, so that users can go on
   * setting their own, and other renderers can share the material.
   * @param {THREE.Material} material @returns {() => void}
   */
  function hook(material) {
    if (!("isMeshStandardMaterial" in material)) return () => {};
    if (!adopted.has(material)) {
      adopted.add(material);
      material.addEventListener("dispose", forget);
      material.needsUpdate = true;
    }
    const { onBeforeCompile, customProgramCacheKey } = material;
    return lend(/** @type {THREE.Material} */ (material), {
      onBeforeCompile(shader, ...rest) {
        onBeforeCompile.call(material, shader, ...rest);
        shader.uniforms.ltcbakeTable = { value: table };
        shader.fragmentShader = patch(shader.fragmentShader, source, material);
      },
      // By default the key is the text of onBeforeCompile, which must be the user's.
      customProgramCacheKey: () => customProgramCacheKey.call(Object.create(material, { onBeforeCompile: { value: onBeforeCompile } })) + key,
    });
  }

  /** @template T @param {Iterable<THREE.Material>} materials @param {() => T} work @returns {T} */
  function withHooks(materials, work) {
    const unhooks = Array.from(materials, hook);
    try {
      return work();
    } finally {
      unhooks.forEach((unhook) => unhook());
    }
  }

  const unwrappers = [
    wrap(renderer, "renderBufferDirect", (_, inner, ...draw) => withHooks([draw[3]], inner)),
    wrap(renderer, "compile", (_, inner, /** @type {THREE.Object3D} */ scene) => {
      /** @type {Set<THREE.Material>} */
      const materials = new Set();
      scene.traverse((object) => [/** @type {THREE.Mesh} */ (object).material ?? []].flat().forEach((it) => materials.add(it)));
      return withHooks(materials, inner);
    }),
  ];

  const installation = {
    undo() {
      if (installations.get(renderer) !== installation) return;
      unwrappers.forEach((unwrap) => unwrap());
      for (const material of adopted) {
        material.needsUpdate = true;
        forget({ target: material });
      }
      table?.dispose();
      installations.delete(renderer);
    },
  };
  installations.set(renderer, installation);
  return installation;
}

/**
 * Gives three.js's own isotropic shader ltcbake's tables, in place of `RectAreaLightUniformsLib.init()`. As with that,
 * call it before the first frame.
 * @param {import("../shared/table.js").Table | string | URL} [table] An isotropic table that you baked, or its manifest's URL.
 * @returns {Promise<void>}
 */
export async function useIsotropicTables(table) {
  Object.assign(THREE.UniformsLib, isotropicTextures(THREE, await resolveIsotropic(table)));
}
