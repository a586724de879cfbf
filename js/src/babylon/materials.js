// Finds a scene's materials. PBR materials get the plug-in, and any that keeps the stock light gets its tables.
import { Material } from "@babylonjs/core/Materials/material.js";
import { MaterialPluginEvent } from "@babylonjs/core/Materials/materialPluginEvent.js";
import { PBRBaseMaterial } from "@babylonjs/core/Materials/PBR/pbrBaseMaterial.js";
import { AreaLightsPlugin, installed } from "./plugin.js";
import { hasOurLights } from "./shader.js";
import { fillStockTables } from "./textures.js";
import { warnOfStockLight } from "../shared/warn.js";
import { wrap } from "../shared/wrap.js";

/** @typedef {import("@babylonjs/core").Scene} Scene */
/** @typedef {import("@babylonjs/core").AbstractMesh} Mesh */

/** The materials and meshes that have our observer. It idles after an undo. @type {WeakSet<Material | Mesh>} */
const observed = new WeakSet();

/** The other classes that announce their shaders, or have none. Those of "@babylonjs/materials" stay silent. */
const ANNOUNCING = ["StandardMaterial", "NodeMaterial", "OpenPBRMaterial", "ShaderMaterial", "MultiMaterial"];

/** Those that it is drawn with, which the scene need not list. @param {Mesh} mesh @returns {Material[]} */
export function materialsOf({ material }) {
  if (!material) return [];
  const { subMaterials = [material] } = /** @type {{ subMaterials?: (Material | null)[] }} */ (material);
  return subMaterials.filter((part) => part !== null && part !== undefined);
}

/** @param {Material} material @param {string} cause @returns {void} */
function keepStockLight(material, cause) {
  fillStockTables(material.getScene());
  warnOfStockLight(material, material.getClassName(), cause);
}

/**
 * Judges by the shader, so that a material which no rectangle lights costs neither a warning nor a table.
 * @param {Material} material @param {import("@babylonjs/core").Effect} effect @returns {void}
 */
function inspect(material, effect) {
  const has = (/** @type {string} */ define) => new RegExp(`^#define ${define}\\b`, "m").test(effect.defines);
  if (!installed.has(material.getScene())) return;
  if (!has("AREALIGHTSUPPORTED") || !has("AREALIGHT\\d+") || has("(UNLIT|MAXLIGHTCOUNT 0)")) return;
  if (!(material instanceof PBRBaseMaterial)) keepStockLight(material, "only PBRMaterial and its kin are served");
  else if (has("LTCBAKE 0")) keepStockLight(material, "it forces GLSL, and on WebGPU only WGSL is served");
  else {
    effect.executeWhenCompiled(({ fragmentSourceCodeBeforeMigration: code }) => {
      // An app may have cleared the text from the engine's cache.
      if (code && !hasOurLights(code)) keepStockLight(material, "other code has changed how its shader handles area lights");
    });
  }
}

/** Inspects each new shader of a material that does not announce them. @param {Material} material @returns {void} */
function watchSilent(material) {
  const seen = new WeakSet();
  wrap(material, "isReadyForSubMesh", (_, inner, _mesh, subMesh) => {
    const isReady = inner();
    const effect = subMesh?.effect;
    if (effect && !seen.has(effect) && installed.has(material.getScene())) {
      seen.add(effect);
      inspect(material, effect);
    }
    return isReady;
  });
}

/** @param {Material} material @returns {void} */
function adopt(material) {
  if (observed.has(material)) return;
  observed.add(material);
  material.onEffectCreatedObservable.add(({ effect }) => inspect(material, effect));
  if (material instanceof PBRBaseMaterial) new AreaLightsPlugin(material);
  else if (!ANNOUNCING.includes(material.getClassName())) watchSilent(material);
}

/** @param {Mesh} mesh @returns {void} */
function adoptFrom(mesh) {
  if (!installed.has(mesh.getScene()) || mesh.isDisposed()) return;
  materialsOf(mesh).forEach(adopt);
  if (observed.has(mesh)) return;
  observed.add(mesh);
  mesh.onMaterialChangedObservable.add(() => adoptFrom(mesh));
}

/** Adopts the scene's materials, now and later. @param {Scene} scene @returns {() => void} Stops it. */
export function watchMaterials(scene) {
  scene.materials.forEach(adopt);
  scene.meshes.forEach(adoptFrom);
  const observers = [
    Material.OnEventObservable.add((made) => made.getScene() === scene && adopt(made), MaterialPluginEvent.Created),
    // An asset container may bring materials that were made before this call, with their meshes or without.
    scene.onNewMaterialAddedObservable.add((added) => scene.materials.includes(added) && adopt(added)),
    scene.onNewMeshAddedObservable.add(adoptFrom),
  ];
  // Only a deferred removal keeps the engine's count of observers right.
  return () => observers.forEach((observer) => observer.remove(true));
}
