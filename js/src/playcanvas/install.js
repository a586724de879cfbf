// The plug-in for PlayCanvas, on WebGL 2 and on WebGPU.
import * as pc from "playcanvas";
import { LtcbakeError } from "../shared/error.js";
import { fromHalf } from "../shared/ktx.js";
import { resolveIsotropic, resolveOptions } from "../shared/options.js";
import { checkChunks, patchChunks } from "./chunks.js";
import { amendMaterials, checkMethods } from "./materials.js";

/** @typedef {import("../shared/options.js").Installation} Installation */

const ENGINE = `PlayCanvas ${pc.version}`;

/** @type {WeakMap<pc.AppBase, Installation>} */
const installations = new WeakMap();

/** @param {pc.AppBase} app @returns {void} */
function checkApp(app) {
  if (!(app instanceof pc.AppBase)) {
    throw new LtcbakeError('"ltcbake/playcanvas" needs an Application or AppBase, from the "playcanvas" module that it imports');
  }
  if (!app.graphicsDevice || !app.scene) throw new LtcbakeError("the application is not initialised yet, or is destroyed");
}

/** @param {pc.GraphicsDevice} device @param {import("../shared/table.js").Texture} texture @returns {pc.Texture} */
function tableTexture(device, { texels, width, height, depth }) {
  return new pc.Texture(device, {
    name: "ltcbakeTable",
    width,
    height,
    depth,
    volume: true,
    format: pc.PIXELFORMAT_RGBA16F,
    mipmaps: false,
    minFilter: pc.FILTER_LINEAR,
    magFilter: pc.FILTER_LINEAR,
    addressU: pc.ADDRESS_CLAMP_TO_EDGE,
    addressV: pc.ADDRESS_CLAMP_TO_EDGE,
    addressW: pc.ADDRESS_CLAMP_TO_EDGE,
    levels: [texels],
  });
}

/** Whether a rectangle can make a highlight in this shader. @param {pc.LitShaderOptions} lit @returns {boolean} */
function reflectsRectangles(lit) {
  const clustered = lit.clusteredLightingEnabled && lit.clusteredLightingAreaLightsEnabled;
  return lit.useSpecular && (clustered || lit.lights.some((light) => light?.shape === pc.LIGHTSHAPE_RECT));
}

/**
 * Makes every light of LIGHTSHAPE_RECT right on every StandardMaterial that this application draws, now or later. A
 * second call on the same application replaces the first.
 *
 * Highlights become as bright as those of the engine's point lights. That is 16 / pi times the stock rectangle's on a
 * material with `enableGGXSpecular`, and 16 times on any other. Diffuse light keeps its strength.
 * @param {pc.AppBase} app @param {import("../shared/options.js").Options} [options]
 * @returns {Promise<Installation>}
 */
export async function installAreaLights(app, options = {}) {
  checkApp(app);
  const { graphicsDevice: device, scene } = app;
  if (!device.isWebGL2 && !device.isWebGPU) throw new LtcbakeError("the graphics device is neither WebGL 2 nor WebGPU");
  // Turning these on here would change the scene's other lights.
  if (scene.clusteredLightingEnabled && !(scene.lighting.areaLightsEnabled && scene.lighting.areaLightRectEnabled)) {
    const flag = scene.lighting.areaLightsEnabled ? "areaLightRectEnabled" : "areaLightsEnabled";
    throw new LtcbakeError(`clustered lighting draws rectangles as points; first set app.scene.lighting.${flag} = true`);
  }
  const language = device.isWebGPU ? "wgsl" : "glsl";
  const engineChunks = pc.ShaderChunks.get(device, language);
  checkMethods(ENGINE);
  checkChunks(ENGINE, (name) => engineChunks.get(name));
  const { texture, source } = await resolveOptions(options, language);
  checkApp(app);
  installations.get(app)?.undo();

  const table = texture && tableTexture(device, texture);
  const uniform = device.scope.resolve("ltcbakeTable");
  uniform.setValue(table);

  const stopAmending = amendMaterials(device, ({ litOptions }, material) => {
    if (!reflectsRectangles(litOptions)) return;
    const owner = `the material "${material.name}"`;
    const chunks = new pc.ShaderChunks();
    if (litOptions.shaderChunks) chunks.copy(litOptions.shaderChunks);
    if (device.isWebGPU && !chunks.useWGSL) {
      throw new LtcbakeError(`${owner} has only GLSL chunks of its own, and on WebGPU it needs them in WGSL`);
    }
    const own = chunks[language];
    // The debug build warns of chunks that do not say which version they are for. Ours are made from the engine's.
    if (own.size === 0) chunks.version = pc.version.split(".", 2).join(".");
    own.add(patchChunks(owner, (name) => own.get(name) ?? engineChunks.get(name), language, source));
    litOptions.shaderChunks = chunks;
  });

  const installation = {
    undo() {
      if (installations.get(app) !== installation) return;
      installations.delete(app);
      device.off("destroy", installation.undo);
      stopAmending();
      uniform.setValue(null);
      table?.destroy();
    },
  };
  device.on("destroy", installation.undo);
  installations.set(app, installation);
  return installation;
}

/**
 * Gives PlayCanvas's own isotropic shader ltcbake's tables, in place of your call of `app.setAreaLightLuts`. Disk and
 * sphere lights need such tables. Rectangles need them only without `installAreaLights`.
 * @param {pc.AppBase} app
 * @param {import("../shared/table.js").Table | string | URL} [table] An isotropic table that you baked, or its manifest's URL.
 * @returns {Promise<void>}
 */
export async function useIsotropicTables(app, table) {
  checkApp(app);
  const [first, second] = (await resolveIsotropic(table)).map(({ texels }) => Array.from(texels, fromHalf));
  checkApp(app);
  app.setAreaLightLuts(first, second);
}
