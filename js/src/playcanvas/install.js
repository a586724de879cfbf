// The plug-in for PlayCanvas, on WebGL 2 and on WebGPU.
import * as pc from "playcanvas";
import { LtcbakeError } from "../shared/error.js";
import { resolveOptions } from "../shared/options.js";
import { checkChunks, patcher } from "./chunks.js";
import { amendMaterials, checkMethods } from "./materials.js";
import { stockKeeper, stockTables } from "./stock.js";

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

/**
 * The area lights that a shader can meet, as the bit 1 << shape for each shape.
 * @param {pc.LitShaderOptions} lit @returns {number}
 */
function shapesIn(lit) {
  const clustered = lit.clusteredLightingEnabled && lit.clusteredLightingAreaLightsEnabled;
  // Before 2.24, clustered lighting has every shape.
  const shapes = clustered ? (lit.clusteredLightingAreaLightShapes ?? ~0) : 0;
  return lit.lights.reduce((bits, light) => (light?.shape ? bits | (1 << light.shape) : bits), shapes);
}

/** @param {number} minor @returns {boolean} */
function isBefore(minor) {
  const [ownMajor, ownMinor] = pc.version.split(".").map(Number);
  return ownMajor < 2 || (ownMajor === 2 && ownMinor < minor);
}

/**
 * Makes every rectangle, disk and sphere light right on every StandardMaterial that this application draws, now or
 * later. A second call on the same application replaces the first.
 *
 * Highlights become as bright as those of the engine's point lights. That is 16 / pi times the stock light's on a
 * material with `enableGGXSpecular`, and 16 times on any other. The diffuse light of rectangles and disks keeps its
 * strength, and a sphere glows as brightly as they do.
 * @param {pc.AppBase} app @param {import("../shared/options.js").Options} [options]
 * @returns {Promise<Installation>}
 */
export async function installAreaLights(app, options = {}) {
  if (isBefore(8)) throw new LtcbakeError(`${ENGINE} is too old; the plug-in needs 2.8 or later`);
  checkApp(app);
  const { graphicsDevice: device, scene } = app;
  if (!device.isWebGL2 && !device.isWebGPU) throw new LtcbakeError("the graphics device is neither WebGL 2 nor WebGPU");
  // Turning this on here would change the scene's other lights.
  if (scene.clusteredLightingEnabled && !scene.lighting.areaLightsEnabled) {
    throw new LtcbakeError("clustered lighting draws area lights as points; first set app.scene.lighting.areaLightsEnabled = true");
  }
  const language = device.isWebGPU ? "wgsl" : "glsl";
  const engineChunks = pc.ShaderChunks.get(device, language);
  checkMethods(ENGINE);
  checkChunks(ENGINE, engineChunks);
  const { texture, source, spread } = await resolveOptions(options, language);
  if (texture && device.isWebGPU && isBefore(24)) {
    throw new LtcbakeError(`${ENGINE} cannot upload a 3D table on WebGPU; use the shading "quick" or "precise", or PlayCanvas 2.24`);
  }
  // A material without highlights may have no sampler to spare for a table, and has no use for one.
  const matteSource = texture ? (await resolveOptions({}, language)).source : source;
  const shinySource = `${source}\n#ifdef LIT_SHEEN\n${spread}#endif\n`;
  checkApp(app);
  installations.get(app)?.undo();

  const table = texture && tableTexture(device, texture);
  const uniform = device.scope.resolve("ltcbakeTable");
  uniform.setValue(table);

  const keepStock = stockKeeper(app);
  const patch = patcher(engineChunks, language);
  /** @type {import("./materials.js").Amend} */
  const amend = ({ litOptions }, material) => {
    const shapes = shapesIn(litOptions);
    if (!shapes) return;
    const patched = patch(litOptions.shaderChunks, litOptions.useSpecular ? shinySource : matteSource, shapes);
    if (typeof patched === "string") keepStock(material, "StandardMaterial", patched);
    else litOptions.shaderChunks = patched;
  };
  const stopAmending = amendMaterials(device, amend, keepStock);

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
 * Gives PlayCanvas's own isotropic shader ltcbake's tables, in place of your call of `app.setAreaLightLuts`. With
 * `installAreaLights` you need neither.
 * @param {pc.AppBase} app
 * @param {import("../shared/table.js").Table | string | URL} [table] An isotropic table that you baked, or its manifest's URL.
 * @returns {Promise<void>}
 */
export async function useIsotropicTables(app, table) {
  checkApp(app);
  const [first, second] = await stockTables(table);
  checkApp(app);
  app.setAreaLightLuts(first, second);
}
