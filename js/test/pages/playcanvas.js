// PlayCanvas, against its own point lights summed over the light.
import * as pc from "playcanvas";
import { RectAreaLightTexturesLib } from "three/addons/lights/RectAreaLightTexturesLib.js";
import { installAreaLights, useIsotropicTables } from "../../src/playcanvas.js";
import { BUMPS, SWIRL } from "./playcanvas-gltf.js";
import { reference } from "./playcanvas-reference.js";
import { changeMaterials, instancesOf, makeStage } from "./playcanvas-scene.js";
import { LIGHT, errorPercent, lightPoints } from "./stage.js";

const cache = new Map();
const once = (key, make) => cache.get(key) ?? cache.set(key, make()).get(key);

/** These applications never get the stock tables. */
const stageFor = (mode) => once(mode, () => makeStage(mode));

async function stageWithStockTables(mode) {
  const stage = await makeStage(mode);
  const { LTC_FLOAT_1, LTC_FLOAT_2 } = RectAreaLightTexturesLib.init();
  stage.app.setAreaLightLuts(LTC_FLOAT_1.image.data, LTC_FLOAT_2.image.data);
  return stage;
}
const stockStageFor = (mode) => once(`stock ${mode}`, () => stageWithStockTables(mode));

async function drawWith(stage, options, ...entities) {
  const lights = await installAreaLights(stage.app, options);
  try {
    return await stage.draw(...entities);
  } finally {
    lights.undo();
  }
}

const times = (factor, pixels) => pixels.map((value) => factor * value);
const sum = (pixels) => pixels.reduce((total, value, at) => total + (at % 4 === 3 ? 0 : value), 0);

/** It has its back to the spheres, which the engine's rectangles light as well. */
const SECOND_LIGHT = { centre: [-9, -3, 5], halfX: [1, 0, 1.8], halfY: [0, 1.5, 0], radiance: 6, colour: [0, 1, 1] };
const PAINT = { metallicFactor: 0.3, baseColorFactor: [0.2, 0.02, 0.01, 1], roughnessFactor: 0.5 };
const BRUSHED = { pbr: { roughnessFactor: 0.5 }, anisotropy: { anisotropyStrength: 0.6, anisotropyRotation: 0.7 } };

const SCENES = {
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
  const [truth, entities, errors] = [await truthOf(name), await entitiesOf(stage, name), {}];
  for (const shading of shadings) errors[shading] = errorPercent(await drawWith(stage, { shading }, ...entities), truth);
  return errors;
}

/** The stock light's error, as it is and with its highlights made as bright as those of point lights. */
export async function measureStock(mode) {
  const stage = await stockStageFor(mode);
  const [truth, stock] = [await truthOf("spheres"), await stage.draw(...(await entitiesOf(stage, "spheres")))];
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
  const suns = [{}, punctual].map((shape) => stage.light(sun, { type: "directional", ...shape }));
  return {
    point: errorPercent(...(await pair(paint))),
    directional: errorPercent(...(await pair(paint, ...suns))),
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

/** What a rectangle adds must not depend on the other lights, nor what they add on the plug-in. */
export async function otherLights(mode) {
  const stage = await stockStageFor(mode);
  const spheres = await stage.spheres({ ...BRUSHED, pbr: PAINT });
  const shapes = [pc.LIGHTSHAPE_DISK, pc.LIGHTSHAPE_SPHERE, pc.LIGHTSHAPE_PUNCTUAL];
  const others = shapes.map((shape) => stage.light(SECOND_LIGHT, { shape, intensity: shape === pc.LIGHTSHAPE_PUNCTUAL ? 1 : 6 }));
  const stock = await stage.draw(spheres, ...others);
  const together = await drawWith(stage, {}, spheres, stage.light(), ...others);
  const alone = await drawWith(stage, {}, spheres, stage.light());
  return errorPercent(together.map((value, at) => value - alone[at]), stock);
}

/** A cone, a range and a shadow dim the diffuse light of the stock rectangle and our highlights alike. */
export async function dimming(mode) {
  const stage = await makeStage(mode);
  Object.assign(stage.app.scene.lighting, { shadowsEnabled: true, shadowAtlasResolution: 256 });
  const spot = { type: "spot", castShadows: true, shadowResolution: 256, normalOffsetBias: 0.2 };
  const [metal, matte] = [await stage.spheres(BRUSHED), await stage.spheres({ ...BRUSHED, pbr: { metallicFactor: 0 } })];
  const blocker = new pc.Entity("blocker", stage.app);
  blocker.addComponent("render", { type: "box" });
  blocker.setPosition(4.2, 2.8, 5.6);
  const dimmed = stage.light(LIGHT, { ...spot, innerConeAngle: 5, outerConeAngle: 25, range: 16 });
  const free = stage.light(LIGHT, { ...spot, innerConeAngle: 80, outerConeAngle: 85, shadowIntensity: 0 });
  const stock = [await stage.draw(matte, blocker, dimmed), await stage.draw(matte, blocker, free)];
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
  const message = (promise) => promise.then(() => "accepted", (error) => `${error.name}: ${error.message}`);
  const [stage, webgpu] = [await makeStage("clustered"), await stageFor("WebGPU")];
  const chunks = pc.ShaderChunks.get(stage.app.graphicsDevice, "glsl");
  const withChanged = async (name, from, to) => {
    const text = chunks.get(name);
    chunks.set(name, text.replaceAll(from, to));
    return message(installAreaLights(stage.app)).finally(() => chunks.set(name, text));
  };
  const withChunk = async (on, name) => {
    const gut = (material) => Object.assign(material, { name: "mine" }).getShaderChunks("glsl").set(name, "\n");
    return message(drawWith(on, {}, changeMaterials(await on.spheres(), gut), on.light()));
  };
  const messages = {
    changedHook: await withChanged("clusteredLightPS", "areaDiffuse", "renamed"),
    changedAlpha: await withChanged("lightSpecularAnisoGGXPS", "roughness * roughness", "roughness"),
    guttedMaterial: await withChunk(stage, "clusteredLightPS"),
    glslOnWebgpu: await withChunk(webgpu, "litUserCodePS"),
    notAnApp: await message(installAreaLights(stage.app.graphicsDevice)),
  };
  stage.app.scene.lighting.areaLightsEnabled = false;
  messages.areaLightsOff = await message(installAreaLights(stage.app));
  const canvas = document.createElement("canvas");
  const headless = new pc.Application(canvas, { graphicsDevice: new pc.NullGraphicsDevice(canvas) });
  messages.nullDevice = await message(installAreaLights(headless));
  headless.destroy();
  messages.destroyed = await message(useIsotropicTables(headless));
  return messages;
}
