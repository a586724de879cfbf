// Reaches every StandardMaterial that a device draws, without leaving anything on the materials. The device's own
// chunks would not do: the engine's shader cache ignores changes to them, and a material's chunks hide them.
import { MeshInstance, StandardMaterial } from "playcanvas";
import { requireHooks } from "../shared/error.js";
import { wrap } from "../shared/wrap.js";

/** @typedef {import("playcanvas").StandardMaterialOptions} ShaderOptions */
/** @typedef {(options: ShaderOptions, material: StandardMaterial) => void} Amend */

/** Throws unless the engine has the methods that are wrapped below. @param {string} engine @returns {void} */
export function checkMethods(engine) {
  const methods = (/** @type {Function} */ { prototype }) => Object.getOwnPropertyNames(prototype).join();
  requireHooks(engine, "StandardMaterial", methods(StandardMaterial), ["getShaderVariant"]);
  requireHooks(engine, "MeshInstance", methods(MeshInstance), ["getShaderInstance"]);
}

/**
 * Lets `amend` change the options of each shader for this device, after the material's own `onUpdateShader`.
 * @param {import("playcanvas").GraphicsDevice} device @param {Amend} amend
 * @returns {() => void} Ends that, and drops the amended shaders.
 */
export function amendMaterials(device, amend) {
  /** @type {WeakSet<StandardMaterial>} */
  const seen = new WeakSet();
  /** The same materials, to go through when this ends. @type {Set<WeakRef<StandardMaterial>>} */
  const references = new Set();
  const collected = new FinalizationRegistry((/** @type {WeakRef<StandardMaterial>} */ it) => references.delete(it));

  // `scene.updateShaders` would miss a material that has its shaders already and is not in the scene just now.
  const unwrapInstance = wrap(MeshInstance.prototype, "getShaderInstance", (instance, inner) => {
    const { material, mesh } = instance;
    if (!seen.has(material) && material instanceof StandardMaterial && mesh.device === device) {
      const reference = new WeakRef(material);
      seen.add(material);
      references.add(reference);
      collected.register(material, reference);
      material.clearVariants();
    }
    return inner();
  });

  const unwrapVariant = wrap(StandardMaterial.prototype, "getShaderVariant", (material, inner, parameters) => {
    if (parameters.device !== device) return inner();
    const own = material.onUpdateShader;
    material.onUpdateShader = (/** @type {ShaderOptions} */ given) => {
      const options = own ? own.call(material, given) : given;
      amend(options, material);
      return options;
    };
    try {
      return inner();
    } finally {
      material.onUpdateShader = own;
    }
  });

  return () => {
    unwrapVariant();
    unwrapInstance();
    for (const reference of references) reference.deref()?.clearVariants();
    references.clear();
  };
}
