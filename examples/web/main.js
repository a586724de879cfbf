// A brass sphere under a rectangular light, shaded with baked tables.
import * as THREE from "three";
import { RectAreaLightTexturesLib } from "three/addons/lights/RectAreaLightTexturesLib.js";
import { KTX2Loader } from "three/addons/loaders/KTX2Loader.js";

const BRASS = new THREE.Color(0.91, 0.78, 0.42);
const RADIANCE = 10;
const LIGHT_DISTANCE = 3;

const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("canvas"));
const form = /** @type {HTMLFormElement} */ (document.querySelector("form"));
const status = /** @type {HTMLElement} */ (document.querySelector("[role=status]"));

/** @param {string} url @returns {Promise<string>} */
async function fetchText(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: ${response.status}`);
  return response.text();
}

/**
 * Loads what a manifest names.
 * @param {KTX2Loader} loader @param {string} name
 * @returns {Promise<{ textures: THREE.Texture[], include: string }>}
 */
async function loadBaked(loader, name) {
  /** @type {{ textures: string[], includes: { glsl: string } }} */
  const manifest = JSON.parse(await fetchText(`baked/${name}.json`));
  const textures = await Promise.all(manifest.textures.map((file) => loader.loadAsync(`baked/${file}`)));
  for (const texture of textures) {
    // The loader asks for nearest filtering, and the tables need linear.
    texture.minFilter = texture.magFilter = THREE.LinearFilter;
  }
  return { textures, include: await fetchText(`baked/${manifest.includes.glsl}`) };
}

/** A renderer with the display curve of `ltcbake render`. @returns {THREE.WebGLRenderer} */
function createRenderer() {
  THREE.ShaderChunk.tonemapping_pars_fragment =
    "vec3 CustomToneMapping(vec3 c) { return pow(max(c / (1.0 + c), 0.0), vec3(1.0 / 2.2)); }";
  const renderer = new THREE.WebGLRenderer({ canvas, preserveDrawingBuffer: true });
  renderer.toneMapping = THREE.CustomToneMapping;
  renderer.outputColorSpace = THREE.LinearSRGBColorSpace;
  renderer.setClearColor(new THREE.Color().setScalar(34 / 255));
  return renderer;
}

/**
 * Places the light and returns its corners, in the order that makes it shine on the sphere.
 * @param {THREE.RectAreaLight} light @param {number} azimuth @param {number} elevation @param {number} halfLength
 * @returns {THREE.Vector3[]}
 */
function placeLight(light, azimuth, elevation, halfLength) {
  const { degToRad } = THREE.MathUtils;
  light.position.setFromSphericalCoords(LIGHT_DISTANCE, degToRad(90 - elevation), degToRad(azimuth));
  light.lookAt(0, 0, 0);
  light.width = 2 * halfLength;
  light.height = 0.6 * light.width;
  const signs = [[1, -1], [-1, -1], [-1, 1], [1, 1]];
  return signs.map(([x, y]) => light.localToWorld(new THREE.Vector3((x * light.width) / 2, (y * light.height) / 2, 0)));
}

/**
 * Returns a function that readies three.js's standard material, with a roughness, to be drawn with these two tables.
 * @param {(THREE.Texture | null)[]} tables @returns {(roughness: number) => THREE.Material}
 */
function standardMaterial([first, second]) {
  const material = new THREE.MeshStandardMaterial({ color: BRASS, metalness: 1 });
  return (roughness) => {
    Object.assign(THREE.UniformsLib, { LTC_FLOAT_1: first, LTC_FLOAT_2: second, LTC_HALF_1: first, LTC_HALF_2: second });
    return Object.assign(material, { roughness });
  };
}

/** @returns {Promise<void>} */
async function main() {
  const renderer = createRenderer();
  const loader = new KTX2Loader().detectSupport(renderer);
  const [anisotropic, isotropic] = await Promise.all([loadBaked(loader, "ltc_aniso"), loadBaked(loader, "ltc")]);

  // The isotropic tables take the place of three.js's own, under its unchanged shader.
  const stock = RectAreaLightTexturesLib.init();
  const standards = new Map([
    ["stock", standardMaterial([stock.LTC_HALF_1, stock.LTC_HALF_2])],
    ["isotropic", standardMaterial(isotropic.textures)],
  ]);

  const brushed = new THREE.ShaderMaterial({
    vertexShader: await fetchText("sphere.vert"),
    fragmentShader: anisotropic.include + (await fetchText("sphere.frag")),
    uniforms: {
      table: { value: anisotropic.textures[0] },
      f0: { value: BRASS },
      radiance: { value: RADIANCE },
      usePrecise: { value: false },
      roughness: { value: 0 },
      anisotropy: { value: 0 },
      corners: { value: [] },
    },
  });

  /** @type {THREE.Mesh} */
  const sphere = new THREE.Mesh(new THREE.SphereGeometry(1, 256, 128));
  const light = new THREE.RectAreaLight(0xffffff, RADIANCE);
  const scene = new THREE.Scene().add(sphere, light);
  const camera = new THREE.OrthographicCamera(-1.04, 1.04, 1.04, -1.04);
  camera.position.z = 5;

  /** @returns {void} */
  function draw() {
    const controls = new FormData(form);
    /** @param {string} name @returns {number} */
    const slider = (name) => Number(controls.get(name));
    const { uniforms } = brushed;
    uniforms.usePrecise.value = controls.get("mode") === "precise";
    uniforms.roughness.value = slider("roughness");
    uniforms.anisotropy.value = slider("anisotropy");
    uniforms.corners.value = placeLight(light, slider("azimuth"), slider("elevation"), slider("size"));

    // The nearest isotropic material has the geometric mean of glTF's two alphas.
    const across = slider("roughness") ** 2;
    const along = THREE.MathUtils.lerp(across, 1, slider("anisotropy") ** 2);
    sphere.material = standards.get(String(controls.get("mode")))?.((along * across) ** 0.25) ?? brushed;
    renderer.render(scene, camera);
    status.textContent = `alpha ${along.toFixed(3)} × ${across.toFixed(3)}`;
  }
  form.addEventListener("input", draw);
  draw();
}

main().catch((/** @type {unknown} */ error) => {
  status.textContent = `Cannot start: ${String(error)}. Run scripts/web, which bakes the tables.`;
  throw error;
});
