// Reaches every StandardMaterial that a device draws, without leaving anything on the materials. The device's own
// chunks would not do: the engine's shader cache ignores changes to them, and a material's chunks hide them.
import { MeshInstance, StandardMaterial } from "playcanvas";
import { requireHooks } from "./error.js";

/** @typedef {import("playcanvas").StandardMaterialOptions} ShaderOptions */
/** @typedef {(options: ShaderOptions, material: StandardMaterial) => void} Amend */

/**
 * Wraps a method, and returns the function that unwraps it. If someone else has wrapped it since, the wrapper stays in
 * their chain and does nothing.
 * @param {any} prototype @param {string} name @param {(self: any, values: any[], original: Function) => unknown} around
 * @returns {() => void}
 */
function wrap(prototype, name, around) {
  const original = prototype[name];
  let active = true;
  /** @this {unknown} @param {unknown[]} values */
  function wrapper(...values) {
    return active ? around(this, values, original) : original.apply(this, values);
  }
  prototype[name] = wrapper;
  return () => {
    active = false;
    if (prototype[name] === wrapper) prototype[name] = original;
  };
}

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
  const unwrapInstance = wrap(MeshInstance.prototype, "getShaderInstance", (instance, values, original) => {
    const { material, mesh } = instance;
    if (!seen.has(material) && material instanceof StandardMaterial && mesh.device === device) {
      const reference = new WeakRef(material);
      seen.add(material);
      references.add(reference);
      collected.register(material, reference);
      material.clearVariants();
    }
    return original.apply(instance, values);
  });

  const unwrapVariant = wrap(StandardMaterial.prototype, "getShaderVariant", (material, values, original) => {
    if (values[0].device !== device) return original.apply(material, values);
    const own = material.onUpdateShader;
    material.onUpdateShader = (/** @type {ShaderOptions} */ given) => {
      const options = own ? own.call(material, given) : given;
      amend(options, material);
      return options;
    };
    try {
      return original.apply(material, values);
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
