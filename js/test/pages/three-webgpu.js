// three.js's WebGPURenderer, against its own point-light BRDF summed over the light.
import * as THREE from "three/webgpu";
import { GLTFExporter } from "three/addons/exporters/GLTFExporter.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { installAreaLights, useIsotropicTables } from "../../src/three-webgpu.js";
import { SECOND_LIGHT, bumps, errorPercent, swirl } from "./stage.js";
import { errorsOf, reference } from "./three-measure.js";
import { makeMap, rectangle, sphereGeometry, spheres } from "./three-scene.js";
import { camera, draw, drawWith, installed, makeRenderer, renderer, stage, stageOf } from "./three-stage.js";
import { stockMethod, stockTables } from "./three-webgpu-stock.js";
import { refusal } from "./tools.js";

export { broad, leavingZeroAnisotropy, withoutTangents } from "./three-measure.js";

const { context, pass } = THREE.TSL;

const PAINT = { anisotropy: 0.6, metalness: 0.3, color: 0x802010, clearcoat: 1, clearcoatRoughness: 0.3 };
const FROM_BEHIND = { centre: [0, 7, -9], halfX: [8, 0, 0], halfY: [0, 4, 3], radiance: 5 };

/** The spheres, as a file that went through the engine's loader. */
async function loadedModel() {
  const file = await new GLTFExporter().parseAsync(spheres(THREE, { ...PAINT, anisotropyRotation: 0.5, specularIntensity: 0.5 }), { binary: true });
  return (await new GLTFLoader().parseAsync(file, "")).scene;
}

const SCENES = {
  "black plastic under a large light from behind": () =>
    new THREE.Scene().add(spheres(THREE, { color: 0, metalness: 0, anisotropy: 0 }), rectangle(THREE, FROM_BEHIND)),
  "a glTF model": async () => new THREE.Scene().add(await loadedModel(), rectangle(THREE)),
  spheres: () => stage(),
  "maps, rotation and mirrored UVs": () =>
    stage(
      { anisotropy: 0.8, anisotropyMap: makeMap(THREE, swirl), normalMap: makeMap(THREE, bumps), anisotropyRotation: 0.6 },
      sphereGeometry(THREE, { mirrored: true }),
    ),
  "coated paint under two lights": () =>
    stage({ ...PAINT, clearcoatNormalMap: makeMap(THREE, bumps) }).add(rectangle(THREE, SECOND_LIGHT, 0x80c0ff)),
  "iridescence and retroreflection": () =>
    stage({ anisotropy: 0.6, color: 0x909090, iridescence: 0.8, retroreflectivity: 0.4 }),
};

export const measure = async (name, shadings, fallback) => errorsOf(await SCENES[name](), shadings, fallback);

/** A small, far rectangle beside a real PointLight of the same intensity. */
export async function besidePointLight() {
  const group = spheres(THREE, { anisotropy: 0.6, metalness: 0.7 });
  const point = new THREE.PointLight(0xffffff, 4 * 5 * 2000);
  point.position.set(120, 0, 160);
  const small = rectangle(THREE, { centre: [120, 0, 160], halfX: [-4, 0, 3], halfY: [0, 1, 0], radiance: 2000 });
  const [ours, theirs] = [small, point].map((light) => new THREE.Scene().add(group.clone(), light));
  return errorPercent(await drawWith({ shading: "precise" }, ours), await draw(theirs));
}

/** A MeshStandardMaterial, beside materials that rectangles do not light. */
export async function withoutStockTables() {
  const scene = stageOf(({ roughness }) => new THREE.MeshStandardMaterial({ roughness, metalness: 0.8 }));
  scene.children[0].children[0].material = new THREE.MeshLambertMaterial();
  THREE.RectAreaLightNode.setLTC(null);
  try {
    return errorPercent(await drawWith({}, scene), await reference(scene));
  } finally {
    THREE.RectAreaLightNode.setLTC(stockTables);
  }
}

export async function lifeCycle() {
  const brushed = () => stage({ anisotropy: 0.7 });
  const scene = brushed();
  const [stock, ours] = [await draw(scene), await drawWith({}, scene)];
  const differences = { undone: errorPercent(await draw(scene), stock) };

  const replaced = await installAreaLights(renderer, { shading: "precise" });
  const lights = await installAreaLights(renderer);
  replaced.undo();
  const later = brushed();
  const light = later.children[1];
  light.position.x += 3;
  await renderer.compileAsync(later, camera);
  await draw(later);
  light.position.x -= 3;
  differences.madeLaterAndMoved = errorPercent(await draw(later), ours);
  differences.otherRenderer = errorPercent(await draw(later, await makeRenderer()), stock);
  lights.undo();
  lights.undo();
  differences.undoneAgain = errorPercent(await draw(later), stock);
  const restored = THREE.PhysicalLightingModel.prototype.directRectArea === stockMethod;
  return { differences, changed: errorPercent(ours, stock), restored };
}

/** Installs and undoes under a pass that has been drawn already, and has a context of its own. */
export async function postProcessing() {
  const scene = stage({ anisotropy: 0.7 });
  const scenePass = Object.assign(pass(scene, camera), { contextNode: context({}) });
  const pipeline = Object.assign(new THREE.RenderPipeline(renderer, scenePass), { outputColorTransform: false });
  // A pass draws once a frame.
  const nextFrame = () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  const stock = await draw(pipeline);
  await nextFrame();
  const served = errorPercent(await drawWith({}, pipeline), await drawWith({}, scene));
  await nextFrame();
  return { served, undone: errorPercent(await draw(pipeline), stock) };
}

/** A recorded BundleGroup, through an installation with a table and its undoing. */
export async function bundles() {
  const [plain, scene] = [stage({ anisotropy: 0.7 }), stage({ anisotropy: 0.7 })];
  scene.add(new THREE.BundleGroup().add(scene.children[0]));
  const stock = await draw(scene);
  const served = await installed({ shading: "table" }, async () => errorPercent(await draw(scene), await draw(plain)));
  return { served, undone: errorPercent(await draw(scene), stock) };
}

export async function isotropicTables() {
  const error = async (scene = stage({ anisotropy: 0 })) => errorPercent(await draw(scene), await reference(scene));
  const stock = await error();
  await useIsotropicTables();
  const ours = await error();
  THREE.RectAreaLightNode.setLTC(stockTables);
  return { stock, ours };
}

/** It must run last, as a second copy of the engine registers its own nodes for the lights. */
export async function refusals() {
  delete THREE.PhysicalLightingModel.prototype.directRectArea;
  const changedEngine = await refusal(installAreaLights(renderer));
  THREE.PhysicalLightingModel.prototype.directRectArea = stockMethod;

  const copy = await import(`${import.meta.resolve("three/webgpu")}?copy`);
  return {
    changedEngine,
    notWebgpu: await refusal(installAreaLights({ isWebGLRenderer: true })),
    otherCopy: await refusal(installAreaLights(new copy.WebGPURenderer())),
    otherBackEnd: await refusal(installAreaLights(Object.create(renderer, { backend: { value: {} } }))),
  };
}
