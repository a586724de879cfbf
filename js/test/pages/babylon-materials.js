// The features of Babylon.js's PBR materials, against its point lights, under each of the lights for broad lobes.
import { Constants } from "@babylonjs/core/Engines/constants.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { installAreaLights } from "../../src/babylon.js";
import { engineFor, stage, truthOf } from "./babylon-app.js";
import { draw, makeMap, rectangle } from "./babylon-scene.js";
import { BROAD_LIGHTS, errorPercent } from "./stage.js";
import { once } from "./tools.js";

function matte(material, colour) {
  material.anisotropy.isEnabled = false;
  Object.assign(material, { metallic: 0, roughness: 0.8 }).albedoColor.fromArray(colour);
}

/** As the glTF loader sets up KHR_materials_sheen. The rows have sheen roughnesses from 0.3 to 0.8. */
function velvet(material) {
  const roughness = 0.3 + (material.roughness - 0.25) / 0.9;
  matte(material, [0.03, 0.005, 0.01]);
  const color = new Color3(0.9, 0.5, 0.6);
  Object.assign(material.sheen, { isEnabled: true, useRoughnessFromMainTexture: false, albedoScaling: true, color, roughness });
}

/** As the glTF loader sets up KHR_materials_diffuse_transmission. */
function leaf(material) {
  matte(material, [0.1, 0.35, 0.05]);
  const thin = { useGltfStyleTextures: true, volumeIndexOfRefraction: 1, minimumThickness: 0, maximumThickness: 0 };
  const tintColor = new Color3(0.4, 0.8, 0.1);
  Object.assign(material.subSurface, thin, { isTranslucencyEnabled: true, translucencyIntensity: 0.6, tintColor });
}

const clay = (model) => (material) => {
  matte(material, [0.6, 0.3, 0.2]);
  Object.assign(material, { roughness: 1, baseDiffuseRoughness: 1 }).brdf.baseDiffuseModel = Constants[`MATERIAL_DIFFUSE_MODEL_${model}`];
};

export const MATERIALS = {
  plain: (material) => matte(material, [0.6, 0.3, 0.2]),
  velvet,
  "sheen alone": (material) => {
    velvet(material);
    Object.assign(material, { metallicF0Factor: 0 }).albedoColor.set(0, 0, 0);
  },
  leaf,
  "Oren-Nayar clay": clay("E_OREN_NAYAR"),
  "Burley clay": clay("BURLEY"),
  "legacy clay": clay("LEGACY"),
  "sheen linked with the albedo": (material) => {
    matte(material, [0.3, 0.05, 0.1]);
    Object.assign(material.sheen, { isEnabled: true, linkSheenWithAlbedo: true, intensity: 0.6 });
  },
  "legacy translucency": (material) => {
    leaf(material);
    Object.assign(material.subSurface, { legacyTranslucency: true, maximumThickness: 0.5 });
  },
  "metal with separable masking": (material) => {
    material.anisotropy.isEnabled = material.brdf.useSmithVisibilityHeightCorrelated = false;
    material.roughness = 0.8;
  },
  "every broad lobe under a tinted coat": (material, scene) => {
    velvet(material);
    leaf(material);
    Object.assign(material, { baseDiffuseRoughness: 1, baseDiffuseRoughnessTexture: makeMap(scene, (u) => [0.6 + 0.4 * Math.sin(u), 0, 0]) });
    Object.assign(material.clearCoat, { isEnabled: true, roughness: 0.5, isTintEnabled: true, tintColor: new Color3(0.9, 0.8, 0.5) });
    material.brdf.useLegacySpecularEnergyConservation = false;
  },
};

const reference = (name, light) => once(`${name} ${light}`, () => truthOf({ dress: MATERIALS[name], lights: [BROAD_LIGHTS[light]], grid: [14, 14] }));

/** The error under each light. */
export async function measureMaterial(name, backEnd, options, lights = Object.keys(BROAD_LIGHTS)) {
  const [scene, errors] = [await stage({ dress: MATERIALS[name], lights: [] }, await engineFor(backEnd)), {}];
  await installAreaLights(scene, options);
  for (const light of lights) {
    const lamp = rectangle(scene, BROAD_LIGHTS[light]);
    errors[light] = errorPercent(await draw(scene), await reference(name, light));
    lamp.dispose();
  }
  scene.dispose();
  return errors;
}

/** What the shader of one material holds, as it gains and loses each broad lobe between frames. */
export async function broadLobesComeAndGo() {
  const scene = await stage({ dress: MATERIALS.plain });
  const [mesh, ...rest] = scene.meshes;
  rest.forEach((it) => it.dispose());
  await installAreaLights(scene);
  const { material } = mesh;
  const changes = {
    plain: () => {},
    rough: () => (material.baseDiffuseRoughness = 0.5),
    lambert: () => (material.brdf.baseDiffuseModel = Constants.MATERIAL_DIFFUSE_MODEL_LAMBERT),
    sheen: () => (material.sheen.isEnabled = true),
    translucent: () => ([material.sheen.isEnabled, material.subSurface.isTranslucencyEnabled] = [false, true]),
  };
  const shaders = {};
  for (const [name, change] of Object.entries(changes)) {
    change();
    await draw(scene);
    const code = mesh.subMeshes[0].effect.fragmentSourceCode;
    shaders[name] = { spreads: /ltcbakeSp(read|oke)/i.test(code), samplers: code.match(/uniform \w* ?sampler/g).length };
  }
  scene.dispose();
  return shaders;
}
