// Apps on three.js's WebGLRenderer that the plug-in must not harm.
import * as THREE from "three";
import { installAreaLights, useIsotropicTables } from "../../src/three.js";
import { errorPercent } from "./stage.js";
import { makeCamera, rectangle, render } from "./three-scene.js";
import { during, pause, times, warningsOf } from "./tools.js";

const SIDE = 32;
const METAL = { metalness: 1, roughness: 0.6 };
const camera = makeCamera(THREE);
const target = new THREE.WebGLRenderTarget(SIDE, SIDE, { type: THREE.FloatType });
const [renderer, stockRenderer] = [0, 1].map(() => new THREE.WebGLRenderer());

const metal = (parameters) => Object.assign(new THREE.MeshStandardMaterial(METAL), parameters);
const stage = (material = metal()) => new THREE.Scene().add(new THREE.Mesh(new THREE.SphereGeometry(3, 16, 8), material), rectangle(THREE));
const hooked = (edit, name = "") =>
  metal({ name, onBeforeCompile: (shader) => (shader.fragmentShader = edit(shader.fragmentShader)), customProgramCacheKey: () => String(edit) });

function draw(scene, by = renderer) {
  by.setRenderTarget(target);
  return render(by, scene, camera);
}

/** Runs `work` with the lights installed, and adds the warnings to its result. Some come only after the frame. */
const installed = (work, options, by = renderer) =>
  warningsOf(() => during(installAreaLights(by, options), async () => Promise.resolve(work()).finally(pause)));

/** Must run before the stock tables are set up. */
export function stockLightWithoutTables() {
  const scene = stage(hooked((text) => `float ltcbakeSurface;\n${text}`));
  return installed(async () => {
    const hadTables = Boolean(THREE.UniformsLib.LTC_HALF_1);
    draw(scene);
    for (let tries = 0; tries < 500 && !THREE.UniformsLib.LTC_HALF_1; tries++) await pause(20);
    return { hadTables, difference: errorPercent(draw(scene), draw(stage(), stockRenderer)) };
  });
}

class Secretive extends THREE.MeshStandardMaterial {
  #key = "secret";
  customProgramCacheKey() {
    return this.#key;
  }
}

const SERVED = {
  "a cache key from a private field": () => new Secretive(METAL),
  "void main(void)": () => hooked((text) => text.replace("void main()", "void main(void)")),
  "a hook that cannot be replaced": () => Object.defineProperty(metal(), "onBeforeCompile", { value() {} }),
  "a subclass with its own copy of the shader": () => metal({ type: "Copy", ...THREE.ShaderLib.standard, uniforms: THREE.UniformsUtils.clone(THREE.ShaderLib.standard.uniforms) }),
};

/** The material is drawn before, under and after the plug-in, and each time compared with a plain one. */
export async function served(name) {
  await useIsotropicTables();
  const [scene, plain] = [stage(SERVED[name]()), stage()];
  const stock = draw(scene);
  const result = await installed(() => ({ fromPlain: errorPercent(draw(scene), draw(plain)), fromStock: errorPercent(draw(scene), stock) }), { shading: "table" });
  return { ...result, undone: errorPercent(draw(scene), stock) };
}

const withChunk = (text, name, edit) => text.replace(`#include <${name}>`, edit(THREE.ShaderChunk[name]));

const UNSERVED = {
  "a whole new shader": (name) => hooked(() => "void main() { gl_FragColor = vec4(0.5); }", name),
  "a name that ours has too": (name) => hooked((text) => `float ltcbakeSurface;\n${text}`, name),
  "its own loop": (name) =>
    hooked((text) => withChunk(text, "lights_fragment_begin", (chunk) => chunk.replace("rectAreaLights[ i ];", "$& rectAreaLight.color *= 0.5;")), name),
  "its own function": (name) =>
    hooked((text) => text.replace("void main()", "#undef RE_Direct_RectArea\n#define RE_Direct_RectArea(a, b, c, d, e, f, g) g.directDiffuse += a.color\n$&"), name),
};

async function keepsStock(scene, by, stock) {
  return installed(() => ({ difference: Math.max(...[0, 1].map(() => errorPercent(draw(scene, by), stock))) }), {}, by);
}

export async function unserved(name) {
  await useIsotropicTables();
  const scene = stage(UNSERVED[name](name));
  return keepsStock(scene, renderer, draw(scene, stockRenderer));
}

export async function nodeMaterial() {
  const { MeshStandardNodeMaterial, RectAreaLightNode } = await import("three/webgpu");
  const { WebGLNodesHandler } = await import("three/addons/tsl/WebGLNodesHandler.js");
  await useIsotropicTables();
  RectAreaLightNode.setLTC(THREE.UniformsLib);
  const [stock, ours] = [0, 1].map(() => {
    const by = new THREE.WebGLRenderer();
    by.setNodesHandler(new WebGLNodesHandler());
    return [stage(new MeshStandardNodeMaterial({ ...METAL, name: "nodes" })), by];
  });
  return keepsStock(...ours, draw(...stock));
}

export async function lifeCycle() {
  await useIsotropicTables();
  const scene = stage();
  const stock = draw(scene);
  const { ours } = await installed(() => ({ ours: draw(scene) }));
  const differences = { undone: errorPercent(draw(scene), stock) };

  // The first call has more to load, and so ends last.
  const [replaced, lights] = await Promise.all([installAreaLights(renderer, { shading: "table" }), installAreaLights(renderer)]);
  replaced.undo();
  const later = stage();
  renderer.compile(later, camera);
  differences.loadedLater = errorPercent(draw(later), ours);
  differences.otherRenderer = errorPercent(draw(later, stockRenderer), stock);

  // Two hooks that differ only in their text must not share a program.
  const hooks = [
    (shader) => (shader.fragmentShader = shader.fragmentShader.replace("#include <lights_fragment_maps>", "").replace("#include <opaque_fragment>", "outgoingLight *= 2.0;\n$&")),
    (shader) => (shader.fragmentShader = shader.fragmentShader.replace("#include <opaque_fragment>", "outgoingLight *= 3.0;\n$&")),
  ];
  hooks.forEach((onBeforeCompile, at) => {
    Object.assign(later.children[0].material, { onBeforeCompile, needsUpdate: true });
    differences[`hook ${at}`] = errorPercent(draw(later), times(2 + at, ours));
  });
  lights.undo();
  lights.undo();
  differences.undoneAgain = errorPercent(draw(scene), stock);
  return { differences, effect: errorPercent(ours, stock) };
}

/** With a table, whose uniform must reach each of the material's programs. */
export function changingLights() {
  const scene = stage();
  const light = scene.children[1];
  const work = () => {
    const first = draw(scene);
    const dark = draw(scene.remove(light)).every((value, at) => value === 0 || at % 4 === 3);
    return { dark, difference: errorPercent(draw(scene.add(light)), first) };
  };
  return installed(work, { shading: "table" });
}

/** Ends only if `compileAsync` does, both under the plug-in and across `undo()`. */
export async function compiledAhead() {
  const [first, second] = [stage(), stage(metal({ flatShading: true }))];
  const { ours, compiling } = await installed(async () => {
    await renderer.compileAsync(first, camera);
    return { ours: draw(first), compiling: renderer.compileAsync(second, camera) };
  });
  await compiling;
  return { effect: errorPercent(ours, draw(first)), undone: errorPercent(draw(second), draw(second, stockRenderer)) };
}

export function lostContext() {
  const [by, scene] = [new THREE.WebGLRenderer(), stage()];
  const after = (event, action) => new Promise((resolve) => (by.domElement.addEventListener(event, () => setTimeout(resolve)), action()));
  const work = async () => {
    const first = draw(scene, by);
    await after("webglcontextlost", () => by.forceContextLoss());
    await after("webglcontextrestored", () => by.forceContextRestore());
    return { difference: errorPercent(draw(scene, by), first) };
  };
  return installed(work, { shading: "table" }, by);
}

export async function secondCopy() {
  // Without this mark, the copy does not warn that it is the second.
  delete window.__THREE__;
  const other = await import("../node_modules/three-oldest/build/three.module.js");
  const by = new other.WebGLRenderer();
  const scene = new other.Scene().add(new other.Mesh(new other.SphereGeometry(3, 16, 8), new other.MeshStandardMaterial(METAL)), rectangle(other));
  const work = () => {
    const [gl, pixels] = [by.getContext(), new Uint8Array(4 * SIDE * SIDE)];
    by.setSize(SIDE, SIDE);
    by.render(scene, makeCamera(other));
    gl.readPixels(0, 0, SIDE, SIDE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    return { brightest: Math.max(...pixels.filter((_, at) => at % 4 === 0)) };
  };
  return installed(work, { shading: "table" }, by);
}

/** What a frame does to a material, as a list of operations, without the plug-in and with it. */
export async function touches() {
  const log = [];
  const traps = ["get", "set", "has", "defineProperty", "deleteProperty", "getOwnPropertyDescriptor"].map((trap) => [
    trap,
    (...values) => (log.push(`${trap} ${String(values[1])}`), Reflect[trap](...values)),
  ]);
  const scene = stage(new Proxy(metal(), Object.fromEntries(traps)));
  const frame = async () => {
    draw(scene);
    await pause(0);
    log.length = 0;
    draw(scene);
    return [...log];
  };
  return { stock: await frame(), ...(await installed(async () => ({ ours: await frame() }))) };
}

/** The count of programs after each round of installing and undoing. */
export async function programCounts() {
  const [by, scene, counts] = [new THREE.WebGLRenderer(), stage(), []];
  for (let round = 0; round < 3; round++) {
    await installed(() => void by.compile(scene, camera), {}, by);
    counts.push(by.info.programs.length);
  }
  by.compile(scene, camera);
  scene.children[0].material.dispose();
  return [...counts, by.info.programs.length];
}

let dropped = [];

/** Draws materials and drops them without `dispose()`. The lights stay installed. */
export async function dropMaterials() {
  await installAreaLights(renderer);
  const scene = stage();
  const { material } = scene.children[0];
  dropped = Array.from({ length: 20 }, () => {
    scene.children[0].material = metal();
    draw(scene);
    return new WeakRef(scene.children[0].material);
  });
  scene.children[0].material = material;
  draw(scene);
}

export const countAlive = () => dropped.filter((it) => it.deref()).length;
