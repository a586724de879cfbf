// One scene, drawn twice: with three.js's own rectangle lights, and through the plug-in.
import { installAreaLights } from "ltcbake/three";
import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { RectAreaLightUniformsLib } from "three/addons/lights/RectAreaLightUniformsLib.js";
import { CENTRE } from "./models.js";

const LIGHT_DISTANCE = 4;

/** The key light's radiance times its area, at a power of 1. */
const INTENSITY = 26;

/** A light that can be seen from the front. @param {THREE.ColorRepresentation} colour @returns {THREE.RectAreaLight} */
function softbox(colour) {
  const face = new THREE.Mesh(new THREE.PlaneGeometry(), new THREE.MeshBasicMaterial({ color: colour, side: THREE.BackSide }));
  return new THREE.RectAreaLight(colour).add(face);
}

/**
 * @param {THREE.RectAreaLight} light @param {number} azimuth @param {number} elevation In degrees.
 * @param {number} width @param {number} intensity @returns {void}
 */
function place(light, azimuth, elevation, width, intensity) {
  const { degToRad } = THREE.MathUtils;
  const height = 0.6 * width;
  light.position.setFromSphericalCoords(LIGHT_DISTANCE, degToRad(90 - elevation), degToRad(azimuth)).add(CENTRE);
  light.lookAt(CENTRE);
  light.children[0].scale.set(width, height, 1);
  Object.assign(light, { width, height, intensity: intensity / (width * height) });
}

export class Studio {
  scene = new THREE.Scene();
  #camera = new THREE.PerspectiveCamera(32, 1, 0.05, 100);
  #key = softbox(0xfff4e6);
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
      const rim = softbox(0xbcd2ff);
      place(rim, azimuth, 42, 2, 0.6 * INTENSITY);
      this.scene.add(rim);
    }
    this.scene.add(this.#key).background = new THREE.Color(0x17181b);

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

  /** @param {Record<string, number>} values Of the sliders. @returns {void} */
  placeLight({ azimuth, elevation, width, power }) {
    place(this.#key, azimuth, elevation, width, power * INTENSITY);
    this.redraw();
  }

  /** Draws at the next frame. The page is idle while nothing changes. @returns {void} */
  redraw() {
    if (this.#frameIsDue) return;
    this.#frameIsDue = true;
    requestAnimationFrame(() => {
      this.#frameIsDue = false;
      this.renderers.forEach((renderer) => renderer.render(this.scene, this.#camera));
    });
  }
}
