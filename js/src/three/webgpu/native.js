// ltcbake's shader functions, as functions of nodes.
import * as THREE from "three/webgpu";
import lightShaders from "../../../built/shaders/three/common.js";
import shaders from "../../../built/shaders/three/webgpu.js";
import { LtcbakeError, filled } from "../../shared/error.js";
import { tsl } from "./nodes.js";

/** @typedef {import("./nodes.js").Node} Node */
/** @typedef {ReturnType<typeof nativeFunctions>} Native */

/**
 * A material's own code may hold an ltcbake include too, and a name cannot be declared twice. A user's table comes with
 * its names baked in, so `shader.prefix` cannot part the two.
 * @param {string} text @returns {string}
 */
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
 * The functions of calls.glsl and layer.glsl. A shader holds the text of only those that it calls.
 * @param {import("../../shared/options.js").Resolved} resolved @param {"glsl" | "wgsl"} language @param {THREE.Data3DTexture} [table]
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
  const lights = code(resolved.studio ?? lightShaders[`shapes.${language}`] + lightShaders[`studio.${language}`], spread);
  const calls = file("calls").split(/^(?!return)(?=\w+ ltcbake\w+\()/m);
  /** @param {string} name @param {Node} need @returns {(...values: Node[]) => Node} */
  function call(name, need) {
    const found = calls.find((text) => text.split("(")[0].endsWith(` ltcbake${name}`));
    if (!found) throw new LtcbakeError(`the package's shader has no ltcbake${name}, so its build is damaged`);
    return callable(found, need);
  }
  /** @param {string} name @returns {(values: Record<string, Node>) => Node} */
  function withAtlas(name) {
    const colour = call(name, lights);
    return (values) => colour({ ...values, ...binding("emission", values.emission, "texture") });
  }

  const layerText = file(table ? "table-layer" : "layer");
  /** @param {string} shape @returns {(values: Node) => Node} */
  const roundLayer = (shape) => callable(filled(filled(layerText, "Layer(", `${shape}Layer(`), "Rectangle(", `${shape}Light(`), lights);
  const layers = { rectangle: callable(layerText, include), disk: roundLayer("Disk"), sphere: roundLayer("Sphere"), tube: roundLayer("Tube") };
  const tableBinding = table && binding("table", tsl.texture3D(table), "texture3D");
  return {
    /** @param {import("../common/types.js").Shape} shape @param {Record<string, Node>} values @returns {Node} */
    layer: (shape, values) => layers[shape]({ ...tableBinding, ...values }),
    unstretch: call("Unstretch", include),
    aim: call("Aim", spread),
    spoke: call("AimedSpoke", spread),
    facing: { sphere: call("ForSphere", lights), tube: call("ForTube", lights) },
    seen: call("Seen", lights),
    reflected: withAtlas("Reflected"),
    scattered: withAtlas("Scattered"),
  };
}
