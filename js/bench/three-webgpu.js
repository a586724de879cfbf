// The app that draws.js times, in three.js's WebGPURenderer.
import * as THREE from "three/webgpu";
import { RectAreaLightTexturesLib } from "three/addons/lights/RectAreaLightTexturesLib.js";
import { installAreaLights } from "../src/three-webgpu.js";

/** @param {{ rectangles: boolean, installed: boolean }} options @returns {Promise<{ frame: () => void, finish: () => Promise<unknown> }>} */
export async function makeApp({ rectangles, installed }) {
  const renderer = await new THREE.WebGPURenderer().init();
  const target = new THREE.RenderTarget(8, 8);
  renderer.setRenderTarget(target);
  if (installed) await installAreaLights(renderer);
  else THREE.RectAreaLightNode.setLTC(RectAreaLightTexturesLib.init());

  const light = rectangles ? new THREE.RectAreaLight(0xffffff, 5, 4, 2) : new THREE.PointLight();
  const scene = new THREE.Scene().add(light.translateZ(5));
  const geometry = new THREE.PlaneGeometry(0.1, 0.1);
  const materials = Array.from({ length: 50 }, (_, at) => new THREE.MeshStandardMaterial({ roughness: (at + 1) / 50 }));
  for (let at = 0; at < 500; at++) scene.add(new THREE.Mesh(geometry, materials[at % 50]).translateX(at / 250 - 1));
  const camera = new THREE.PerspectiveCamera().translateZ(5);
  return { frame: () => renderer.render(scene, camera), finish: () => renderer.readRenderTargetPixelsAsync(target, 0, 0, 1, 1) };
}
