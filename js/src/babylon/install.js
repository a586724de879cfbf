// The plug-in for Babylon.js, on WebGL 2 and WebGPU.
import { Material } from "@babylonjs/core/Materials/material.js";
import { MaterialPluginEvent } from "@babylonjs/core/Materials/materialPluginEvent.js";
import { adopt, hasAreaLight, installed, isAdopted, refuseIfUnserved } from "./plugin.js";
import { checkShader, fragmentCode } from "./shader.js";
import { hasStockTables, setStockTables, tableTexture } from "./textures.js";
import { LtcbakeError } from "../shared/error.js";
import { resolveIsotropic, resolveOptions } from "../shared/options.js";

/** @typedef {import("@babylonjs/core/scene.js").Scene} Scene */
/** @typedef {import("../shared/options.js").Installation} Installation */

let installationCount = 0;

/** @param {Scene} scene @returns {void} */
function checkScene(scene) {
  if (scene?.getClassName?.() !== "Scene") throw new LtcbakeError('"ltcbake/babylon" needs a Scene of Babylon.js');
  if (scene.isDisposed) throw new LtcbakeError("the scene has been disposed of");
}

/** Those that the meshes are drawn with, which the scene need not list. @param {Scene["meshes"]} meshes */
function materialsOf(meshes) {
  return meshes.flatMap((mesh) => (mesh.material && mesh.subMeshes?.flatMap((part) => part.getMaterial() ?? [])) ?? []);
}

/** @param {Scene} scene @returns {Material[]} */
const allMaterials = (scene) => [...new Set([...scene.materials, ...materialsOf(scene.meshes)])];

/**
 * Unlike marking them dirty, this reaches frozen materials, and draws no frame with a table that is gone.
 * @param {Scene} scene
 */
function dropShaders(scene) {
  for (const mesh of scene.meshes) if (materialsOf([mesh]).some(isAdopted)) mesh.resetDrawCache();
  scene.resetCachedMaterial();
}

/**
 * Makes every RectAreaLight right on every PBR material of this scene, now or later. A second call on the same scene
 * replaces the first. Await it before you make the first such light, or Babylon.js starts to download its own tables.
 * @param {Scene} scene @param {import("../shared/options.js").Options} [options]
 * @returns {Promise<Installation>}
 */
export async function installAreaLights(scene, options = {}) {
  checkScene(scene);
  const engine = scene.getEngine();
  if (!engine.isWebGPU && !(/** @type {{ webGLVersion?: number }} */ (engine).webGLVersion === 2)) {
    throw new LtcbakeError("Babylon.js must run on WebGL 2 or WebGPU");
  }
  const language = engine.isWebGPU ? "wgsl" : "glsl";
  // Other materials keep the engine's own light, and none is drawn before that has its tables.
  const [{ texture, source }, isotropic] = await Promise.all([
    resolveOptions(options, language),
    hasStockTables(scene) ? undefined : resolveIsotropic(),
    checkShader(language),
  ]);
  checkScene(scene);
  materialsOf(scene.meshes.filter(hasAreaLight)).forEach(refuseIfUnserved);
  if (isotropic && !hasStockTables(scene)) setStockTables(scene, isotropic);

  installed.get(scene)?.undo();
  const lights = {
    id: ++installationCount,
    table: texture && tableTexture(scene, texture),
    code: fragmentCode(source, language, engine.supportsUniformBuffers),
    undo() {
      if (installed.get(scene) !== lights) return;
      installed.delete(scene);
      observers.forEach((observer) => observer.remove());
      dropShaders(scene);
      lights.table?.dispose();
    },
  };
  const observers = [
    Material.OnEventObservable.add((made) => made.getScene() === scene && adopt(made), MaterialPluginEvent.Created),
    // An asset container may bring materials that were made before this call.
    scene.onNewMaterialAddedObservable.add((added) => scene.materials.includes(added) && adopt(added)),
    scene.onDisposeObservable.add(lights.undo),
  ];
  installed.set(scene, lights);
  allMaterials(scene).forEach(adopt);
  dropShaders(scene);
  return { undo: lights.undo };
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
