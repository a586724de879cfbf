// three.js's WebGPURenderer, against its own point-light BRDF summed over the light.
import * as THREE from "three/webgpu";
import { RectAreaLightTexturesLib } from "three/addons/lights/RectAreaLightTexturesLib.js";
import { installAreaLights, useIsotropicTables } from "../../src/three-webgpu.js";
import { SIDE, errorPercent } from "./stage.js";
import { bumps, makeCamera, rectangle, sphereGeometry, spheres, swirl } from "./three-scene.js";
import { withSumsOfPoints } from "./three-webgpu-reference.js";

const { context, float, materialReference, output, pass, vec2, vec3 } = THREE.TSL;
const camera = makeCamera(THREE);

/** Each renderer has its own target, as two cannot share one. */
async function makeRenderer(parameters) {
  const made = await new THREE.WebGPURenderer(parameters).init();
  made.setSize(SIDE, SIDE);
  made.setRenderTarget(new THREE.RenderTarget(SIDE, SIDE, { type: THREE.FloatType }));
  return made;
}

const renderer = await makeRenderer();
if (!renderer.backend.isWebGPUBackend) throw new Error("this browser has no WebGPU");

const stockTables = RectAreaLightTexturesLib.init();
const stockMethod = THREE.PhysicalLightingModel.prototype.directRectArea;
THREE.RectAreaLightNode.setLTC(stockTables);

/** Draws a scene or a pipeline. */
function draw(scene, by = renderer) {
  if (scene.isScene) by.render(scene, camera);
  else scene.render();
  return by.readRenderTargetPixelsAsync(by.getRenderTarget(), 0, 0, SIDE, SIDE);
}

async function drawWith(options, scene, by = renderer) {
  const lights = await installAreaLights(by, options);
  return draw(scene, by).finally(lights.undo);
}

const reference = (scene, by) => draw(withSumsOfPoints(scene), by);
const stage = (...spheresArguments) => new THREE.Scene().add(spheres(THREE, ...spheresArguments), rectangle(THREE));

/** The stage, with `convert` applied to each material. */
function stageOf(convert) {
  const scene = stage();
  for (const mesh of scene.children[0].children) mesh.material = convert(mesh.material);
  return scene;
}

/** The stage with a user's lighting model, whose `directRectArea` is `method`. */
function stageWithModel(method) {
  class Model extends THREE.PhysicalLightingModel {}
  Model.prototype.directRectArea = method;
  class Material extends THREE.MeshPhysicalNodeMaterial {
    setupLightingModel() {
      return new Model(false, false, false, this.useAnisotropy);
    }
    customProgramCacheKey() {
      return super.customProgramCacheKey() + method;
    }
  }
  return stageOf(({ roughness, anisotropy }) => new Material({ metalness: 1, roughness, anisotropy }));
}

const PAINT = { anisotropy: 0.6, metalness: 0.3, color: 0x802010, clearcoat: 1, clearcoatRoughness: 0.3 };
const SECOND_LIGHT = { centre: [-9, -3, 5], halfX: [1, 0, 1.8], halfY: [0, -1.5, 0], radiance: 6 };

const SCENES = {
  spheres: () => stage(),
  "maps, rotation and mirrored UVs": () =>
    stage(
      { anisotropy: 0.8, anisotropyMap: swirl(THREE), normalMap: bumps(THREE), anisotropyRotation: 0.6 },
      sphereGeometry(THREE, { mirrored: true }),
    ),
  "coated paint under two lights": () =>
    stage({ ...PAINT, clearcoatNormalMap: bumps(THREE) }).add(rectangle(THREE, SECOND_LIGHT, 0x80c0ff)),
  "iridescence and retroreflection": () =>
    stage({ anisotropy: 0.6, color: 0x909090, iridescence: 0.8, retroreflectivity: 0.4 }),
};

export async function measure(name, shadings, fallback = false) {
  const by = fallback ? await makeRenderer({ forceWebGL: true }) : renderer;
  const scene = SCENES[name]();
  const truth = await reference(scene, by);
  const errors = { stock: errorPercent(await draw(scene, by), truth) };
  for (const shading of shadings) errors[shading] = errorPercent(await drawWith({ shading }, scene, by), truth);
  return errors;
}

/** A small, far rectangle beside a real PointLight of the same intensity. */
export async function besidePointLight() {
  const group = spheres(THREE, { anisotropy: 0.6, metalness: 0.7 });
  const point = new THREE.PointLight(0xffffff, 4 * 5 * 2000);
  point.position.set(120, 0, 160);
  const small = rectangle(THREE, { centre: [120, 0, 160], halfX: [-4, 0, 3], halfY: [0, 1, 0], radiance: 2000 });
  const [ours, theirs] = [small, point].map((light) => new THREE.Scene().add(group.clone(), light));
  return errorPercent(await drawWith({ shading: "precise" }, ours), await draw(theirs));
}

export async function withoutTangents(fallback) {
  const by = fallback ? await makeRenderer({ forceWebGL: true }) : renderer;
  const parameters = { anisotropy: 0.8, anisotropyRotation: 0.7 };
  const [plain, bare] = [true, false].map((tangents) => stage(parameters, sphereGeometry(THREE, { tangents, mirrored: true })));
  return errorPercent(await drawWith({}, bare, by), await drawWith({}, plain, by));
}

export async function leavingZeroAnisotropy() {
  return errorPercent(await drawWith({}, stage({ anisotropy: 0.01 })), await drawWith({}, stage({ anisotropy: 0 })));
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

export async function usersNodes() {
  const nodes = {
    metalnessNode: float(1),
    roughnessNode: materialReference("userData.roughness", "float"),
    anisotropyNode: vec2(materialReference("userData.anisotropy", "float"), 0),
    outputNode: output.mul(2),
  };
  const withNodes = stageOf(
    ({ roughness, anisotropy }) => new THREE.MeshPhysicalNodeMaterial({ ...nodes, userData: { roughness, anisotropy } }),
  );
  const withModel = stageWithModel(function ({ lightColor, lightPosition, halfWidth, halfHeight, reflectedLight }) {
    const brighter = { lightColor: lightColor.mul(3), lightPosition, halfWidth, halfHeight, reflectedLight };
    THREE.PhysicalLightingModel.prototype.directRectArea.call(this, brighter);
  });
  const lights = await installAreaLights(renderer);
  const classic = await draw(stage());
  const ownNodes = errorPercent(await draw(withNodes), classic.map((value) => 2 * value));
  const ownModel = errorPercent(await draw(withModel), classic.map((value) => 3 * value));
  lights.undo();
  return { ownNodes, ownModel };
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
  const installed = errorPercent(await drawWith({}, pipeline), await drawWith({}, scene));
  await nextFrame();
  return { installed, undone: errorPercent(await draw(pipeline), stock) };
}

export async function isotropicTables() {
  const error = async (scene = stage({ anisotropy: 0 })) => errorPercent(await draw(scene), await reference(scene));
  const stock = await error();
  await useIsotropicTables();
  const ours = await error();
  THREE.RectAreaLightNode.setLTC(stockTables);
  return { stock, ours };
}

export async function refusals() {
  const message = (promise) => promise.then(() => "accepted", (error) => `${error.name}: ${error.message}`);
  delete THREE.PhysicalLightingModel.prototype.directRectArea;
  const changedEngine = await message(installAreaLights(renderer));
  THREE.PhysicalLightingModel.prototype.directRectArea = stockMethod;

  // The engine logs what is thrown while it builds a shader.
  const [logged, log] = [[], console.error];
  console.error = (...values) => logged.push(values.join(" "));
  THREE.RectAreaLightNode.setLTC(null);
  const readsTable = ({ ltc_1, reflectedLight }) => reflectedLight.directDiffuse.addAssign(vec3(ltc_1.sample(vec2(0))));
  await drawWith({}, stageWithModel(readsTable));
  THREE.RectAreaLightNode.setLTC(stockTables);
  console.error = log;

  return {
    changedEngine,
    missingTables: logged.join("\n"),
    notWebgpu: await message(installAreaLights({ isWebGLRenderer: true })),
    otherCopy: await message(installAreaLights({ isWebGPURenderer: true })),
    otherBackEnd: await message(installAreaLights(Object.create(renderer, { backend: { value: {} } }))),
  };
}
