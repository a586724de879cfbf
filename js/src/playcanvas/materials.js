// Reaches every StandardMaterial that a device draws, without leaving anything on the materials. The device's own
// chunks would not do: the engine's shader cache ignores changes to them, and a material's chunks hide them.
import { LitMaterial, MeshInstance, ShaderPass, StandardMaterial } from "playcanvas";
import { requireHooks } from "../shared/error.js";
import { wrap } from "../shared/wrap.js";

/** @typedef {import("playcanvas").StandardMaterialOptions} ShaderOptions */
/** @typedef {import("playcanvas").Material} Material */
/** @typedef {(options: ShaderOptions, material: StandardMaterial) => void} Amend */
/** @typedef {typeof import("../shared/warn.js").warnOfStockLight} KeepStock */

/** Throws unless the engine has the methods that are wrapped below. @param {string} engine @returns {void} */
export function checkMethods(engine) {
  const methods = (/** @type {Function} */ { prototype }) => Object.getOwnPropertyNames(prototype).join();
  requireHooks(engine, "StandardMaterial", methods(StandardMaterial), ["getShaderVariant"]);
  requireHooks(engine, "MeshInstance", methods(MeshInstance), ["getShaderInstance"]);
}

/**
 * Puts `amend` after the material's own `onUpdateShader`, for one call. The property is defined and not assigned,
 * because it may be an accessor that chains whatever it is given.
 * @param {StandardMaterial} material @param {Amend} amend
 * @returns {(() => void) | undefined} Gives the material its own property back. Nothing if that is locked.
 */
function lendHook(material, amend) {
  const descriptor = Object.getOwnPropertyDescriptor(material, "onUpdateShader");
  let lent = true;
  const restore = () => {
    if (lent && descriptor) Object.defineProperty(material, "onUpdateShader", descriptor);
    else if (lent) Reflect.deleteProperty(material, "onUpdateShader");
    lent = false;
  };
  const value = (/** @type {ShaderOptions} */ given) => {
    restore();
    const options = material.onUpdateShader ? material.onUpdateShader(given) : given;
    amend(options, material);
    return options;
  };
  return Reflect.defineProperty(material, "onUpdateShader", { value, ...(!descriptor && { configurable: true }) }) ? restore : undefined;
}

/**
 * Lets `amend` change the options of each shader for this device, after the material's own `onUpdateShader`.
 * @param {import("playcanvas").GraphicsDevice} device @param {Amend} amend
 * @param {KeepStock} keepStock Hears of each material that is out of `amend`'s reach and is compiled with area lights.
 * @returns {() => void} Ends that, and drops the amended shaders.
 */
export function amendMaterials(device, amend, keepStock) {
  /** @type {WeakSet<Material>} */
  const seen = new WeakSet();
  /** The same materials, to go through when this ends. @type {Set<WeakRef<Material>>} */
  const references = new Set();
  const collected = new FinalizationRegistry((/** @type {WeakRef<Material>} */ it) => references.delete(it));

  // `scene.updateShaders` would miss a material that has its shaders already and is not in the scene just now.
  const unwrapInstance = wrap(MeshInstance.prototype, "getShaderInstance", (instance, inner) => {
    const { material, mesh } = instance;
    if (!seen.has(material) && (material instanceof StandardMaterial || material instanceof LitMaterial) && mesh.device === device) {
      const reference = new WeakRef(material);
      seen.add(material);
      references.add(reference);
      collected.register(material, reference);
      material.clearVariants();
    }
    return inner();
  });

  /** @param {import("playcanvas").Shader | null} shader @param {Parameters<KeepStock>} report */
  const reported = (shader, ...report) => {
    if (shader?.definition.fshader?.includes("areaLightsLutTex")) keepStock(...report);
    return shader;
  };

  /** The engine's types leave out `isForward`. @param {number} pass @returns {boolean} */
  const isLit = (pass) => Reflect.get(ShaderPass.get(device).getByIndex(pass), "isForward");

  const unwrapVariant = wrap(StandardMaterial.prototype, "getShaderVariant", (material, inner, parameters) => {
    if (parameters.device !== device || !isLit(parameters.pass)) return inner();
    const restore = lendHook(material, amend);
    if (!restore) return reported(inner(), material, "StandardMaterial", "its onUpdateShader cannot be redefined");
    try {
      return inner();
    } finally {
      restore();
    }
  });

  const unwrapLit = wrap(LitMaterial.prototype, "getShaderVariant", (material, inner, parameters) =>
    parameters.device === device ? reported(inner(), material, "LitMaterial", "only StandardMaterial is served") : inner(),
  );

  return () => {
    unwrapLit();
    unwrapVariant();
    unwrapInstance();
    for (const reference of references) reference.deref()?.clearVariants();
    references.clear();
  };
}
