// Tables for the stock light in an app that has set up none. The engine cannot describe a rectangle without them, even
// to a shader that reads neither, so it gets stand-ins. They are filled only once a shader binds one.
import * as THREE from "three/webgpu";
import { resolveIsotropic } from "../../shared/options.js";
import { blankTextures } from "../../shared/table.js";
import { isotropicTextures } from "../common/textures.js";
import * as PARTS from "./parts.js";

/** Those that may have bound the stand-ins while they were empty. @type {Set<WeakRef<THREE.Renderer>>} */
const renderers = new Set();

/** @param {THREE.DataTexture[]} textures @returns {Promise<void>} */
async function fill(textures) {
  for (const texture of textures) texture.onUpdate = null;
  const tables = await resolveIsotropic();
  textures.forEach((texture, at) => {
    texture.image.data = tables[at].texels;
    texture.needsUpdate = true;
  });
  // The engine does not look at the textures of an object that has not changed.
  for (const renderer of renderers) for (const texture of textures) renderer.deref()?.initTexture(texture);
}

/** They outlast `undo()`, which then has a light to go back to. */
function setStandIns() {
  const tables = isotropicTextures(PARTS, blankTextures());
  const textures = [tables.LTC_HALF_1, tables.LTC_HALF_2];
  const load = () => fill(textures).catch((error) => console.warn(`ltcbake: cannot load tables for the stock area light: ${error}`));
  for (const texture of textures) texture.onUpdate = load;
  THREE.RectAreaLightNode.setLTC(tables);
}

/** @param {THREE.Renderer} renderer @returns {void} */
function remember(renderer) {
  for (const known of renderers) {
    if (known.deref() === renderer) return;
    if (!known.deref()) renderers.delete(known);
  }
  renderers.add(new WeakRef(renderer));
}

/**
 * The engine's description of a light. That it throws is the only sign that nobody has set up its tables.
 * @param {THREE.Renderer} renderer @param {() => object} describe @returns {object}
 */
export function withStockTables(renderer, describe) {
  remember(renderer);
  try {
    return describe();
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
  setStandIns();
  return describe();
}
