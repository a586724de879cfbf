// The pictures of a renderer's lights, copied into one texture with mips.
//
// So any number of them take one sampler, and a map needs no mips or wrapping of its own. A basic material makes the
// copy, so a map is read as the engine reads any other: its colour space, its transform, video and all.
//
// Each picture fills the middle half of a square cell, and is mirrored into the rest. The shaders read no level whose
// texels are wider than that border, so they see the picture as if it were clamped to its edge.
import { isMirrored, pictureOf } from "./features.js";

/** @typedef {import("three").Texture} Texture */
/** @typedef {typeof import("../webgl/parts.js")} Parts */

const SIDE = 1024;

/** A light keeps its cell for this many frames after its last, so that scenes which take turns do not redraw the atlas. */
const PATIENCE = 32;

/** The kinds of texture that the GPU writes to, with no sign. */
const LIVE = ["isRenderTargetTexture", "isExternalTexture", "isFramebufferTexture", "isStorageTexture"];

/** @param {Texture} texture @param {number} render @returns {string} What changes whenever its picture may have. */
function stampOf(texture, render) {
  if (LIVE.some((kind) => Reflect.get(texture, kind))) return String(render);
  if ("isVideoTexture" in texture) /** @type {import("three").VideoTexture} */ (texture).update();
  if (texture.matrixAutoUpdate) texture.updateMatrix();
  return `${texture.version} ${texture.source.version} ${texture.matrix.elements}`;
}

/** The largest value that the atlas is given. Its half floats would overflow, and spoil every level above. */
export const BRIGHTEST = 60000;

/**
 * What differs between the renderers.
 * @typedef {object} Painter
 * @property {typeof import("three").RenderTarget} Target The class of what the renderer draws to.
 * @property {boolean} rowsRunDown Whether a target's first row is its top one.
 * @property {(map: Texture) => object} settings More properties for the basic material that copies a map.
 * @property {(scene: import("three").Scene, camera: import("three").Camera, target: any) => boolean} draw Renders to the atlas
 *   in the middle of a frame, leaves the renderer as it was, and says whether the pictures arrived.
 */

export class Atlas {
  #three;
  #painter;
  #scene;
  #camera;
  #geometry;
  #frameId = -1;
  #frames = 0;
  /** Cells along a side. */
  #across = 1;
  /** By each light's id, because a light would keep its whole scene alive. @type {Map<number, { texture: Texture, frame: number }>} */
  #shown = new Map();
  /** @type {Map<Texture, { mesh: import("three").Mesh<import("three").BufferGeometry, import("three").Material>, stamp?: string }>} */
  #cells = new Map();

  /** @param {Parts} three @param {Painter} painter */
  constructor(three, painter) {
    const { rowsRunDown, Target } = painter;
    this.#three = three;
    this.#painter = painter;
    this.target = new Target(SIDE, SIDE, { type: three.HalfFloatType, generateMipmaps: true, minFilter: three.LinearMipmapLinearFilter, depthBuffer: false });
    this.#scene = new three.Scene();
    this.#camera = new three.OrthographicCamera(0, 1, Number(!rowsRunDown), Number(rowsRunDown), -1, 1);
    this.#geometry = new three.PlaneGeometry(1, 1, 4, 4).translate(0.5, 0.5, 0);
    const { uv } = this.#geometry.attributes;
    uv.array.forEach((value, at) => (uv.array[at] = [0.5, 0, 0.5, 1, 0.5][4 * value]));
    for (const channel of [1, 2, 3]) this.#geometry.setAttribute(`uv${channel}`, uv);
  }

  /**
   * Brings the lights' pictures up to date.
   * @param {import("./features.js").Light[]} lights @param {number} frameId It changes with each frame.
   * @param {number} render It changes whenever the GPU may have written to a picture. @returns {void}
   */
  show(lights, frameId, render) {
    // Frames in which an app draws nothing do not count.
    if (frameId !== this.#frameId) [this.#frameId, this.#frames] = [frameId, this.#frames + 1];
    const frame = this.#frames;
    let isStale = false;
    for (const light of lights) {
      const texture = pictureOf(light);
      if (!texture) continue;
      this.#shown.set(light.id, { texture, frame });
      if (this.#cells.get(texture)?.stamp !== stampOf(texture, render)) isStale = true;
    }
    for (const [id, shown] of this.#shown) if (shown.frame < frame - PATIENCE) this.#shown.delete(id);
    const wanted = new Set(Array.from(this.#shown.values(), ({ texture }) => texture));
    if (!isStale && wanted.size === this.#cells.size) return;

    this.#arrange(wanted);
    const isDrawn = this.#painter.draw(this.#scene, this.#camera, this.target);
    for (const [texture, cell] of this.#cells) cell.stamp = isDrawn ? stampOf(texture, render) : undefined;
  }

  /**
   * Where a light's picture lies: the uv of its corner, and its side, which is 0 if it has none.
   * @param {import("./features.js").Light} light @returns {[number, number, number]}
   */
  placeOf(light) {
    const texture = pictureOf(light);
    const position = texture && this.#cells.get(texture)?.mesh.position;
    const side = 0.5 / this.#across;
    return position ? [position.x + side / 2, position.y + side / 2, isMirrored(light) ? -side : side] : [0, 0, 0];
  }

  /** @param {Set<Texture>} textures @returns {void} */
  #arrange(textures) {
    for (const texture of this.#cells.keys()) if (!textures.has(texture)) this.#forget({ target: texture });
    const { DoubleSide, Mesh, MeshBasicMaterial } = this.#three;
    const across = (this.#across = 2 ** Math.ceil(Math.log2(textures.size) / 2));
    [...textures].forEach((map, at) => {
      let mesh = this.#cells.get(map)?.mesh;
      if (!mesh) {
        const material = new MeshBasicMaterial({ map, side: DoubleSide, toneMapped: false, depthTest: false });
        mesh = new Mesh(this.#geometry, Object.assign(material, this.#painter.settings(map)));
        this.#cells.set(map, { mesh });
        this.#scene.add(mesh);
        map.addEventListener("dispose", this.#forget);
      }
      mesh.position.set((at % across) / across, Math.floor(at / across) / across, 0);
      mesh.scale.setScalar(1 / across);
    });
  }

  /** Drawing a texture that the app has freed would upload it again. @param {{ target: Texture }} event @returns {void} */
  #forget = ({ target: texture }) => {
    const mesh = this.#cells.get(texture)?.mesh;
    mesh?.removeFromParent().material.dispose();
    this.#cells.delete(texture);
    for (const [id, shown] of this.#shown) if (shown.texture === texture) this.#shown.delete(id);
    texture.removeEventListener("dispose", this.#forget);
  };

  /** @returns {void} */
  dispose() {
    for (const texture of this.#cells.keys()) this.#forget({ target: texture });
    for (const part of [this.#geometry, this.target]) part.dispose();
  }
}
