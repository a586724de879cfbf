// The stage's spheres as a glTF file, so that the engine's own loader sets up their materials.
import { SPHERES } from "./stage.js";

const [AROUND, DOWN] = [64, 32];

/** glTF's attributes for a sphere. With `mirrored`, u runs the other way, as on the mirrored half of a model. */
function sphere(mirrored) {
  const sign = mirrored ? -1 : 1;
  const [positions, uvs, tangents, indices] = [[], [], [], []];
  for (let row = 0; row <= DOWN; row++) {
    for (let column = 0; column <= AROUND; column++) {
      const [phi, theta] = [Math.PI * ((2 * column) / AROUND - 1), (Math.PI * row) / DOWN];
      positions.push(Math.sin(theta) * Math.sin(phi), Math.cos(theta), Math.sin(theta) * Math.cos(phi));
      uvs.push(0.5 + sign * (column / AROUND - 0.5), row / DOWN);
      tangents.push(sign * Math.cos(phi), 0, -sign * Math.sin(phi), sign);
      const [at, below] = [row * (AROUND + 1) + column, (row + 1) * (AROUND + 1) + column];
      if (row < DOWN && column < AROUND) indices.push(at, below, at + 1, at + 1, below, below + 1);
    }
  }
  const floats = (type, values) => ({ type, componentType: 5126, values: Float32Array.from(values) });
  return [
    { ...floats("VEC3", positions), min: [-1, -1, -1], max: [1, 1, 1] },
    floats("VEC2", uvs),
    floats("VEC4", tangents),
    { type: "SCALAR", componentType: 5123, values: Uint16Array.from(indices) },
  ];
}

/** A smooth map. `colour` gives RGB in 0..1 for an angle along u and one along v. */
function image(colour) {
  const texel = (_, at) => [...colour(((at % 64) * Math.PI) / 32, (Math.floor(at / 64) * Math.PI) / 32), 1];
  const bytes = Uint8ClampedArray.from(Array.from({ length: 64 * 64 }, texel).flat(), (value) => 255 * value);
  const canvas = Object.assign(document.createElement("canvas"), { width: 64, height: 64 });
  canvas.getContext("2d").putImageData(new ImageData(bytes, 64), 0, 0);
  return { uri: canvas.toDataURL() };
}

export const [SWIRL, BUMPS] = [{ index: 0 }, { index: 1 }];
const IMAGES = [
  image((u, v) => [0.5 + 0.5 * Math.cos(u + v), 0.5 + 0.5 * Math.sin(u + v), 0.6 + 0.4 * Math.sin(3 * v)]),
  image((u, v) => [0.5 + 0.12 * Math.sin(4 * u), 0.5 + 0.12 * Math.sin(3 * v), 1]),
];

/**
 * The file's URL. The spheres are white metal, with `pbr`, `anisotropy`, `extensions` and `material` on top. An
 * `anisotropy` of null leaves that extension out.
 */
export function spheresUrl({ pbr, anisotropy, extensions, material, mirrored = false, tangents = true } = {}) {
  const arrays = sphere(mirrored);
  const base64 = (values) => btoa(Array.from(new Uint8Array(values.buffer), (byte) => String.fromCharCode(byte)).join(""));
  const attributes = { POSITION: 0, NORMAL: 0, TEXCOORD_0: 1, ...(tangents && { TANGENT: 2 }) };
  const gltf = {
    asset: { version: "2.0" },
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
  return URL.createObjectURL(new Blob([JSON.stringify(gltf)]));
}
