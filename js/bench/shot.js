// The product shot that frames.js times: a brushed pot on a floor, at 256 pixels a side.
import { picture } from "../test/pages/three-lights.js";
import { render, withTarget } from "../test/pages/three-scene.js";
import { THREE, isWebgl, ltcbake, renderer } from "../test/pages/three-stage.js";

const PLACES = [[-2.5, 3, 2], [3, 1.5, -1], [0, 3.5, -2.5], [2, 3, 3]];
const FRAMES = 7;

/** @param {string} kind @param {number} place @returns {import("three").RectAreaLight} */
function lamp(kind, place) {
  const Round = { disk: ltcbake.DiskAreaLight, sphere: ltcbake.SphereAreaLight, tube: ltcbake.TubeAreaLight }[kind];
  const light = Round ? new Round(0xffffff, 8, kind === "tube" ? 0.08 : 0.4, 2.5) : new THREE.RectAreaLight(0xffffff, 4, 2, 1.4);
  if (kind === "picture") light.map = picture();
  light.position.fromArray(PLACES[place]);
  light.lookAt(0, 0.6, 0);
  return light;
}

/**
 * @param {boolean} installed @param {string[]} kinds @param {string} added
 * @returns {Promise<{ frame: number, stall: number }>} The median frame and the first with `added`, in ms.
 */
export async function time(installed, kinds, added) {
  await (installed ? ltcbake.installAreaLights(renderer) : ltcbake.useIsotropicTables());
  const pot = new THREE.Mesh(new THREE.SphereGeometry(0.8, 48, 24), new THREE.MeshPhysicalMaterial({ metalness: 1, roughness: 0.3, anisotropy: 0.8 }));
  pot.geometry.computeTangents();
  pot.position.y = 0.8;
  const floor = new THREE.Mesh(new THREE.PlaneGeometry(30, 30).rotateX(-Math.PI / 2), new THREE.MeshStandardMaterial({ color: 0x999999, roughness: 0.4 }));
  const scene = new THREE.Scene().add(pot, floor, ...kinds.map(lamp));
  const camera = new THREE.PerspectiveCamera(35);
  camera.position.set(0, 2.4, 4.5);
  camera.lookAt(0, 0.6, 0);
  withTarget(THREE, renderer, 256);

  const frame = async () => {
    if (!isWebgl) await new Promise(requestAnimationFrame);
    const start = performance.now();
    await render(renderer, scene, camera);
    return performance.now() - start;
  };
  const times = [];
  for (let count = 0; count < FRAMES; count++) times.push(await frame());
  scene.add(lamp(added, 3));
  return { frame: times.sort((a, b) => a - b)[FRAMES >> 1], stall: await frame() };
}
