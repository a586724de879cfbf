// The app that draws.js times in Babylon.js.
import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { Engine } from "@babylonjs/core/Engines/engine.js";
import { PointLight } from "@babylonjs/core/Lights/pointLight.js";
import { RectAreaLight } from "@babylonjs/core/Lights/rectAreaLight.js";
import { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreatePlane } from "@babylonjs/core/Meshes/Builders/planeBuilder.js";
import { Scene } from "@babylonjs/core/scene.js";
import { installAreaLights, useIsotropicTables } from "../src/babylon.js";

/** @param {{ rectangles: boolean, installed: boolean }} options */
export async function makeApp({ rectangles, installed }) {
  const engine = new Engine(Object.assign(document.createElement("canvas"), { width: 16, height: 16 }));
  const scene = new Scene(engine);
  // The stock light would download its tables.
  await (installed ? installAreaLights(scene) : useIsotropicTables(scene));
  new FreeCamera("camera", new Vector3(0, 0, -40), scene);
  new PointLight("point", new Vector3(0, 5, -10), scene);
  if (rectangles) new RectAreaLight("rectangle", new Vector3(0, 0, 5), 4, 2, scene);
  const materials = Array.from({ length: 50 }, (_, at) => Object.assign(new PBRMaterial("metal", scene), { metallic: 1, roughness: 0.2 + at / 100 }));
  for (let at = 0; at < 500; at++) {
    const mesh = CreatePlane("plane", {}, scene);
    mesh.position.set((at % 25) - 12, Math.floor(at / 25) - 10, 0);
    mesh.material = materials[at % 50];
  }
  await scene.whenReadyAsync();
  return {
    frame() {
      engine.beginFrame();
      scene.render();
      engine.endFrame();
    },
    finish: () => engine.readPixels(0, 0, 1, 1),
  };
}
