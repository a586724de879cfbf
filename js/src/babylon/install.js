// The plug-in for Babylon.js, on WebGL 2 and WebGPU.
import { checkEngine, checkScene, checkShader } from "./checks.js";
import { watchMaterials } from "./materials.js";
import { installed } from "./plugin.js";
import { dropShaders } from "./rebuild.js";
import { shaderEditor } from "./shader.js";
import { fillStockTables, reserveStockTables, setStockTables, tableTexture } from "./textures.js";
import { resolveIsotropic, resolveOptions } from "../shared/options.js";

/** @typedef {import("@babylonjs/core/scene.js").Scene} Scene */
/** @typedef {import("../shared/options.js").Installation} Installation */

/** A number for each shader text, so that installations which shade alike share their shaders. @type {Map<string, number>} */
const ids = new Map();

/**
 * Makes every RectAreaLight right on every PBR material of this scene, now or later. A second call on the same scene
 * replaces the first. Await it before you make the first such light, or Babylon.js starts to download its own tables.
 * @param {Scene} scene @param {import("../shared/options.js").Options} [options]
 * @returns {Promise<Installation>}
 */
export async function installAreaLights(scene, options = {}) {
  checkScene(scene);
  const language = checkEngine(scene);
  const [resolved] = await Promise.all([resolveOptions(options, language), checkShader(language)]);
  checkScene(scene);
  reserveStockTables(scene);

  installed.get(scene)?.remove();
  const { texture, source } = resolved;
  const id = ids.get(source) ?? ids.size + 1;
  ids.set(source, id);
  const lights = {
    id,
    table: texture && tableTexture(scene, texture),
    edit: shaderEditor(resolved, language, scene.getEngine().supportsUniformBuffers),
    remove() {
      installed.delete(scene);
      stopWatching();
      scene.onDisposeObservable.remove(onDispose);
      lights.table?.dispose();
    },
  };
  installed.set(scene, lights);
  const stopWatching = watchMaterials(scene);
  const onDispose = scene.onDisposeObservable.add(lights.remove);
  dropShaders(scene);
  return {
    undo() {
      if (installed.get(scene) !== lights) return;
      lights.remove();
      fillStockTables(scene);
      dropShaders(scene);
    },
  };
}

/**
 * Gives Babylon.js's own isotropic shader ltcbake's tables in this scene. Await it before you make the first area light,
 * and Babylon.js downloads none of its own.
 * @param {Scene} scene
 * @param {import("../shared/table.js").Table | string | URL} [table] An isotropic table that you baked, or its manifest's URL.
 * @returns {Promise<void>}
 */
export async function useIsotropicTables(scene, table) {
  checkScene(scene);
  const textures = await resolveIsotropic(table);
  checkScene(scene);
  setStockTables(scene, textures);
}
