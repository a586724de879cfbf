// What an app on WebGPURenderer may do, and must be able to do with the plug-in in it.
import * as THREE from "three/webgpu";
import { DynamicLighting } from "three/addons/lighting/DynamicLighting.js";
import include from "../../built/quick-wgsl.js";
import { installAreaLights, useIsotropicTables } from "../../src/three-webgpu.js";
import { errorPercent } from "./stage.js";
import { camera, draw, drawWith, installed, makeRenderer, renderer, stage, stageOf } from "./three-stage.js";
import { stockMethod, stockTables } from "./three-webgpu-stock.js";
import { byName, fetchedTables, pause, times, warningsOf } from "./tools.js";

const { Fn, code, float, materialReference, output, vec2, vec3, wgslFn } = THREE.TSL;
const PARAMETERS = { metalness: 1, anisotropy: 0.6 };

/** A subclass of the physical material that uses `Model`, which it keeps in a private field. */
const withModel = (Model) =>
  class extends THREE.MeshPhysicalNodeMaterial {
    #Model = Model;
    setupLightingModel() {
      return new this.#Model(false, false, false, this.useAnisotropy);
    }
    customProgramCacheKey() {
      return super.customProgramCacheKey() + this.#Model.name;
    }
  };

const stageWith = (Material, parameters) => stageOf(({ roughness }) => new Material({ ...PARAMETERS, roughness, ...parameters }));

/** It must run first, while no table has been fetched. */
export const ownLightWithoutTables = () => warningsOf(async () => {
  class OwnLight extends THREE.PhysicalLightingModel {
    directRectArea(light, builder) {
      stockMethod.call(this, light, builder);
    }
  }
  const velvet = () => new (withModel(OwnLight))({ name: "velvet", roughness: 0.4, metalness: 0.5 });
  const shared = (material) => stageOf(() => material);
  THREE.RectAreaLightNode.setLTC(null);

  const served = stage(PARAMETERS);
  await draw(new THREE.Scene().add(served.children[0].clone(), new THREE.PointLight()));
  const textures = renderer.info.memory.textures;
  const lights = await installAreaLights(renderer);
  await draw(served);
  await pause(50);
  const quick = { extraTextures: renderer.info.memory.textures - textures, fetched: fetchedTables() };

  const scene = shared(velvet());
  const first = await draw(scene);
  await import("../../built/isotropic.js");
  await pause(50);
  const later = await draw(scene);
  lights.undo();
  const undone = await draw(served);

  await useIsotropicTables();
  const expected = await draw(shared(velvet()));
  const differences = { later: errorPercent(later, expected), undone: errorPercent(undone, await draw(stage(PARAMETERS))) };
  THREE.RectAreaLightNode.setLTC(stockTables);
  return { quick, atFirst: errorPercent(first, expected), differences };
});

export async function usersMaterials() {
  class Brighter extends THREE.PhysicalLightingModel {
    directRectArea(light) {
      super.directRectArea({ ...light, lightColor: light.lightColor.mul(3) });
    }
  }
  class Deferring extends THREE.PhysicalLightingModel {
    directRectArea(light) {
      Fn(() => void super.directRectArea(light), "void")();
    }
  }
  class OwnStart extends THREE.PhysicalLightingModel {
    start(builder) {
      THREE.LightingModel.prototype.start.call(this, builder);
    }
    indirect() {}
  }
  const nodes = { metalnessNode: float(1), roughnessNode: materialReference("roughness", "float"), anisotropyNode: vec2(0.6, 0) };
  const white = wgslFn("fn white(v: vec3f) -> vec3f { return vec3f(length(ltcDirection(v))); }", [code(include)]);
  const lights = await installAreaLights(renderer);
  const classic = await draw(stage(PARAMETERS));
  const differences = {};
  for (const [name, scene, scale] of [
    ["nodes", stageWith(THREE.MeshPhysicalNodeMaterial, { ...nodes, outputNode: output.mul(2) }), 2],
    ["include", stageWith(THREE.MeshPhysicalNodeMaterial, { colorNode: white(vec3(1, 2, 3)) }), 1],
    ["brighter", stageWith(withModel(Brighter)), 3],
    ["deferring", stageWith(withModel(Deferring)), 1],
  ]) {
    differences[name] = errorPercent(await draw(scene), times(scale, classic));
  }
  // Black plastic loses no energy to later bounces, so it needs nothing of the engine's `start`.
  const black = { color: 0, metalness: 0, ior: 1 };
  differences.ownStart = errorPercent(await draw(stageWith(withModel(OwnStart), black)), await draw(stageWith(THREE.MeshPhysicalNodeMaterial, black)));
  lights.undo();
  return differences;
}

/** A point light gives way to a rectangle, that to no light, and that to the rectangle again. */
export async function swappedLights() {
  const scene = stage(PARAMETERS);
  const expected = await drawWith({}, scene);
  const [, rectangle] = scene.children;
  const differences = {};
  const dynamic = await makeRenderer();
  dynamic.lighting = new DynamicLighting();
  for (const [name, by] of Object.entries({ plain: renderer, dynamic })) {
    const lights = await installAreaLights(by);
    for (const [before, other] of Object.entries({ point: new THREE.PointLight(), none: new THREE.Group() })) {
      await draw(scene.remove(rectangle).add(other), by);
      differences[`${name}, after ${before}`] = errorPercent(await draw(scene.remove(other).add(rectangle), by), expected);
    }
    lights.undo();
  }
  return differences;
}

/** How many textures and samplers a coated material under two rectangles declares. */
export async function bindings() {
  const scene = stage({ ...PARAMETERS, clearcoat: 1 });
  scene.add(scene.children[1].clone());
  async function count() {
    const { fragmentShader } = await renderer.debug.getShaderAsync(scene, camera, scene.children[0].children[0]);
    return [/texture_/, /sampler/].map((type) => fragmentShader.match(new RegExp(`@binding.*: ${type.source}`, "g")).length);
  }
  return { stock: await count(), ...(await byName(["quick", "table"], (shading) => installed({ shading }, count))) };
}

export async function leftovers() {
  const scene = stage(PARAMETERS);
  const count = async () => {
    await draw(scene);
    const { _nodes, _pipelines, info } = renderer;
    return { builds: _nodes.nodeBuilderCache.size, pipelines: _pipelines.caches.size, programs: _pipelines.programs.fragment.size, textures: info.memory.textures };
  };
  const before = await count();
  for (const shading of ["table", "quick", "table"]) await drawWith({ shading }, scene);
  return [before, await count()];
}

const dropped = {};

export async function dropMaterials() {
  const scene = stage(PARAMETERS);
  const [group] = scene.children;
  async function drop(dispose) {
    const meshes = stage(PARAMETERS).children[0].children.slice();
    group.clear().add(...meshes);
    await draw(scene);
    if (dispose) for (const { material } of meshes) material.dispose();
    return meshes.map(({ material }) => new WeakRef(material));
  }
  dropped.stock = { dropped: await drop(false), disposed: await drop(true) };
  dropped.lights = await installAreaLights(renderer);
  dropped.ours = { dropped: await drop(false), disposed: await drop(true) };
  // The engine remembers what it drew last.
  await drop(false);
}

export function survivors() {
  dropped.lights.undo();
  const alive = (lists) => Object.fromEntries(Object.entries(lists).map(([name, list]) => [name, list.filter((it) => it.deref()).length]));
  return { stock: alive(dropped.stock), ours: alive(dropped.ours) };
}
