// A glTF model from the user's own files. Nothing is uploaded, and nothing that a file names is fetched.
import * as THREE from "three";
import { MeshoptDecoder } from "three/addons/libs/meshopt_decoder.module.js";
import { DRACOLoader } from "three/addons/loaders/DRACOLoader.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { KTX2Loader } from "three/addons/loaders/KTX2Loader.js";

/** A model is scaled until this is the diagonal of its box, and then centred on the point that the camera orbits. */
const DIAGONAL = 3.6;
export const CENTRE = new THREE.Vector3(0, 0.6, 0);

/** @param {FileSystemEntry} entry @returns {Promise<File[]>} */
async function filesUnder(entry) {
  if (entry.isFile) return [await new Promise((done, fail) => /** @type {FileSystemFileEntry} */ (entry).file(done, fail))];
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  /** @type {File[]} */
  const files = [];
  // A folder's entries come in batches, the last of which is empty.
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((done, fail) => reader.readEntries(done, fail));
    if (batch.length === 0) return files;
    files.push(...(await Promise.all(batch.map(filesUnder))).flat());
  }
}

/** The files of a drop, those in its folders included. @param {DataTransfer} drop @returns {Promise<File[]>} */
export async function droppedFiles(drop) {
  const entries = Array.from(drop.items, (item) => item.webkitGetAsEntry()).filter((entry) => entry !== null);
  return entries.some((entry) => entry.isDirectory) ? (await Promise.all(entries.map(filesUnder))).flat() : [...drop.files];
}

/** @param {THREE.Object3D} model @returns {THREE.Group} */
function framed(model) {
  const box = new THREE.Box3().setFromObject(model);
  const size = box.getSize(new THREE.Vector3()).length();
  if (!(size > 0)) throw new Error("it has nothing to draw");
  // Its own lights would hide what the page is about.
  model.traverse((object) => (object.visible &&= !(object instanceof THREE.Light)));
  const group = new THREE.Group().add(model);
  group.scale.setScalar(DIAGONAL / size);
  group.position.copy(CENTRE).addScaledVector(box.getCenter(new THREE.Vector3()), -DIAGONAL / size);
  return group;
}

/** @param {File[]} files @param {THREE.WebGLRenderer} renderer @returns {Promise<{ name: string, model: THREE.Group }>} */
export async function loadModel(files, renderer) {
  const main = files.find((file) => /\.(glb|gltf)$/i.test(file.name));
  if (!main) throw new Error("none of the files ends in .glb or .gltf");
  const urls = new Map(files.map((file) => [file.name, URL.createObjectURL(file)]));
  /** @type {string[]} */
  const missing = [];
  const manager = new THREE.LoadingManager().setURLModifier((url) => {
    if (/^(data|blob):/.test(url)) return url;
    const name = url.split(/[\\/]/).at(-1) ?? "";
    const found = urls.get(name) ?? urls.get(decodeURIComponent(name));
    if (!found) missing.push(name);
    return found ?? "data:,";
  });
  const libraries = new URL("../node_modules/three/examples/jsm/libs/", import.meta.url);
  const draco = new DRACOLoader().setDecoderPath(`${libraries}draco/gltf/`);
  const basis = new KTX2Loader().setTranscoderPath(`${libraries}basis/`).detectSupport(renderer);
  // A texture's URL goes through the manager, and the transcoder's does not.
  const { load } = basis;
  basis.load = (url, ...rest) => load.call(basis, manager.resolveURL(url), ...rest);
  const loader = new GLTFLoader(manager).setDRACOLoader(draco).setKTX2Loader(basis).setMeshoptDecoder(MeshoptDecoder);

  const [outcome] = await Promise.allSettled([main.arrayBuffer().then((bytes) => loader.parseAsync(bytes, ""))]);
  urls.forEach((url) => URL.revokeObjectURL(url));
  [draco, basis].forEach((decoder) => decoder.dispose());
  if (missing.length > 0) throw new Error(`${main.name} also needs ${[...new Set(missing)].join(", ")}; give all of its files at once`);
  if (outcome.status === "rejected") throw new Error(`${main.name} is damaged or not glTF 2 (${outcome.reason?.message})`);
  return { name: main.name, model: framed(outcome.value.scene) };
}

/** Frees what a model holds on the GPU. @param {THREE.Object3D} model @returns {void} */
export function dispose(model) {
  model.traverse((object) => {
    if (!(object instanceof THREE.Mesh)) return;
    const materials = [object.material].flat();
    const textures = materials.flatMap(Object.values).filter((value) => value instanceof THREE.Texture);
    [object.geometry, ...materials, ...textures].forEach((resource) => resource.dispose());
  });
}
