// ltcbake's shader functions, as functions of nodes.
import * as THREE from "three/webgpu";
import shaders from "../../built/shaders/three-webgpu.js";

/** @typedef {import("./shading.js").Node} Node */
/** @typedef {ReturnType<typeof nativeFunctions>} Native */

/** @type {Record<string, Node>} */
const tsl = THREE.TSL;

/** A material's own code may hold an ltcbake include too, and a name cannot be declared twice. @param {string} text @returns {string} */
const withPrivateNames = (text) => text.replace(/\b(?=ltc|Ltc|LTC_|LTCBAKE_)/g, "plugin_");

/** A texture as the argument of a GLSL function. three.js takes a type such as `sampler3D` to mean a separate sampler. */
class CombinedSampler extends THREE.Node {
  /** @param {Node} textureNode @param {string} type */
  constructor(textureNode, type) {
    super(type);
    this.textureNode = textureNode;
  }

  /** @param {THREE.NodeBuilder} builder @returns {string} */
  build(builder) {
    return this.textureNode.build(builder, this.nodeType);
  }
}

/**
 * Each function is that of this folder's shader of the same name. A shader holds the text of only those that it calls.
 * @param {import("../shared/options.js").Resolved} resolved @param {"glsl" | "wgsl"} language @param {THREE.Data3DTexture} [table]
 */
export function nativeFunctions(resolved, language, table) {
  /** @param {string} name @returns {string} */
  const file = (name) => shaders[`${name}.${language}`];
  /** @param {string} text @param {Node[]} needs @returns {Node} */
  const code = (text, ...needs) => tsl.code(withPrivateNames(text), needs, language);
  /** @param {string} text @param {Node} need @returns {(...values: Node[]) => Node} */
  const callable = (text, need) => tsl[`${language}Fn`](withPrivateNames(text), [need]);
  /** The arguments that pass a texture. @param {string} name @param {Node} node @param {string} type @returns {Record<string, Node>} */
  const binding = (name, node, type) => (language === "wgsl" ? { [name]: node, [`${name}Sampler`]: node } : { [name]: new CombinedSampler(node, type) });

  const include = code(resolved.unbound);
  const spread = code(resolved.spread + file("aimed"), include);
  const layer = callable(file(table ? "table-layer" : "layer"), include);
  const tableBinding = table && binding("table", tsl.texture3D(table), "texture3D");
  return {
    /** @param {Record<string, Node>} values @returns {Node} */
    layer: (values) => layer({ ...tableBinding, ...values }),
    unstretch: callable(file("tangent"), include),
    aim: callable(file("aim"), spread),
    spoke: callable(file("spoke"), spread),
  };
}
