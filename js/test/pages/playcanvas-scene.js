// The stage in PlayCanvas.
import * as pc from "playcanvas";
import { instantiateWithAreaLights } from "../../src/playcanvas.js";
import { spheresUrl } from "./gltf.js";
import { CAMERA, LIGHT, SIDE } from "./stage.js";
import { flipped, once, unpresentedCanvas } from "./tools.js";

const SHAPES = { rectangle: pc.LIGHTSHAPE_RECT, disk: pc.LIGHTSHAPE_DISK, sphere: pc.LIGHTSHAPE_SPHERE };

/** An application that draws linear floats. `mode` is "clustered", "unclustered" or "WebGPU", which is always clustered. */
export async function makeStage(mode, side = SIDE) {
  const deviceTypes = [mode === "WebGPU" ? "webgpu" : "webgl2"];
  const canvas = mode === "WebGPU" ? unpresentedCanvas() : document.createElement("canvas");
  const graphicsDevice = await pc.createGraphicsDevice(canvas, { deviceTypes, antialias: false });
  if (graphicsDevice.deviceType !== deviceTypes[0]) throw new Error(`there is no ${deviceTypes[0]} device`);
  const app = new pc.Application(canvas, { graphicsDevice });
  app.scene.clusteredLightingEnabled = mode !== "unclustered";
  Object.assign(app.scene.lighting, { areaLightsEnabled: true, shadowsEnabled: false });

  const colorBuffer = new pc.Texture(graphicsDevice, { width: side, height: side, format: pc.PIXELFORMAT_RGBA32F, mipmaps: false });
  const renderTarget = new pc.RenderTarget({ colorBuffer });
  const camera = new pc.Entity("camera", app);
  const linear = { toneMapping: pc.TONEMAP_NONE, gammaCorrection: pc.GAMMA_NONE, clearColor: pc.Color.BLACK };
  camera.addComponent("camera", { fov: CAMERA.fov, nearClip: 1, farClip: 1000, renderTarget, ...linear });
  camera.setPosition(...CAMERA.position);
  app.root.addChild(camera);

  return {
    app,
    camera,

    /** See `spheresUrl`. */
    spheres(parameters) {
      return this.load(spheresUrl(parameters), "spheres.gltf");
    },

    async load(url, filename) {
      const asset = new pc.Asset("model", "container", { url, filename });
      app.assets.add(asset);
      await new Promise((resolve, reject) => {
        asset.once("load", resolve);
        asset.once("error", reject);
        app.assets.load(asset);
      });
      return instantiateWithAreaLights(asset.resource);
    },

    /** Its -y points the way that the stage's light shines. */
    light({ centre, halfX, halfY, radiance, colour = [1, 1, 1], shape = "rectangle" } = LIGHT, parameters = {}) {
      const [x, z] = [halfX, halfY].map((half) => new pc.Vec3(half));
      const entity = new pc.Entity("light", app);
      const color = new pc.Color(colour);
      const area = { type: "omni", shape: SHAPES[shape], range: 2000, intensity: radiance, color };
      entity.addComponent("light", { ...area, ...parameters });
      entity.setPosition(...centre);
      entity.setLocalScale(2 * x.length(), 1, 2 * z.length());
      const y = new pc.Vec3().cross(z.normalize(), x.normalize());
      const basis = new pc.Mat4().set([x, y, z].flatMap((axis) => [...axis.toArray(), 0]).concat(0, 0, 0, 1));
      entity.setRotation(new pc.Quat().setFromMat4(basis));
      return entity;
    },

    /** RGBA, with the bottom row first. */
    async draw(...entities) {
      for (const entity of entities) {
        if (!entity.parent) app.root.addChild(entity);
        entity.enabled = true;
      }
      try {
        app.render();
      } finally {
        for (const entity of entities) entity.enabled = false;
      }
      const data = new Float32Array(4 * side * side);
      const pixels = await colorBuffer.read(0, 0, side, side, { renderTarget, data, immediate: true });
      return graphicsDevice.isWebGPU ? flipped(pixels) : pixels;
    },
  };
}

/** The applications that tests share. They never get the stock tables. */
export const stageFor = (mode) => once(mode, () => makeStage(mode));

export const instancesOf = (entity) => entity.findComponents("render").flatMap((render) => render.meshInstances);

/** Calls `change` on each of an entity's materials, and returns the entity. */
export function changeMaterials(entity, change) {
  for (const { material } of instancesOf(entity)) {
    change(material);
    material.update();
  }
  return entity;
}
