// Babylon.js, against its own point lights summed over the light.
import { AssetContainer } from "@babylonjs/core/assetContainer.js";
import { Engine } from "@babylonjs/core/Engines/engine.js";
import { ShaderStore } from "@babylonjs/core/Engines/shaderStore.js";
import { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { Tools } from "@babylonjs/core/Misc/tools.js";
import { installAreaLights, useIsotropicTables } from "../../src/babylon.js";
import { addPlugin, pointLight, sumOfPoints } from "./babylon-reference.js";
import { bumps, draw, emptyScene, makeMap, rectangle, spheres, swirl } from "./babylon-scene.js";
import { LIGHT, errorPercent, lightPoints } from "./stage.js";

const canvas = () => document.createElement("canvas");
const webgl = new Engine(canvas());
let webgpu;

/** Presenting a WebGPU canvas takes down a headless software GPU, so this one draws into a plain texture. */
function unpresentedCanvas() {
  let texture;
  const configure = ({ device, format, usage }) => (texture = device.createTexture({ size: [300, 150], format, usage }));
  return Object.assign(canvas(), { getContext: () => ({ configure, unconfigure() {}, getCurrentTexture: () => texture }) });
}

async function engineFor(backEnd) {
  if (backEnd !== "WebGPU") return webgl;
  const { WebGPUEngine } = await import("@babylonjs/core/Engines/webgpuEngine.js");
  return (webgpu ??= WebGPUEngine.CreateAsync(unpresentedCanvas(), { antialias: false }));
}

const SECOND_LIGHT = { centre: [-9, -3, 5], halfX: [1, 0, 1.8], halfY: [0, -1.5, 0], radiance: 6, colour: [0.2, 0.5, 1] };

function mapped(material, scene) {
  material.bumpTexture = bumps(scene);
  Object.assign(material.anisotropy, { texture: swirl(scene), angle: 0.6 });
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

const SCENES = {
  spheres: {},
  "maps, rotation and mirrored UVs, left-handed": { dress: mapped, mirrored: true, leftHanded: true },
  "meshes without tangents": { dress: (material) => (material.anisotropy.angle = 0.7), tangents: false },
  "coated paint under two lights": { dress: coated, lights: [LIGHT, SECOND_LIGHT] },
  "a coat over black": { dress: coatAlone },
  "legacy anisotropy, negative and beyond the table": { dress: legacy },
  "a tinted coat, sheen, iridescence and the other BRDF settings": { dress: layered },
};

/** Its stock light has ltcbake's isotropic tables, because the engine's own are on the internet. */
async function stage(setup = {}, engine = webgl) {
  const scene = emptyScene(engine, setup);
  await useIsotropicTables(scene);
  spheres(scene, setup);
  (setup.lights ?? [LIGHT]).forEach((it) => rectangle(scene, it));
  return scene;
}

const references = new Map();
async function reference(setup) {
  if (!references.has(setup)) {
    const scene = emptyScene(webgl, setup);
    spheres(scene, setup);
    sumOfPoints(scene, setup.lights ?? [LIGHT]);
    references.set(setup, await draw(scene));
  }
  return references.get(setup);
}

async function drawWith(options, scene) {
  const lights = await installAreaLights(scene, options);
  const pixels = await draw(scene);
  lights.undo();
  return pixels;
}

let plain;
const plainPicture = () => (plain ??= stage().then((scene) => drawWith({}, scene)));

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

/** The engine's loader is replaced, so that nothing leaves the machine. */
export async function downloads() {
  const { LoadFileAsync } = Tools;
  const pending = [];
  Tools.LoadFileAsync = () => new Promise((resolve) => pending.push(resolve));
  try {
    const first = emptyScene(webgl);
    await installAreaLights(first);
    spheres(first);
    rectangle(first);
    const installedFirst = errorPercent(await draw(first), await plainPicture());
    const requests = pending.length;

    const late = emptyScene(webgl);
    spheres(late);
    rectangle(late);
    const whileDownloading = errorPercent(await drawWith({}, late), await plainPicture());
    const stock = await draw(late);
    pending.forEach((resolve) => resolve(new ArrayBuffer(64 * 64 * 16)));
    await new Promise((resolve) => setTimeout(resolve));
    const afterDownload = errorPercent(await draw(late), stock);
    return { requests: [requests, pending.length], differences: { installedFirst, whileDownloading, afterDownload } };
  } finally {
    Tools.LoadFileAsync = LoadFileAsync;
  }
}

export async function lifeCycle() {
  const [ours, scene] = [await plainPicture(), await stage()];
  const stock = await draw(scene);
  const differences = {};
  const expect = async (name, picture, of = scene) => (differences[name] = errorPercent(await draw(of), picture));

  scene.materials.forEach((material) => material.freeze());
  const replaced = await installAreaLights(scene, { shading: "precise" });
  const lights = await installAreaLights(scene);
  replaced.undo();
  await expect("frozen", ours);
  await expect("otherScene", stock, await stage());
  lights.undo();
  lights.undo();
  await expect("undone", stock);

  scene.meshes.slice().forEach((mesh) => mesh.dispose());
  const container = new AssetContainer(scene);
  container.meshes.push(...spheres(scene));
  container.transformNodes.push(container.meshes[0].parent);
  container.materials.push(...container.meshes.map((mesh) => mesh.material));
  container.removeAllFromScene();
  await installAreaLights(scene);
  container.addAllToScene();
  await new Promise((resolve) => setTimeout(resolve, 20));
  await expect("fromContainer", ours);
  scene.meshes.forEach((mesh) => (mesh.material = mesh.material.clone("clone")));
  await expect("cloned", ours);
  const saved = JSON.stringify(scene.meshes[0].material.serialize());
  scene.dispose();
  return { differences, saved: /ltcbake/i.test(saved) };
}

export async function usersPlugins() {
  const [ours, scene] = [await plainPicture(), await stage()];
  const scale = (factor) => (material) =>
    addPlugin(material, `Times${factor}`, { CUSTOM_FRAGMENT_BEFORE_FRAGCOLOR: `finalColor.rgb *= ${factor}.0;` });
  const without = scene.meshes.slice();
  const hooked = spheres(scene, { dress: scale(2) });
  await installAreaLights(scene);
  const later = spheres(scene, { dress: scale(3) });
  const differences = [];
  for (const [at, meshes] of [without, hooked, later].entries()) {
    scene.meshes.forEach((mesh) => mesh.setEnabled(meshes.includes(mesh)));
    differences.push(errorPercent(await draw(scene), ours.map((value) => value * (1 + at))));
  }
  return differences;
}

/** The picture is one colour, or a ramp along both of its axes. */
export async function emissionTexture(backEnd) {
  const engine = await engineFor(backEnd);
  const lit = async (dress, colour) => {
    const scene = await stage({ dress, lights: [{ ...LIGHT, radiance: 1 }] }, engine);
    if (colour) scene.lights[0].emissionTexture = makeMap(scene, colour);
    return scene;
  };
  const tint = [1, 0.6, 0.2, 1];
  const white = await drawWith({}, await lit(coated));
  const tinted = await drawWith({}, await lit(coated, () => tint.slice(0, 3)));
  const even = errorPercent(tinted, white.map((value, at) => value * tint[at % 4]));

  const smooth = (material) => isotropic(Object.assign(material, { roughness: 0.2 }));
  const ramp = await lit(smooth, (u, v) => [u / (2 * Math.PI), v / (2 * Math.PI), 1]);
  const [stock, ours] = [await draw(ramp), await drawWith({}, ramp)];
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

export async function refusals() {
  const message = (promise) => promise.then(() => "accepted", (error) => `${error.name}: ${error.message}`);
  const scene = await stage();
  await plainPicture();
  const includes = ShaderStore.IncludesShadersStore;
  const { lightFragment } = includes;
  includes.lightFragment = lightFragment.replace("#ifndef AREALIGHT", "#ifndef RENAMED");
  const changedEngine = await message(installAreaLights(scene));
  includes.lightFragment = lightFragment;

  const { OpenPBRMaterial } = await import("@babylonjs/core/Materials/PBR/openpbrMaterial.js");
  // Without this, its constructor downloads a noise texture.
  OpenPBRMaterial._noiseTextures[scene.uniqueId] = bumps(scene);
  const lights = await installAreaLights(scene);
  scene.meshes[0].material = new OpenPBRMaterial("open", scene);
  const openPbrLater = await message(draw(scene));
  lights.undo();
  const openPbr = await message(installAreaLights(scene));
  scene.lights[0].excludedMeshes.push(scene.meshes[0]);
  const openPbrUnlit = await message(installAreaLights(scene));

  const gutting = { "!#ifndef AREALIGHT(\\d)": "#if !defined(AREALIGHT$1)" };
  const gutted = await stage({ dress: (material) => addPlugin(material, "Gutting", gutting) });
  await installAreaLights(gutted);
  Logger.LogLevels = Logger.NoneLogLevel;
  const [mesh] = gutted.meshes;
  const guttedShader = await new Promise((resolve) => {
    mesh.material.onError = (_, errors) => resolve(errors);
    mesh.material.onCompiled = () => resolve("accepted");
    const poll = () => (mesh.isReady(true), mesh.subMeshes[0].effect || setTimeout(poll, 5));
    poll();
  });
  Logger.LogLevels = Logger.AllLogLevel;

  const onWebgpu = await stage({}, await engineFor("WebGPU"));
  onWebgpu.meshes[0].material = new PBRMaterial("old", onWebgpu, true);
  const forcedGlsl = await message(installAreaLights(onWebgpu));
  const webgl1 = await message(installAreaLights(emptyScene(new Engine(canvas(), false, { disableWebGL2Support: true }))));
  const notScene = await message(installAreaLights(webgl));
  return { changedEngine, openPbr, openPbrLater, openPbrUnlit, guttedShader, forcedGlsl, webgl1, notScene };
}
