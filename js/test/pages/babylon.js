// Babylon.js, against its own point lights summed over the light.
import { Engine } from "@babylonjs/core/Engines/engine.js";
import { installAreaLights, useIsotropicTables } from "../../src/babylon.js";
import { canvas, drawWith, engineFor, plainPicture, stage, truthOf, webgl } from "./babylon-app.js";
import { pointLight, sumOfPoints } from "./babylon-reference.js";
import { draw, emptyScene, makeMap, rectangle, spheres } from "./babylon-scene.js";
import { COATED, spheresUrl } from "./gltf.js";
import { BACK_LIGHT, LIGHT, SECOND_LIGHT, bumps, errorPercent, lightPoints, swirl } from "./stage.js";
import { once } from "./tools.js";

export * from "./babylon-guest.js";
export * from "./babylon-materials.js";

function mapped(material, scene) {
  material.bumpTexture = makeMap(scene, bumps);
  Object.assign(material.anisotropy, { texture: makeMap(scene, swirl), angle: 0.6 });
}

function coated(material) {
  material.metallic = 0.3;
  material.albedoColor.set(0.22, 0.015, 0.005);
  Object.assign(material.clearCoat, { isEnabled: true, roughness: 0.3 });
}

function coatAlone(material) {
  Object.assign(material, { metallic: 0, metallicF0Factor: 0 }).albedoColor.set(0, 0, 0);
  Object.assign(material.clearCoat, { isEnabled: true, roughness: material.roughness, remapF0OnInterfaceChange: false });
}

function layered(material) {
  coated(material);
  material.albedoColor.set(0.5, 0.3, 0.2);
  material.anisotropy.isEnabled = false;
  material.clearCoat.isTintEnabled = material.sheen.isEnabled = material.iridescence.isEnabled = true;
  material.clearCoat.tintColor.set(0.9, 0.8, 0.5);
  material.sheen.intensity = material.iridescence.intensity = 0.4;
  Object.assign(material.brdf, { useLegacySpecularEnergyConservation: false, baseDiffuseModel: 1, conductorSpecularModel: 1 });
}

function legacy(material) {
  Object.assign(material.anisotropy, { legacy: true, intensity: 2 * material.anisotropy.intensity - 0.85 });
  material.roughness += 0.2;
}

const isotropic = (material) => (material.anisotropy.isEnabled = false);

function blackPlastic(material) {
  isotropic(material);
  Object.assign(material, { metallic: 0 }).albedoColor.set(0, 0, 0);
}

const SCENES = {
  spheres: {},
  "black plastic under a large light from behind": { dress: blackPlastic, lights: [BACK_LIGHT], grid: [96, 24] },
  "maps, rotation and mirrored UVs, left-handed": { dress: mapped, mirrored: true, leftHanded: true },
  "meshes without tangents": { dress: (material) => (material.anisotropy.angle = 0.7), tangents: false },
  "coated paint under two lights": { dress: coated, lights: [LIGHT, { ...SECOND_LIGHT, colour: [0.2, 0.5, 1] }] },
  "a coat over black": { dress: coatAlone },
  "legacy anisotropy, negative and beyond the table": { dress: legacy },
  "a tinted coat, sheen, iridescence and the other BRDF settings": { dress: layered },
};

const reference = (setup) => once(setup, () => truthOf(setup));

export async function measure(name, backEnd, shadings) {
  const [truth, scene] = [await reference(SCENES[name]), await stage(SCENES[name], await engineFor(backEnd))];
  const errors = {};
  if (name === "spheres") {
    errors.stock = errorPercent(await draw(scene), truth);
    // The stock highlight grows with the square of the intensity, so it is at its best at 1.
    scene.lights[0].intensity = 1;
    errors.stockAtIntensity1 = errorPercent(await draw(scene), truth.map((value) => value / LIGHT.radiance));
    scene.lights[0].intensity = LIGHT.radiance;
  }
  for (const shading of shadings) errors[shading] = errorPercent(await drawWith({ shading }, scene), truth);
  return errors;
}

export async function againstOnePointLight() {
  const small = { ...LIGHT, centre: [60, 40, 80], radiance: 300, colour: [1, 0.6, 0.3] };
  const scene = emptyScene(webgl);
  spheres(scene);
  pointLight(scene, small, lightPoints(small, 1, 1)[0].intensity);
  return errorPercent(await drawWith({ shading: "precise" }, await stage({ lights: [small] })), await draw(scene));
}

export async function leavingZeroAnisotropy() {
  const faint = await stage({ dress: (material) => (material.anisotropy.intensity = 0.01) });
  return errorPercent(await drawWith({}, faint), await drawWith({}, await stage({ dress: isotropic })));
}

export async function otherSetUps() {
  const engine = new Engine(canvas());
  engine.disableUniformBuffers = true;
  const [withoutBuffers, withoutUvs] = [await stage({}, engine), await stage({ tangents: false, uvs: false })];
  return {
    withoutUniformBuffers: errorPercent(await drawWith({}, withoutBuffers), await plainPicture()),
    leftHanded: errorPercent(await drawWith({}, await stage({ leftHanded: true })), await plainPicture()),
    finiteWithoutUvs: (await drawWith({}, withoutUvs)).every(Number.isFinite),
  };
}

/** The picture is one colour, or a ramp along both of its axes. */
export async function emissionTexture(backEnd, shading) {
  const engine = await engineFor(backEnd);
  const lit = async (dress, colour) => {
    const scene = await stage({ dress, lights: [{ ...LIGHT, radiance: 1 }] }, engine);
    if (colour) scene.lights[0].emissionTexture = makeMap(scene, colour);
    return scene;
  };
  const tint = [1, 0.6, 0.2, 1];
  const white = await drawWith({ shading }, await lit(coated));
  const tinted = await drawWith({ shading }, await lit(coated, () => tint.slice(0, 3)));
  const even = errorPercent(tinted, white.map((value, at) => value * tint[at % 4]));

  const smooth = (material) => isotropic(Object.assign(material, { roughness: 0.2 }));
  const ramp = await lit(smooth, (u, v) => [u / (2 * Math.PI), v / (2 * Math.PI), 1]);
  const [stock, ours] = [await draw(ramp), await drawWith({ shading }, ramp)];
  // Blue is even, so it tells how much light there is, and the other two which part of the picture is seen.
  const blue = (pixels, at) => pixels[at - (at % 4) + 2];
  const expected = stock.map((value, at) => (value * blue(ours, at)) / Math.max(blue(stock, at), 1e-9));
  return { even, ramp: errorPercent(ours, expected) };
}

export async function isotropicTables() {
  const setup = { dress: isotropic, lights: [{ ...LIGHT, radiance: 1 }] };
  const [truth, scene] = [await reference(setup), await stage(setup)];
  const ours = errorPercent(await draw(scene), truth);
  // three.js has a copy of the published tables, which Babylon.js would download.
  const { RectAreaLightTexturesLib } = await import("three/addons/lights/RectAreaLightTexturesLib.js");
  const { LTC_HALF_1, LTC_HALF_2 } = RectAreaLightTexturesLib.init();
  const textures = [LTC_HALF_1, LTC_HALF_2].map(({ image }) => ({ width: 64, height: 64, depth: 1, texels: image.data }));
  await useIsotropicTables(scene, { layout: "isotropic", textures });
  return { ours, published: errorPercent(await draw(scene), truth) };
}

export async function throughGltfLoader() {
  const { LoadAssetContainerAsync } = await import("@babylonjs/core/Loading/sceneLoader.js");
  const modules = ["glTFLoader", "Extensions/KHR_materials_anisotropy", "Extensions/KHR_materials_clearcoat"];
  await Promise.all(modules.map((name) => import(`@babylonjs/loaders/glTF/2.0/${name}.js`)));
  const [ours, truth] = [0, 1].map(() => emptyScene(webgl, { leftHanded: true }));
  await installAreaLights(ours);
  rectangle(ours);
  for (const scene of [ours, truth]) (await LoadAssetContainerAsync(spheresUrl(COATED), scene, { pluginExtension: ".gltf" })).addAllToScene();
  sumOfPoints(truth, [LIGHT]);
  return { brushed: ours.materials[0].anisotropy.intensity, error: errorPercent(await draw(ours), await draw(truth)) };
}
