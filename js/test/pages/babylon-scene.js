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
import { CAMERA, LIGHT, SIDE, SPHERES, mapBytes, sphereVertices } from "./stage.js";
import { pause } from "./tools.js";

/** A vector of the stage in the scene's own space. */
export const inScene = (scene, [x, y, z]) => new Vector3(x, y, scene.useRightHandedSystem ? z : -z);

export function blackScene(engine) {
  const scene = new Scene(engine);
  scene.clearColor.set(0, 0, 0, 1);
  // Materials then write linear colour.
  scene.imageProcessingConfiguration.applyByPostProcess = true;
  return scene;
}

const FLOATS = { type: Constants.TEXTURETYPE_FLOAT, samplingMode: Constants.TEXTURE_NEAREST_SAMPLINGMODE };
export const floatTarget = (scene, side) => new RenderTargetTexture("picture", side, scene, FLOATS);

export function emptyScene(engine, { leftHanded = false } = {}) {
  const scene = Object.assign(blackScene(engine), { useRightHandedSystem: !leftHanded });
  const camera = new FreeCamera("camera", inScene(scene, CAMERA.position), scene);
  camera.setTarget(Vector3.Zero());
  camera.fov = (CAMERA.fov * Math.PI) / 180;
  camera.outputRenderTarget = floatTarget(scene, SIDE);
  return scene;
}

export async function draw(scene) {
  const engine = scene.getEngine();
  for (const deadline = Date.now() + 60_000; !scene.isReady(); await pause(5)) {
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

function sphereData({ tangents = true, uvs = true, mirrored = false }) {
  const data = sphereVertices(mirrored);
  return Object.assign(new VertexData(), data, { normals: data.positions }, tangents ? {} : { tangents: null }, uvs ? {} : { uvs: null });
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

/** See `mapBytes`. */
export const makeMap = (scene, colour) => Object.assign(RawTexture.CreateRGBATexture(mapBytes(colour), 64, 64, scene, false, false, 2), { gammaSpace: false });
