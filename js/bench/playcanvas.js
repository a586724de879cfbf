// The scene of draws.js in PlayCanvas.
import * as pc from "playcanvas";
import { installAreaLights } from "../src/playcanvas.js";

/**
 * @param {{ rectangles: boolean, installed: boolean }} options
 * @returns {Promise<{ frame: () => void, finish: () => void }>}
 */
export async function makeApp({ rectangles, installed }) {
  const canvas = Object.assign(document.createElement("canvas"), { width: 8, height: 8 });
  const app = new pc.Application(canvas, { graphicsDeviceOptions: { antialias: false } });
  app.scene.lighting.areaLightsEnabled = true;
  /** @param {"camera" | "light" | "render"} component @param {object} data @param {number} x @param {number} y @param {number} z */
  const add = (component, data, x, y, z) => {
    const entity = new pc.Entity(component, app);
    entity.addComponent(component, data);
    entity.setPosition(x, y, z);
    app.root.addChild(entity);
  };
  add("camera", {}, 0, 0, 60);
  add("light", { type: "omni", range: 100, shape: rectangles ? pc.LIGHTSHAPE_RECT : pc.LIGHTSHAPE_PUNCTUAL }, 0, 20, 10);
  const materials = Array.from({ length: 50 }, (_, at) => {
    const material = Object.assign(new pc.StandardMaterial(), { useMetalness: true, gloss: at / 50 });
    material.update();
    return material;
  });
  for (let at = 0; at < 500; at++) add("render", { type: "box", material: materials[at % 50] }, (at % 25) - 12, Math.floor(at / 25) - 10, 0);
  if (installed) await installAreaLights(app);

  const gl = /** @type {WebGL2RenderingContext} */ (canvas.getContext("webgl2"));
  return { frame: () => app.render(), finish: () => gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4)) };
}
