// The stage in Babylon.js, set up as its glTF loader would: a left-handed scene gets it under a mirroring root.
import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { Constants } from "@babylonjs/core/Engines/constants.js";
import { RectAreaLight } from "@babylonjs/core/Lights/rectAreaLight.js";
import { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture.js";
import { Quaternion, Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { VertexData } from "@babylonjs/core/Meshes/mesh.vertexData.js";
import { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import { Scene } from "@babylonjs/core/scene.js";
import { CAMERA, LIGHT, SIDE, SPHERES } from "./stage.js";

/** A vector of the stage in the scene's own space. */
export const inScene = (scene, [x, y, z]) => new Vector3(x, y, scene.useRightHandedSystem ? z : -z);

export function emptyScene(engine, { leftHanded = false } = {}) {
  const scene = new Scene(engine);
  scene.useRightHandedSystem = !leftHanded;
  scene.clearColor.set(0, 0, 0, 1);
  // Materials then write linear colour.
  scene.imageProcessingConfiguration.applyByPostProcess = true;
  const camera = new FreeCamera("camera", inScene(scene, CAMERA.position), scene);
  camera.setTarget(Vector3.Zero());
  camera.fov = (CAMERA.fov * Math.PI) / 180;
  const format = { type: Constants.TEXTURETYPE_FLOAT, samplingMode: Constants.TEXTURE_NEAREST_SAMPLINGMODE };
  camera.outputRenderTarget = new RenderTargetTexture("picture", SIDE, scene, format);
  return scene;
}

export async function draw(scene) {
  const engine = scene.getEngine();
  const pause = () => new Promise((resolve) => setTimeout(resolve, 5));
  for (const deadline = Date.now() + 60_000; !scene.isReady(); await pause()) {
    const failure = Object.values(engine._compiledEffects).map((effect) => effect.getCompilationError()).find(Boolean);
    if (failure || Date.now() > deadline) throw new Error(`the scene is never ready: ${failure ?? "time is up"}`);
  }
  engine.beginFrame();
  scene.render();
  engine.endFrame();
  return scene.activeCamera.outputRenderTarget.readPixels();
}

export function rectangle(scene, { centre, halfX, halfY, radiance, colour = [1, 1, 1] } = LIGHT) {
  // It shines along its own -z, in either handedness.
  const [y, x] = [halfX, halfY].map((half) => inScene(scene, half));
  if (!scene.useRightHandedSystem) x.negateInPlace();
  const light = new RectAreaLight("rectangle", Vector3.Zero(), 2 * x.length(), 2 * y.length(), scene);
  light.parent = new TransformNode("stand", scene);
  light.parent.position = inScene(scene, centre);
  light.parent.rotationQuaternion = Quaternion.RotationQuaternionFromAxis(x.normalize(), y.normalize(), x.cross(y));
  light.intensity = radiance;
  light.diffuse.fromArray(colour);
  light.specular.fromArray(colour);
  return light;
}

/** With `mirrored`, u runs the other way, as on the mirrored half of a model. */
function sphereData({ tangents = true, uvs = true, mirrored = false }) {
  const data = { positions: [], normals: [], tangents: [], uvs: [], indices: [] };
  const sign = mirrored ? -1 : 1;
  for (let row = 0; row <= 32; row++) {
    for (let column = 0; column <= 64; column++) {
      const [down, around, at] = [(row * Math.PI) / 32, (column * Math.PI) / 32, 65 * row + column];
      const normal = [-Math.sin(down) * Math.cos(around), Math.cos(down), Math.sin(down) * Math.sin(around)];
      data.positions.push(...normal);
      data.normals.push(...normal);
      data.tangents.push(sign * Math.sin(around), 0, sign * Math.cos(around), sign);
      data.uvs.push(mirrored ? 1 - column / 64 : column / 64, row / 32);
      if (row < 32 && column < 64) data.indices.push(at, at + 65, at + 1, at + 1, at + 65, at + 66);
    }
  }
  return Object.assign(new VertexData(), data, tangents ? {} : { tangents: null }, uvs ? {} : { uvs: null });
}

/** The spheres in white metal. `dress` changes each material, and the other options the mesh. */
export function spheres(scene, { dress = () => {}, ...shape } = {}) {
  const root = new TransformNode("root", scene);
  root.scaling = inScene(scene, [1, 1, 1]);
  const data = sphereData(shape);
  return SPHERES.map(({ roughness, anisotropy, position }) => {
    const mesh = new Mesh("sphere", scene, root);
    data.applyToMesh(mesh);
    mesh.position.fromArray(position);
    mesh.sideOrientation = scene.useRightHandedSystem
      ? Constants.MATERIAL_CounterClockWiseSideOrientation
      : Constants.MATERIAL_ClockWiseSideOrientation;
    mesh.material = Object.assign(new PBRMaterial("metal", scene), { metallic: 1, roughness });
    Object.assign(mesh.material.anisotropy, { isEnabled: true, intensity: anisotropy });
    dress(mesh.material, scene);
    return mesh;
  });
}

/** A smooth map. `colour` gives RGB in 0..1 for an angle along u and one along v. */
export function makeMap(scene, colour) {
  const texel = (_, at) => [...colour(((at % 64) * Math.PI) / 32, (Math.floor(at / 64) * Math.PI) / 32), 1];
  const bytes = Uint8Array.from(Array.from({ length: 64 * 64 }, texel).flat(), (value) => Math.round(255 * value));
  return Object.assign(RawTexture.CreateRGBATexture(bytes, 64, 64, scene, false, false, 2), { gammaSpace: false });
}

export const swirl = (scene) =>
  makeMap(scene, (u, v) => [0.5 + 0.5 * Math.cos(u + v), 0.5 + 0.5 * Math.sin(u + v), 0.8 + 0.2 * Math.sin(v)]);
export const bumps = (scene) => makeMap(scene, (u, v) => [0.5 + 0.12 * Math.sin(4 * u), 0.5 + 0.12 * Math.sin(3 * v), 1]);
