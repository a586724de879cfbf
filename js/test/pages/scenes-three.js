// The scenes of `ltcbake scenes` in three.js, on WebGL or WebGPU.
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { eachScene } from "./scenes.js";

/** The loader knows no area lights, so the light is hung on its node. */
async function load(THREE, url, { light }) {
  const { scene, cameras } = await new GLTFLoader().loadAsync(url);
  scene.getObjectByName("light").add(new THREE.RectAreaLight(0xffffff, light.radiance, light.width, light.height));
  return [new THREE.Scene().add(scene), cameras[0]];
}

/** Without `options`, by the engine's stock light. */
export async function webgl(folder, options) {
  const THREE = await import("three");
  const renderer = new THREE.WebGLRenderer();
  if (options) await (await import("../../src/three.js")).installAreaLights(renderer, options);
  else (await import("three/addons/lights/RectAreaLightUniformsLib.js")).RectAreaLightUniformsLib.init();
  return eachScene(folder, async (url, entry, size) => {
    const target = new THREE.WebGLRenderTarget(size, size, { type: THREE.FloatType });
    const pixels = new Float32Array(4 * size * size);
    renderer.setRenderTarget(target);
    renderer.render(...(await load(THREE, url, entry)));
    renderer.readRenderTargetPixels(target, 0, 0, size, size, pixels);
    return pixels;
  });
}

export async function webgpu(folder, options) {
  const THREE = await import("three/webgpu");
  const renderer = await new THREE.WebGPURenderer().init();
  if (!renderer.backend.isWebGPUBackend) throw new Error("this browser has no WebGPU");
  await (await import("../../src/three-webgpu.js")).installAreaLights(renderer, options);
  return eachScene(folder, async (url, entry, size) => {
    const target = new THREE.RenderTarget(size, size, { type: THREE.FloatType });
    renderer.setRenderTarget(target);
    renderer.render(...(await load(THREE, url, entry)));
    // WebGPU gives the top row first.
    const [pixels, row] = [await renderer.readRenderTargetPixelsAsync(target, 0, 0, size, size), 4 * size];
    return pixels.map((_, at) => pixels[row * (size - 1 - Math.floor(at / row)) + (at % row)]);
  });
}
