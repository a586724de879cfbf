// Apps that the plug-in for Babylon.js must not harm.
import { AssetContainer } from "@babylonjs/core/assetContainer.js";
import { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { Engine } from "@babylonjs/core/Engines/engine.js";
import { ShaderStore } from "@babylonjs/core/Engines/shaderStore.js";
import { HemisphericLight } from "@babylonjs/core/Lights/hemisphericLight.js";
import { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import { PBRSpecularGlossinessMaterial } from "@babylonjs/core/Materials/PBR/pbrSpecularGlossinessMaterial.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import "@babylonjs/core/Meshes/instancedMesh.js";
import { Tools } from "@babylonjs/core/Misc/tools.js";
import { installAreaLights } from "../../src/babylon.js";
import { canvas, drawWith, engineFor, plainPicture, stage, webgl } from "./babylon-app.js";
import { addPlugin, pointLight } from "./babylon-reference.js";
import { draw, emptyScene, inScene, makeMap, rectangle, spheres } from "./babylon-scene.js";
import { LIGHT, bumps, errorPercent } from "./stage.js";
import { byName, during, fetchedTables, pause, refusal, times, warningsOf } from "./tools.js";

/** The app that the README shows. */
async function installedFirst(setup = {}, engine = webgl) {
  const scene = emptyScene(engine);
  await installAreaLights(scene);
  spheres(scene, setup);
  return scene;
}

/** How far a dressed scene is from the stock picture, under the plug-in and under a second install, and the warnings. */
async function againstStock(dress) {
  const stock = await draw(dress(await stage()));
  return warningsOf(async () => {
    const scene = dress(await installedFirst());
    rectangle(scene);
    return { differences: [errorPercent(await draw(scene), stock), errorPercent(await drawWith({}, scene), stock)] };
  });
}

/** It must be the first call on its page. */
export async function tablesFetched() {
  performance.setResourceTimingBufferSize(1e4);
  const scene = await installedFirst();
  const light = rectangle(scene);
  scene.meshes[0].material = new StandardMaterial("plain", scene);
  light.excludedMeshes.push(scene.meshes[0]);
  await draw(scene);
  const whileServed = fetchedTables();
  light.excludedMeshes.splice(0, 1);
  return warningsOf(async () => (await draw(scene), { whileServed, afterwards: fetchedTables() }));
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
    await pause();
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
  await pause(20);
  await expect("fromContainer", ours);
  scene.meshes.forEach((mesh) => (mesh.material = mesh.material.clone("clone")));
  await expect("cloned", ours);
  const saved = JSON.stringify(scene.meshes[0].material.serialize());
  const [first] = scene.meshes;
  first.createInstance("instance").position.copyFrom(first.position);
  first.isVisible = false;
  await expect("instanced", ours);
  scene.dispose();
  return { differences, saved: /ltcbake/i.test(saved) };
}

export async function frozenActiveMeshes() {
  const [ours, scene] = [await plainPicture(), await stage()];
  const [first] = scene.meshes;
  first.createInstance("instance").position.copyFrom(first.position);
  first.isVisible = false;
  await draw(scene);
  await new Promise((resolve) => scene.freezeActiveMeshes(false, resolve));
  const settled = async () => (await scene.whenReadyAsync(), await draw(scene), draw(scene));
  const stock = await settled();
  const lights = await installAreaLights(scene);
  const installed = errorPercent(await settled(), ours);
  lights.undo();
  const undone = errorPercent(await settled(), stock);
  await pause();
  return { installed, undone, stillWoken: scene.meshes.filter((mesh) => mesh.onBeforeRenderObservable?.hasObservers()).length };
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
    differences.push(errorPercent(await draw(scene), times(1 + at, ours)));
  }
  return differences;
}

/** On WebGPU each sphere then reads as many more textures as the stock light leaves room for. */
export async function samplers(backEnd) {
  const scene = await stage({}, await engineFor(backEnd));
  const count = () => {
    const { effect } = scene.meshes[0].subMeshes[0];
    return backEnd === "WebGPU" ? effect.fragmentSourceCode.match(/var \w+ ?: ?texture_/g).length : effect.getSamplers().length;
  };
  await draw(scene);
  const counts = { stock: count() };
  const drawAndCount = (shading, name = shading) => during(installAreaLights(scene, { shading }), () => draw(scene).finally(() => (counts[name] = count())));
  const pictures = await byName(["quick", "table"], drawAndCount);
  if (backEnd !== "WebGPU") return { counts };

  const names = Array.from({ length: 16 - counts.stock }, (_, at) => `extra${at}`);
  const white = makeMap(scene, () => [1, 1, 1]);
  const code = {
    CUSTOM_FRAGMENT_DEFINITIONS: names.map((name) => `var ${name}: texture_2d<f32>;\nvar ${name}Sampler: sampler;`).join("\n"),
    CUSTOM_FRAGMENT_BEFORE_FRAGCOLOR: names.map((name) => `finalColor *= textureSample(${name}, ${name}Sampler, vec2f(0.5));`).join("\n"),
  };
  for (const material of scene.materials) {
    Object.assign(addPlugin(material, "Textures", code), {
      getSamplers: (list) => list.push(...names),
      bindForSubMesh: (uniforms) => names.forEach((name) => uniforms.setTexture(name, white)),
    });
  }
  const difference = errorPercent(await drawAndCount("table", "full"), pictures.table);
  return { counts, difference };
}

export async function changingLights(backEnd) {
  const engine = await engineFor(backEnd);
  const [ours, scene] = [await drawWith({}, await stage({}, engine)), await installedFirst({}, engine)];
  const point = pointLight(scene, LIGHT, 100);
  const underPoint = await draw(scene);
  point.dispose();
  const light = rectangle(scene);
  const toRectangle = errorPercent(await draw(scene), ours);
  const setSlots = (count) => scene.materials.forEach((material) => (material.maxSimultaneousLights = count));
  setSlots(0);
  const withoutSlots = (await draw(scene)).reduce((sum, value, at) => (at % 4 === 3 ? sum : sum + Math.abs(value)), 0);
  setSlots(4);
  const slotsBack = errorPercent(await draw(scene), ours);
  light.dispose();
  pointLight(scene, LIGHT, 100);
  return { toRectangle, withoutSlots, slotsBack, toPoint: errorPercent(await draw(scene), underPoint) };
}

/** Lights add up, so the picture under all is the sum of that under the rectangles and the stock one under the others. */
export async function mixedLights(backEnd) {
  const scene = await stage({ lights: [] }, await engineFor(backEnd));
  const [glossy, translucent, baked, ...rest] = scene.meshes;
  rest.forEach((mesh) => mesh.dispose());
  glossy.material = Object.assign(new PBRSpecularGlossinessMaterial("glossy", scene), { glossiness: 0.6 });
  Object.assign(translucent.material, { metallic: 0, needDepthPrePass: true }).subSurface.isTranslucencyEnabled = true;
  baked.material.lightmapTexture = makeMap(scene, () => [0, 0, 0]);
  const others = [new HemisphericLight("sky", inScene(scene, [0, 1, 0]), scene), pointLight(scene, { centre: [-5, 0, 8] }, 50)];
  const underOthers = await draw(scene);

  await installAreaLights(scene);
  for (const radiance of [2, 3]) rectangle(scene, { ...LIGHT, radiance }).lightmapMode = HemisphericLight.LIGHTMAP_SHADOWSONLY;
  const underAll = await draw(scene);
  others.forEach((light) => light.setEnabled(false));
  const underRectangles = await draw(scene);
  const sum = underOthers.map((value, at) => value + underRectangles[at]);
  return { difference: errorPercent(underAll, sum), added: errorPercent(underAll, underOthers) };
}

export async function recordedDraws() {
  const engine = await engineFor("WebGPU");
  const scene = await stage({}, engine);
  const rebinds = () => scene.materials.some((material) => material.pluginManager._bindsOnEachDraw);
  const settled = async () => {
    await scene.whenReadyAsync();
    for (let frame = 0; frame < 3; frame++) await draw(scene);
    return draw(scene);
  };
  const [ours, stock] = [await drawWith({ shading: "table" }, scene), await draw(scene)];
  engine.snapshotRendering = true;
  try {
    await settled();
    const lights = await installAreaLights(scene, { shading: "table" });
    const [installed, rebindsInstalled] = [errorPercent(await settled(), ours), rebinds()];
    lights.undo();
    const undone = errorPercent(await settled(), stock);
    return { differences: { installed, undone }, rebinds: [rebindsInstalled, rebinds()], recording: engine.snapshotRendering };
  } finally {
    engine.snapshotRendering = false;
  }
}

/** The first spheres cannot be served, in an app that never set up the stock tables. The two gutted ones share a shader. */
export async function unserved(withOpenPbr) {
  const { OpenPBRMaterial } = await import("@babylonjs/core/Materials/PBR/openpbrMaterial.js");
  const dress = (scene) => {
    // Without this, its constructor downloads a noise texture.
    OpenPBRMaterial._noiseTextures[scene.uniqueId] = makeMap(scene, bumps);
    const [open, plain, ...gutted] = scene.meshes;
    if (withOpenPbr) open.material = new OpenPBRMaterial("open", scene);
    else open.dispose();
    plain.material = new StandardMaterial("plain", scene);
    for (const [at, { material }] of gutted.slice(0, 2).entries()) {
      addPlugin(Object.assign(material, { name: `gutted ${at}` }), "Gutting", { "!#ifndef AREALIGHT0": "#if !defined(AREALIGHT0)" });
    }
    gutted.slice(2).forEach((mesh) => mesh.dispose());
    return scene;
  };
  return againstStock(dress);
}

/** Like the classes of "@babylonjs/materials", it tells no observer of its shaders. */
class SilentMaterial extends StandardMaterial {
  getClassName() {
    return "SilentMaterial";
  }
  isReadyForSubMesh(...values) {
    this._onEffectCreatedObservable?.clear();
    return super.isReadyForSubMesh(...values);
  }
}

export async function silentMaterial() {
  const dress = (scene) => {
    const material = new SilentMaterial("silent", scene);
    scene.meshes.forEach((mesh) => (mesh.material = material));
    return scene;
  };
  return againstStock(dress);
}

/** The engine's count of shaders, and the observers of every material's making, after each install and undo. */
export async function leftBehind() {
  const scene = await stage();
  const counts = [];
  for (let round = 0; round < 3; round++) {
    await drawWith({}, scene);
    await pause();
    counts.push([Object.keys(webgl._compiledEffects).length, PBRMaterial.OnEventObservable.observers.length]);
  }
  return counts;
}

export async function forcedGlsl() {
  const engine = await engineFor("WebGPU");
  // The engine would download its GLSL compiler, so the shader is asked for and never finished.
  engine.prepareGlslangAndTintAsync = () => new Promise(() => {});
  const scene = await installedFirst({}, engine);
  rectangle(scene);
  const [mesh] = scene.meshes;
  mesh.material = new PBRMaterial("old", scene, true);
  return warningsOf(async () => {
    for (let tries = 0; tries < 2000 && !mesh.subMeshes[0].effect; tries++) {
      mesh.isReady(true);
      await pause(5);
    }
    return { edited: !mesh.subMeshes[0].effect.defines.includes("#define LTCBAKE 0\n") };
  });
}

export async function refusals() {
  const scene = await stage();
  await plainPicture();
  const includes = ShaderStore.IncludesShadersStore;
  const { lightFragment } = includes;
  includes.lightFragment = lightFragment.replace("#ifndef AREALIGHT", "#ifndef RENAMED");
  const changedEngine = await refusal(installAreaLights(scene));
  includes.lightFragment = lightFragment;

  const version = Object.getOwnPropertyDescriptor(AbstractEngine, "Version");
  Object.defineProperty(AbstractEngine, "Version", { get: () => "8.55.3" });
  const tooOld = await refusal(installAreaLights(scene));
  Object.defineProperty(AbstractEngine, "Version", version);

  const other = (path) => import(`/test/node_modules/babylon-oldest/${path}.js`);
  const [{ Scene }, { Engine: OtherEngine }] = await Promise.all([other("scene"), other("Engines/engine")]);
  const secondCopy = await refusal(installAreaLights(new Scene(new OtherEngine(canvas()))));
  const webgl1 = await refusal(installAreaLights(emptyScene(new Engine(canvas(), false, { disableWebGL2Support: true }))));
  return { changedEngine, tooOld, secondCopy, webgl1, notScene: await refusal(installAreaLights(webgl)) };
}
