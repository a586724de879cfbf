// PlayCanvas, against its own point lights summed over the light.
import * as pc from "playcanvas";
import { RectAreaLightTexturesLib } from "three/addons/lights/RectAreaLightTexturesLib.js";
import { installAreaLights, useIsotropicTables } from "../../src/playcanvas.js";
import { BUMPS, SWIRL } from "./gltf.js";
import { reference } from "./playcanvas-reference.js";
import { texturesOfLastDraw } from "./playcanvas-samplers.js";
import { changeMaterials, instancesOf, makeStage, stageFor } from "./playcanvas-scene.js";
import { LIGHT, errorPercent, lightPoints } from "./stage.js";
import { byName, during, once, pause, refusal, times, warningsOf } from "./tools.js";

export * from "./playcanvas-materials.js";

async function stageWithStockTables(mode) {
  const stage = await makeStage(mode);
  const { LTC_FLOAT_1, LTC_FLOAT_2 } = RectAreaLightTexturesLib.init();
  stage.app.setAreaLightLuts(LTC_FLOAT_1.image.data, LTC_FLOAT_2.image.data);
  return stage;
}
const stockStageFor = (mode) => once(`stock ${mode}`, () => stageWithStockTables(mode));

const drawWith = (stage, options, ...entities) => during(installAreaLights(stage.app, options), () => stage.draw(...entities));
const sum = (pixels) => pixels.reduce((total, value, at) => total + (at % 4 === 3 ? 0 : value), 0);

/** It has its back to the spheres, which the engine's rectangles light as well. */
const SECOND_LIGHT = { centre: [-9, -3, 5], halfX: [1, 0, 1.8], halfY: [0, 1.5, 0], radiance: 6, colour: [0, 1, 1] };
const PAINT = { metallicFactor: 0.3, baseColorFactor: [0.2, 0.02, 0.01, 1], roughnessFactor: 0.5 };
const BRUSHED = { pbr: { roughnessFactor: 0.5 }, anisotropy: { anisotropyStrength: 0.6, anisotropyRotation: 0.7 } };

const BEHIND = { centre: [0, 5, -9], halfX: [6, 0, 0], halfY: [0, 3.5, 2], radiance: 5 };

const SCENES = {
  disk: [BRUSHED, [{ ...LIGHT, shape: "disk" }]],
  sphere: [BRUSHED, [{ ...LIGHT, shape: "sphere" }]],
  "paint under every shape": [
    { ...BRUSHED, pbr: PAINT },
    [LIGHT, { ...SECOND_LIGHT, shape: "disk" }, { ...SECOND_LIGHT, centre: [-4, 8, 6], colour: [1, 0, 1], shape: "sphere" }],
  ],
  "black plastic from behind": [
    { pbr: { metallicFactor: 0, baseColorFactor: [0, 0, 0, 1], roughnessFactor: 0.4 }, anisotropy: null },
    [BEHIND],
  ],
  "slight anisotropy": [{ pbr: { roughnessFactor: 0.6 }, anisotropy: { anisotropyStrength: 0.05 } }, [LIGHT]],
  spheres: [{}, [LIGHT]],
  "maps, rotation and mirrored UVs": [
    {
      ...BRUSHED,
      anisotropy: { ...BRUSHED.anisotropy, anisotropyTexture: SWIRL },
      material: { normalTexture: BUMPS },
      mirrored: true,
    },
    [LIGHT],
  ],
  "coated paint under two lights": [
    {
      ...BRUSHED,
      pbr: PAINT,
      extensions: {
        // The loader takes a quarter of the factor.
        KHR_materials_clearcoat: { clearcoatFactor: 4, clearcoatRoughnessFactor: 0.42, clearcoatNormalTexture: BUMPS },
      },
    },
    [LIGHT, SECOND_LIGHT],
  ],
  "no tangents and no maps": [{ ...BRUSHED, tangents: false }, [LIGHT]],
  "no anisotropy extension": [{ anisotropy: null }, [LIGHT]],
  "iridescence and diffuse transmission": [
    {
      ...BRUSHED,
      pbr: PAINT,
      extensions: {
        KHR_materials_iridescence: { iridescenceFactor: 1 },
        KHR_materials_diffuse_transmission: { diffuseTransmissionFactor: 0.5 },
      },
    },
    [LIGHT],
  ],
};

const truthOf = (name) => once(name, async () => reference(await stageFor("clustered"), ...SCENES[name]));
const entitiesOf = async (stage, name) => [await stage.spheres(SCENES[name][0]), ...SCENES[name][1].map((it) => stage.light(it))];

export async function measure(mode, name, shadings) {
  const stage = await stageFor(mode);
  const [truth, entities] = [await truthOf(name), await entitiesOf(stage, name)];
  return byName(shadings, async (shading) => errorPercent(await drawWith(stage, { shading }, ...entities), truth));
}

/** The stock light's error, as it is and with its highlights made as bright as those of point lights. */
export async function measureStock(mode, name) {
  const stage = await stockStageFor(mode);
  const [truth, stock] = [await truthOf(name), await stage.draw(...(await entitiesOf(stage, name)))];
  return { stock: errorPercent(stock, truth), brightened: errorPercent(times(16 / Math.PI, stock), truth) };
}

/** A far, small rectangle against a real light without a shape. */
export async function brightness(mode) {
  const stage = await stageFor(mode);
  const far = { ...LIGHT, centre: LIGHT.centre.map((value) => 10 * value), radiance: 100 };
  const [{ intensity }] = lightPoints(far, 1, 1);
  const punctual = { shape: pc.LIGHTSHAPE_PUNCTUAL, falloffMode: pc.LIGHTFALLOFF_INVERSESQUARED };
  const point = () => stage.light(far, { ...punctual, intensity: intensity / Math.PI });
  // Point lights lose what is reflected from their diffuse term only in a scene that has an area light.
  const dark = () => stage.light(far, { intensity: 0 });
  const pair = async (parameters, rectangle = stage.light(far), other = point()) => {
    const spheres = await stage.spheres(parameters);
    return [await drawWith(stage, {}, spheres, rectangle), await stage.draw(spheres, other, dark())];
  };
  const ratio = ([ours, theirs]) => sum(ours) / sum(theirs);

  const paint = { ...BRUSHED, pbr: { ...PAINT, roughnessFactor: 0.7 } };
  const sun = { ...LIGHT, halfX: times(0.005, LIGHT.halfX), halfY: times(0.005, LIGHT.halfY) };
  const underSun = async (shape) =>
    errorPercent(...(await pair(paint, ...[{}, punctual].map((it) => stage.light({ ...sun, shape }, { type: "directional", ...it })))));
  return {
    point: errorPercent(...(await pair(paint))),
    directional: Math.max(await underSun("rectangle"), await underSun("disk"), await underSun("sphere")),
    isotropicRatio: ratio(await pair({ pbr: { roughnessFactor: 0.4 }, anisotropy: { anisotropyStrength: 0 } })),
    blinnRatio: ratio(await pair({ pbr: { roughnessFactor: 0.4 }, anisotropy: null })),
  };
}

async function difference(mode, ...both) {
  const [stage, pictures] = [await stageFor(mode), []];
  for (const parameters of both) pictures.push(await drawWith(stage, {}, await stage.spheres(parameters), stage.light()));
  return errorPercent(...pictures);
}

export function withoutTangents(mode) {
  const material = { normalTexture: { ...BUMPS, scale: 0 } };
  return difference(mode, ...[false, true].map((tangents) => ({ ...BRUSHED, material, tangents })));
}

export function leavingZeroAnisotropy(mode) {
  return difference(mode, ...[0.01, 0].map((anisotropyStrength) => ({ anisotropy: { anisotropyStrength } })));
}

/** The light that half a coat adds to black metal, as a share of what a whole one adds. Version 2.8 heeds only a map. */
export async function halfCoat(mode) {
  const [stage, sums] = [await stageFor(mode), []];
  for (const amount of [127, 254]) {
    const levels = [new Uint8Array(4).fill(amount)];
    const clearCoatMap = new pc.Texture(stage.app.graphicsDevice, { width: 1, height: 1, mipmaps: false, levels });
    const spheres = await stage.spheres({ pbr: { baseColorFactor: [0, 0, 0, 1], roughnessFactor: 1 }, anisotropy: null });
    changeMaterials(spheres, (material) => Object.assign(material, { clearCoat: 1, clearCoatMap, clearCoatGloss: 0.6 }));
    sums.push(sum(await drawWith(stage, {}, spheres, stage.light())));
  }
  return sums[0] / sums[1];
}

/** A point light must look the same with the plug-in. */
export async function pointLight(mode) {
  const stage = await stageFor(mode);
  const lights = [stage.light(SECOND_LIGHT, { shape: pc.LIGHTSHAPE_PUNCTUAL, intensity: 1 }), stage.light(LIGHT, { intensity: 0 })];
  const spheres = await stage.spheres({ ...BRUSHED, pbr: PAINT });
  return errorPercent(await drawWith(stage, {}, spheres, ...lights), await stage.draw(spheres, ...lights));
}

/** One light that changes its shape under one installation, alone and beside one of no size, against a new light. */
export async function changingLight(mode) {
  const stage = await stageFor(mode);
  const [spheres, light] = [await stage.spheres(BRUSHED), stage.light(LIGHT, { shape: pc.LIGHTSHAPE_PUNCTUAL })];
  const lights = await installAreaLights(stage.app);
  await stage.draw(spheres, light);
  const results = [];
  for (const shape of [pc.LIGHTSHAPE_RECT, pc.LIGHTSHAPE_DISK, pc.LIGHTSHAPE_SPHERE]) {
    light.light.shape = shape;
    const [changed, empty] = [await stage.draw(spheres, light), stage.light(LIGHT, { shape })];
    const fresh = await stage.draw(await stage.spheres(BRUSHED), stage.light(LIGHT, { shape }));
    empty.setLocalScale(0, 0, 0);
    results.push(errorPercent(changed, fresh), errorPercent(await stage.draw(spheres, light, empty), fresh));
  }
  lights.undo();
  return results;
}

/** The spheres in one material, which by default is the engine's matte one. */
const inOneMaterial = async (stage, material = new pc.StandardMaterial()) => {
  const spheres = await stage.spheres();
  for (const instance of instancesOf(spheres)) instance.material = material;
  return spheres;
};

/** The engine's default material, without tables, against the stock light with them. */
export async function matteDisk(mode) {
  const [stage, stock, disk] = [await stageFor(mode), await stockStageFor(mode), { ...LIGHT, shape: "disk" }];
  return errorPercent(await drawWith(stage, {}, await inOneMaterial(stage), stage.light(disk)), await stock.draw(await inOneMaterial(stock), stock.light(disk)));
}

/** The textures that the last draw could read, for the stock light and each shading, on metal and on a matte material. */
export async function samplers(mode, shadings) {
  const [stage, counts] = [await stageFor(mode), {}];
  for (const [name, spheres] of Object.entries({ metal: await stage.spheres(BRUSHED), matte: await inOneMaterial(stage) })) {
    await stage.draw(spheres, stage.light());
    counts[name] = { stock: texturesOfLastDraw(stage.app.graphicsDevice) };
    for (const shading of shadings) {
      await drawWith(stage, { shading }, spheres, stage.light());
      counts[name][shading] = texturesOfLastDraw(stage.app.graphicsDevice);
    }
  }
  return counts;
}

/** Materials that cannot be served, in an application that sets no tables, against the stock light with ours. */
export async function unserved(mode) {
  const [stage, stock] = [await makeStage(mode), await makeStage(mode)];
  const language = mode === "WebGPU" ? "wgsl" : "glsl";
  const clustered = pc.ShaderChunks.get(stage.app.graphicsDevice, language).get("clusteredLightPS");
  const reader = language === "wgsl" ? "fn mine() -> vec3f { return dLTCSpecFres; }" : "#define MINE dLTCSpecFres";
  const own = [{ clusteredLightPS: clustered.replaceAll("areaDiffuse", "renamed") }, { litUserDeclarationPS: `${reader}\n` }];
  own.push({ litUserDeclarationPS: language === "wgsl" ? "const LTC_PI = 3.14;\n" : "const float LTC_PI = 3.14;\n" });
  const scene = async (on) => {
    const spheres = await on.spheres(BRUSHED);
    const instances = instancesOf(spheres);
    const materials = own.map((chunks, at) => {
      const { material } = instances[at];
      Object.assign(material, { name: `mine ${at}` }).getShaderChunks(language).add(chunks);
      material.update();
      return material;
    });
    instances.forEach((instance, at) => (instance.material = materials[at % own.length]));
    return [spheres, on.light()];
  };
  await useIsotropicTables(stock.app);
  const entities = await scene(stage);
  await installAreaLights(stage.app);
  await stage.draw(await stage.spheres(BRUSHED), stage.light());
  const tablesUnasked = stage.app.graphicsDevice.scope.resolve("areaLightsLutTex1").getValue().width > 2;
  const result = await warningsOf(async () => {
    await stage.draw(...entities);
    for (let tries = 0; !stage.app.renderNextFrame && tries < 500; tries++) await pause(10);
    changeMaterials(entities[0], (material) => material.clearVariants());
    return { difference: errorPercent(await stage.draw(...entities), await stock.draw(...(await scene(stock)))) };
  });
  for (const { app } of [stage, stock]) app.destroy();
  return { tablesUnasked, ...result };
}

export async function litMaterial() {
  const stage = await stockStageFor("clustered");
  const shaderChunkGLSL = `#include "litShaderCorePS"
    void evaluateFrontend() { litArgs_albedo = vec3(1.0); litArgs_worldNormal = dVertexNormalW; litArgs_opacity = 1.0; }`;
  const material = Object.assign(new pc.LitMaterial(), { name: "mine", shaderChunkGLSL });
  const [spheres, light] = [await inOneMaterial(stage, material), stage.light()];
  const stock = await stage.draw(spheres, light);
  return warningsOf(async () => ({ difference: errorPercent(await drawWith(stage, {}, spheres, light), stock) }));
}

/** Materials that keep `onUpdateShader` in unusual ways, against a plain one. */
export async function unusualHooks(mode) {
  const stage = await stockStageFor(mode);
  const [spheres, light] = [await stage.spheres(BRUSHED), stage.light()];
  const [stock, ours] = [await stage.draw(spheres, light), await drawWith(stage, {}, spheres, light)];
  const drawn = async (change) => drawWith(stage, {}, changeMaterials(await stage.spheres(BRUSHED), change), light);
  let calls = 0;
  const chaining = await drawn((material) => {
    const hooks = [(options) => (calls++, options)];
    const all = (options) => hooks.reduce((result, hook) => hook(result), options);
    Object.defineProperty(material, "onUpdateShader", { get: () => all, set(hook) { hooks.push(hook); } });
  });
  const lock = (material) => Object.defineProperty(material, "onUpdateShader", { writable: false, configurable: false });
  const { locked, warnings } = await warningsOf(async () => ({ locked: await drawn(lock) }));
  return { calls, chaining: errorPercent(chaining, ours), locked: errorPercent(locked, stock), warnings: warnings.length };
}

/** The engine draws such a material only with its GLSL transpilers, which the tests lack, so its own errors are muted. */
export async function glslOnWebgpu() {
  const stage = await makeStage("WebGPU");
  const spheres = await stage.spheres(BRUSHED);
  const [{ material }] = instancesOf(spheres);
  Object.assign(material, { name: "mine" }).getShaderChunks("glsl").set("litUserCodePS", "\n");
  material.update();
  await installAreaLights(stage.app);
  const error = console.error;
  console.error = () => {};
  const { warnings } = await warningsOf(async () => void (await stage.draw(spheres, stage.light()))).finally(() => (console.error = error));
  stage.app.destroy();
  return warnings;
}

export async function tableOnWebgpu() {
  return refusal(drawWith(await stageFor("WebGPU"), { shading: "table" }));
}

/** A cone, a range and a shadow dim the diffuse light of the stock rectangle and our highlights alike. */
export async function dimming(mode) {
  const stage = await makeStage(mode);
  Object.assign(stage.app.scene.lighting, { shadowsEnabled: true, shadowAtlasResolution: 256 });
  const spot = { type: "spot", castShadows: true, shadowResolution: 256, normalOffsetBias: 0.2 };
  const [metal, plastic] = [await stage.spheres(BRUSHED), await stage.spheres({ ...BRUSHED, pbr: { metallicFactor: 0 } })];
  const blocker = new pc.Entity("blocker", stage.app);
  blocker.addComponent("render", { type: "box" });
  blocker.setPosition(4.2, 2.8, 5.6);
  const dimmed = stage.light(LIGHT, { ...spot, innerConeAngle: 5, outerConeAngle: 25, range: 16 });
  const free = stage.light(LIGHT, { ...spot, innerConeAngle: 80, outerConeAngle: 85, shadowIntensity: 0 });
  const stock = [await stage.draw(plastic, blocker, dimmed), await stage.draw(plastic, blocker, free)];
  await installAreaLights(stage.app);
  const ours = [await stage.draw(metal, blocker, dimmed), await stage.draw(metal, blocker, free)];
  stage.app.destroy();
  const expected = ours[1].map((value, at) => (stock[1][at] > 0 ? (value * stock[0][at]) / stock[1][at] : 0));
  return { error: errorPercent(ours[0], expected), left: sum(ours[0]) / sum(ours[1]) };
}

export async function lifeCycle(mode) {
  const [stage, bystander] = [await stockStageFor(mode), await stockStageFor(mode === "clustered" ? "unclustered" : "clustered")];
  const language = mode === "WebGPU" ? "wgsl" : "glsl";
  const methods = () => [pc.StandardMaterial.prototype.getShaderVariant, pc.MeshInstance.prototype.getShaderInstance];
  const methodsBefore = methods();
  const [spheres, spare, light] = [await stage.spheres(BRUSHED), await stage.spheres(BRUSHED), stage.light()];
  const elsewhere = async () => bystander.draw(await bystander.spheres(BRUSHED), bystander.light());
  const [stock, stockElsewhere] = [await stage.draw(spheres, light), await elsewhere()];
  await stage.draw(spare, light);
  const ours = await drawWith(stage, {}, spheres, light);
  const differences = { undone: errorPercent(await stage.draw(spheres, light), stock) };

  const replaced = await installAreaLights(stage.app, { shading: "precise" });
  await stage.draw(spheres, light);
  const lights = await installAreaLights(stage.app);
  replaced.undo();
  differences.replaced = errorPercent(await stage.draw(spheres, light), ours);
  differences.drawnBefore = errorPercent(await stage.draw(spare, light), ours);
  differences.otherApplication = errorPercent(await elsewhere(), stockElsewhere);
  const later = await stage.spheres(BRUSHED);
  differences.loadedLater = errorPercent(await stage.draw(later, light), ours);

  // One hook is in a chunk that the plug-in changes too, and works only if the other has run.
  const backend = pc.ShaderChunks.get(stage.app.graphicsDevice, language).get("litForwardBackendPS");
  const doubled = backend.replace('#include "endPS"', "\n#ifdef DOUBLE\ndSpecularLight *= 2.0;\n#endif\n$&");
  const anisotropyPS = `${language === "wgsl" ? "fn" : "void"} getAnisotropy() {
    dAnisotropy = 0.6;
    dAnisotropyRotation = vec2(cos(0.7), sin(0.7));
  }\n`;
  const onUpdateShader = (options) => (options.defines.set("DOUBLE", true), options);
  changeMaterials(later, (material) => {
    material.getShaderChunks(language).add({ litForwardBackendPS: doubled, anisotropyPS });
    material.onUpdateShader = onUpdateShader;
  });
  const hooked = errorPercent(await stage.draw(later, light), times(2, ours));
  const [{ material }] = instancesOf(later);
  const chunks = material.getShaderChunks(language);
  const ownHooksStay = material.onUpdateShader === onUpdateShader && chunks.size === 2 && chunks.get("litForwardBackendPS") === doubled;

  lights.undo();
  lights.undo();
  differences.undoneAgain = errorPercent(await stage.draw(spare, light), stock);
  const methodsRestored = methods().every((method, at) => method === methodsBefore[at]);
  return { differences, hooked, ownHooksStay, methodsRestored, changed: errorPercent(ours, stock) };
}

/** The engine's own shader with our tables, against the same with the published ones. */
export async function isotropicTables(mode) {
  const [stage, published, differences] = [await makeStage(mode), await stockStageFor(mode), {}];
  await useIsotropicTables(stage.app);
  for (const [name, shape] of Object.entries({ rectangle: pc.LIGHTSHAPE_RECT, disk: pc.LIGHTSHAPE_DISK })) {
    const draw = async (on) => on.draw(await on.spheres({ anisotropy: null }), on.light(LIGHT, { shape }));
    differences[name] = errorPercent(await draw(stage), await draw(published));
  }
  stage.app.destroy();
  return differences;
}

export async function refusals() {
  const stage = await makeStage("clustered");
  const chunks = pc.ShaderChunks.get(stage.app.graphicsDevice, "glsl");
  const withChanged = async (name, from, to) => {
    const text = chunks.get(name);
    chunks.set(name, text.replaceAll(from, to));
    return refusal(installAreaLights(stage.app)).finally(() => chunks.set(name, text));
  };
  const messages = {
    changedHook: await withChanged("clusteredLightPS", "areaDiffuse", "renamed"),
    changedAlpha: await withChanged("lightSpecularAnisoGGXPS", "roughness * roughness", "roughness"),
    notAnApp: await refusal(installAreaLights(stage.app.graphicsDevice)),
  };
  stage.app.scene.lighting.areaLightsEnabled = false;
  messages.areaLightsOff = await refusal(installAreaLights(stage.app));
  const canvas = document.createElement("canvas");
  const headless = new pc.Application(canvas, { graphicsDevice: new pc.NullGraphicsDevice(canvas) });
  messages.nullDevice = await refusal(installAreaLights(headless));
  headless.destroy();
  messages.destroyed = await refusal(useIsotropicTables(headless));
  return messages;
}

/** A file's scaled, coloured disk, against one made by hand. */
export async function gltfLight(mode) {
  const stage = await stageFor(mode);
  const light = { node: { translation: [1, 2, 9], scale: [2, -3, 1] }, light: { type: "disk", size: 2, intensity: 32, color: [1, 0.5 ** 2.2, 0] } };
  const byHand = stage.light({ centre: [1, 2, 9], halfX: [-3, 0, 0], halfY: [0, 3, 0], radiance: 2, colour: [1, 0.5, 0], shape: "disk" });
  return errorPercent(await drawWith(stage, {}, await stage.spheres({ pbr: PAINT, light })), await drawWith(stage, {}, await stage.spheres({ pbr: PAINT }), byHand));
}
