// One scene, drawn twice: with three.js's own rectangle lights, and through the plug-in.
import { DiskAreaLight, RectAreaLightHelper, SphereAreaLight, TubeAreaLight, installAreaLights } from "ltcbake/three";
import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { RectAreaLightUniformsLib } from "three/addons/lights/RectAreaLightUniformsLib.js";
import { CENTRE } from "./models.js";

const LIGHT_DISTANCE = 4;

/** The key light's radiance times the area that the model sees of it, at a power of 1. */
const INTENSITY = 26;

/** Each shape's class, and its sizes for a width. */
const SHAPES = {
  rectangle: { Light: THREE.RectAreaLight, sizes: (/** @type {number} */ width) => ({ width, height: 0.6 * width }) },
  disk: { Light: DiskAreaLight, sizes: (/** @type {number} */ width) => ({ radius: 0.45 * width }) },
  sphere: { Light: SphereAreaLight, sizes: (/** @type {number} */ width) => ({ radius: 0.35 * width }) },
  tube: { Light: TubeAreaLight, sizes: (/** @type {number} */ width) => ({ length: 1.5 * width, radius: 0.06 }) },
};

/** @typedef {keyof typeof SHAPES} Shape */

/** A light that can be seen. @param {Shape} shape @param {THREE.ColorRepresentation} colour @returns {THREE.RectAreaLight} */
function lamp(shape, colour) {
  const light = new SHAPES[shape].Light(colour);
  return light.add(new RectAreaLightHelper(light));
}

/**
 * @param {THREE.RectAreaLight} light @param {number} azimuth @param {number} elevation In degrees.
 * @param {object} sizes @param {number} intensity @returns {void}
 */
function place(light, azimuth, elevation, sizes, intensity) {
  const { degToRad } = THREE.MathUtils;
  light.position.setFromSphericalCoords(LIGHT_DISTANCE, degToRad(90 - elevation), degToRad(azimuth)).add(CENTRE);
  light.lookAt(CENTRE);
  Object.assign(light, sizes).intensity = intensity / (light.width * light.height);
}

export class Studio {
  scene = new THREE.Scene();
  #camera = new THREE.PerspectiveCamera(32, 1, 0.05, 100);
  /** One key light of each shape. */
  #keys = new Map(Object.keys(SHAPES).map((shape) => [shape, lamp(/** @type {Shape} */ (shape), 0xfff4e6)]));
  #frameIsDue = false;

  /** @param {HTMLElement} view It holds the stock light's canvas, and then the plug-in's. */
  constructor(view) {
    this.renderers = Array.from(view.querySelectorAll("canvas"), (canvas) => {
      const renderer = new THREE.WebGLRenderer({ canvas, antialias: true });
      renderer.toneMapping = THREE.NeutralToneMapping;
      renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
      return renderer;
    });
    RectAreaLightUniformsLib.init();
    // The scene starts symmetric about the split, so that its halves differ only in their shading.
    for (const azimuth of [-105, 105]) {
      const rim = lamp("rectangle", 0xbcd2ff);
      place(rim, azimuth, 42, SHAPES.rectangle.sizes(2), 0.6 * INTENSITY);
      this.scene.add(rim);
    }
    this.scene.add(...this.#keys.values()).background = new THREE.Color(0x17181b);

    this.#camera.position.set(0, 3, 6.4);
    const controls = Object.assign(new OrbitControls(this.#camera, view), { minDistance: 1, maxDistance: 30 });
    controls.target.copy(CENTRE);
    controls.update();
    controls.addEventListener("change", () => this.redraw());
    new ResizeObserver(() => this.#resize(view)).observe(view);
  }

  /** @param {HTMLElement} view @returns {void} */
  #resize({ clientWidth: width, clientHeight: height }) {
    this.renderers.forEach((renderer) => renderer.setSize(width, height, false));
    // A narrow view zooms out, so that the model stays whole.
    Object.assign(this.#camera, { aspect: width / height, zoom: Math.min(width / height / 1.15, 1) }).updateProjectionMatrix();
    this.redraw();
  }

  /** @param {import("../src/index.js").Shading} shading @returns {Promise<void>} */
  async shadeWith(shading) {
    await installAreaLights(this.renderers[1], { shading });
    this.redraw();
  }

  /** @param {Shape} shape @param {THREE.Texture | null} map @param {Record<string, number>} values Of the sliders. @returns {void} */
  placeLight(shape, map, { azimuth, elevation, width, power }) {
    for (const [name, light] of this.#keys) {
      Object.assign(light, { visible: name === shape, map });
      if (light.visible) place(light, azimuth, elevation, SHAPES[shape].sizes(width), power * INTENSITY);
    }
    this.redraw();
  }

  /** A lamp on the visitor's side of the model would block the view. It still shines. @returns {void} */
  #hideNearLamps() {
    const toCamera = this.#camera.position.clone().sub(CENTRE);
    for (const light of this.scene.children.filter((it) => "isRectAreaLight" in it)) {
      light.children[0].visible = light.position.clone().sub(CENTRE).dot(toCamera) < 0;
    }
  }

  /** Draws at the next frame. The page is idle while nothing changes. @returns {void} */
  redraw() {
    if (this.#frameIsDue) return;
    this.#frameIsDue = true;
    requestAnimationFrame(() => {
      this.#frameIsDue = false;
      this.#hideNearLamps();
      this.renderers.forEach((renderer) => renderer.render(this.scene, this.#camera));
    });
  }
}
