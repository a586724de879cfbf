// The app that draws.js times, on three.js's WebGLRenderer.
import * as THREE from "three";
import { RectAreaLightUniformsLib } from "three/addons/lights/RectAreaLightUniformsLib.js";
import { installAreaLights } from "../src/three.js";
import { makeCamera, rectangle } from "../test/pages/three-scene.js";

/** @param {{ rectangles: boolean, installed: boolean }} options @returns {Promise<{ frame: () => void, finish: () => void }>} */
export async function makeApp({ rectangles, installed }) {
  const renderer = new THREE.WebGLRenderer();
  renderer.setSize(8, 8);
  if (installed) await installAreaLights(renderer);
  else RectAreaLightUniformsLib.init();

  const scene = new THREE.Scene().add(rectangles ? rectangle(THREE) : new THREE.PointLight());
  const geometry = new THREE.PlaneGeometry(0.1, 0.1);
  const materials = Array.from({ length: 50 }, (_, at) => new THREE.MeshStandardMaterial({ roughness: (at + 1) / 50 }));
  for (let at = 0; at < 500; at++) {
    const mesh = new THREE.Mesh(geometry, materials[at % 50]);
    mesh.position.set((at % 25) / 5 - 2.5, Math.floor(at / 25) / 4 - 2.5, 0);
    scene.add(mesh);
  }
  const [camera, gl, pixel] = [makeCamera(THREE), renderer.getContext(), new Uint8Array(4)];
  return { frame: () => renderer.render(scene, camera), finish: () => gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel) };
}
