// Makes a scene that is already drawn build its shaders again, however much of it the app has frozen.
import { materialsOf } from "./materials.js";
import { AreaLightsPlugin } from "./plugin.js";

/** @typedef {import("@babylonjs/core").Scene} Scene */
/** @typedef {import("@babylonjs/core").Mesh} Mesh */

/**
 * After `freezeActiveMeshes`, a mesh asks for a shader only if its material has changed, and would vanish for good. It
 * is made to forget its material until a frame has been drawn with every shader ready.
 * @param {Scene} scene @param {Mesh[]} meshes @returns {void}
 */
function wakeFrozen(scene, meshes) {
  const frozen = meshes.filter((mesh) => mesh._instanceDataStorage?.isFrozen);
  if (frozen.length === 0) return;
  const forget = (/** @type {Mesh} */ mesh) => void (mesh["_internalMeshDataInfo"]._effectiveMaterial = null);
  frozen.forEach((mesh) => mesh.onBeforeRenderObservable.add(forget));
  const stop = () => frozen.forEach((mesh) => mesh.onBeforeRenderObservable.removeCallback(forget));
  scene.executeWhenReady(() => scene.onAfterRenderObservable.addOnce(stop));
}

/**
 * A snapshot holds the old shaders. One that was taken before the new ones are ready would lack their meshes.
 * @param {Scene} scene @returns {void}
 */
function renewSnapshot(scene) {
  const engine = scene.getEngine();
  if (!engine.snapshotRendering) return;
  const mode = engine.snapshotRenderingMode;
  engine.snapshotRendering = false;
  scene.executeWhenReady(() => Object.assign(engine, { snapshotRenderingMode: mode, snapshotRendering: true }));
}

/**
 * Unlike marking them dirty, this reaches frozen materials, and draws no frame with a table that is gone.
 * @param {Scene} scene @returns {void}
 */
export function dropShaders(scene) {
  const meshes = scene.meshes.filter(
    (mesh) => materialsOf(mesh).some(AreaLightsPlugin.isOn) || mesh.lightSources.some((light) => light.getClassName() === "RectAreaLight"),
  );
  meshes.forEach((mesh) => mesh.resetDrawCache());
  scene.resetCachedMaterial();
  wakeFrozen(scene, /** @type {Mesh[]} */ (meshes));
  renewSnapshot(scene);
}
