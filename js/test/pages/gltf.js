// The stage's spheres as a glTF file, so that an engine's own loader sets up their materials.
import { SPHERES, bumps, mapBytes, sphereVertices } from "./stage.js";
import { base64 } from "./tools.js";

function sphere(mirrored) {
  const { positions, uvs, tangents, indices } = sphereVertices(mirrored);
  const floats = (type, values) => ({ type, componentType: 5126, values: Float32Array.from(values) });
  return [
    { ...floats("VEC3", positions), min: [-1, -1, -1], max: [1, 1, 1] },
    floats("VEC2", uvs),
    floats("VEC4", tangents),
    { type: "SCALAR", componentType: 5123, values: Uint16Array.from(indices) },
  ];
}

function image(colour) {
  const canvas = Object.assign(document.createElement("canvas"), { width: 64, height: 64 });
  canvas.getContext("2d").putImageData(new ImageData(Uint8ClampedArray.from(mapBytes(colour)), 64), 0, 0);
  return { uri: canvas.toDataURL() };
}

export const [SWIRL, BUMPS] = [{ index: 0 }, { index: 1 }];
const IMAGES = [(u, v) => [0.5 + 0.5 * Math.cos(u + v), 0.5 + 0.5 * Math.sin(u + v), 0.6 + 0.4 * Math.sin(3 * v)], bumps].map(image);

/** What makes the spheres brushed and coated. */
export const COATED = {
  pbr: { baseColorFactor: [1, 0.7, 0.4, 1], roughnessFactor: 0.35 },
  anisotropy: { anisotropyStrength: 0.8, anisotropyRotation: 0.5 },
  extensions: { KHR_materials_clearcoat: { clearcoatFactor: 0.5, clearcoatRoughnessFactor: 0.3 } },
};

/**
 * The file's URL. The spheres are white metal, with `pbr`, `anisotropy`, `extensions` and `material` on top. An
 * `anisotropy` of null leaves that extension out. `light` has an area `light` and the `node` that it hangs on.
 */
export function spheresUrl({ pbr, anisotropy, extensions, material, light, mirrored = false, tangents = true } = {}) {
  const arrays = sphere(mirrored);
  const attributes = { POSITION: 0, NORMAL: 0, TEXCOORD_0: 1, ...(tangents && { TANGENT: 2 }) };
  const gltf = {
    asset: { version: "2.0" },
    extensionsUsed: ["KHR_materials_anisotropy", ...Object.keys(extensions ?? {})],
    scene: 0,
    scenes: [{ nodes: SPHERES.map((_, at) => at) }],
    nodes: SPHERES.map(({ position }, mesh) => ({ mesh, translation: position })),
    meshes: SPHERES.map((_, at) => ({ primitives: [{ attributes, indices: 3, material: at }] })),
    materials: SPHERES.map((it) => ({
      pbrMetallicRoughness: { roughnessFactor: it.roughness, metallicFactor: 1, ...pbr },
      extensions: {
        ...(anisotropy !== null && { KHR_materials_anisotropy: { anisotropyStrength: it.anisotropy, ...anisotropy } }),
        ...extensions,
      },
      ...material,
    })),
    images: IMAGES,
    textures: IMAGES.map((_, source) => ({ source, sampler: 0 })),
    samplers: [{ minFilter: 9729, magFilter: 9729 }],
    buffers: arrays.map(({ values }) => ({
      byteLength: values.byteLength,
      uri: `data:application/octet-stream;base64,${base64(values)}`,
    })),
    bufferViews: arrays.map(({ values }, buffer) => ({ buffer, byteLength: values.byteLength })),
    accessors: arrays.map(({ values, ...rest }, at) => ({
      ...rest,
      bufferView: at,
      count: values.length / (Number(rest.type[3]) || 1),
    })),
  };
  if (light) {
    gltf.extensionsUsed.push("EXT_lights_area");
    gltf.extensions = { EXT_lights_area: { lights: [light.light] } };
    gltf.scenes[0].nodes.push(gltf.nodes.push({ ...light.node, extensions: { EXT_lights_area: { light: 0 } } }) - 1);
  }
  return URL.createObjectURL(new Blob([JSON.stringify(gltf)]));
}
