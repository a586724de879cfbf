// three.js on WebGL, against its own point-light BRDF summed over the light.
import * as THREE from "three";
import { RectAreaLightUniformsLib } from "three/addons/lights/RectAreaLightUniformsLib.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { TubeAreaLight, installAreaLights, useIsotropicTables } from "../../src/three.js";
import { COATED, spheresUrl } from "./gltf.js";
import { BACK_LIGHT, SECOND_LIGHT, bumps, errorPercent, swirl } from "./stage.js";
import { errorsOf, reference } from "./three-measure.js";
import { broadSpheres, makeMap, rectangle, sphereGeometry, spheres } from "./three-scene.js";
import { draw, drawWith, makeRenderer, renderer, stage } from "./three-stage.js";
import { refusal } from "./tools.js";

export { broad, leavingZeroAnisotropy, withoutTangents } from "./three-measure.js";

const SCENES = {
  spheres: () => stage(),
  "maps, rotation and mirrored UVs": () =>
    stage({ anisotropyMap: makeMap(THREE, swirl), normalMap: makeMap(THREE, bumps), anisotropyRotation: 0.6 }, sphereGeometry(THREE, { mirrored: true })),
  "iridescence and retroreflection": () => stage({ color: 0x808080, iridescence: 1, retroreflectivity: 0.5 }),
  "glass, with a tinted highlight": () =>
    stage({ metalness: 0, transmission: 0.7, thickness: 1, dispersion: 2, ior: 1.8, specularColor: 0xffc080, specularIntensity: 0.8 }),
  "black plastic under a large light from behind": () =>
    new THREE.Scene().add(spheres(THREE, { metalness: 0, color: 0, anisotropy: 0 }), rectangle(THREE, BACK_LIGHT)),
  "coated paint under two lights": () =>
    stage({ metalness: 0.3, color: 0x802010, clearcoat: 1, clearcoatRoughness: 0.3 }).add(rectangle(THREE, SECOND_LIGHT, 0x80c0ff)),
};

export async function measure(name, shadings) {
  RectAreaLightUniformsLib.init();
  return errorsOf(SCENES[name](), shadings);
}

/** Must run before the stock tables are set up. */
export async function withoutStockTables() {
  const scene = stage({ anisotropy: 0 });
  return THREE.UniformsLib.LTC_FLOAT_1 ? NaN : errorPercent(await drawWith({}, scene), await reference(scene));
}

export async function throughGltf() {
  const model = (await new GLTFLoader().loadAsync(spheresUrl(COATED))).scene;
  const scene = new THREE.Scene().add(model, rectangle(THREE));
  return { error: errorPercent(await drawWith({}, scene), await reference(scene)), anisotropy: model.children[0].material.anisotropy };
}

export async function ownTable(manifestUrl) {
  const scene = stage();
  return errorPercent(await drawWith({ table: manifestUrl }, scene), await drawWith({ shading: "table" }, scene));
}

/** A tube and a pictured light with doors, on velvet. Only the base's highlight comes from the table. */
export async function ownTableInStudio(manifestUrl) {
  const tube = new TubeAreaLight(0xffffff, 20, 0.4, 7);
  tube.position.set(0, 5, 5);
  const screen = Object.assign(rectangle(THREE), { map: makeMap(THREE, swirl), barnDoors: { angle: 0, length: 3 } });
  const scene = new THREE.Scene().add(broadSpheres(THREE, "velvet"), tube, screen);
  return errorPercent(await drawWith({ table: manifestUrl }, scene), await drawWith({}, scene));
}

export async function refusals() {
  const chunk = THREE.ShaderChunk.lights_fragment_begin;
  THREE.ShaderChunk.lights_fragment_begin = chunk.replaceAll("RE_Direct_RectArea", "RE_Renamed");
  const changedEngine = await refusal(installAreaLights(renderer));
  THREE.ShaderChunk.lights_fragment_begin = chunk;
  return { changedEngine, notWebgl: await refusal(installAreaLights({ isWebGPURenderer: true })) };
}

export async function isotropicTables() {
  const scene = stage({ anisotropy: 0 });
  RectAreaLightUniformsLib.init();
  const error = async () => errorPercent(await draw(scene, await makeRenderer()), await reference(scene));
  const stock = await error();
  await useIsotropicTables();
  return { stock, ours: await error() };
}
