// The scenes of `ltcbake scenes` in PlayCanvas, whose materials and lights are not glTF's until they are converted.
import * as pc from "playcanvas";
import { installAreaLights } from "../../src/playcanvas.js";
import { changeMaterials } from "./playcanvas-scene.js";
import { eachScene } from "./scenes.js";

/** The engine's own Fresnel term does not rise above the largest channel of F0. */
const SCHLICK = `
vec3 getFresnel(float cosine, float gloss, vec3 f0) {
    return mix(f0, vec3(min(50.0 * f0.g, 1.0)), pow(1.0 - clamp(cosine, 0.0, 1.0), 5.0));
}
float getFresnelCC(float cosine) {
    return getFresnel(cosine, 1.0, vec3(0.04)).x;
}`;

function convert(material) {
  material.getShaderChunks(pc.SHADERLANGUAGE_GLSL).set("fresnelSchlickPS", SCHLICK);
  material.shaderChunksVersion = pc.version.split(".", 2).join(".");
  // `gloss` holds the roughness, which the engine raises to the fourth power under anisotropy.
  if (material.anisotropyIntensity > 0) material.gloss = Math.sqrt(material.gloss);
}

/** The engine's rectangles shine both ways, so a spot's cone cuts off the back. They shine down -y, and not -z. */
function rectangle(app, { light, material }) {
  const linear = (light.radiance / 16) * (material.anisotropy_strength > 0 ? Math.PI : 1);
  // The engine takes an intensity under 1 for a gamma-encoded one.
  const intensity = linear < 1 ? linear ** (1 / 2.2) : linear;
  const entity = new pc.Entity("rectangle", app);
  const cone = { innerConeAngle: 89.8, outerConeAngle: 89.9 };
  entity.addComponent("light", { type: "spot", shape: pc.LIGHTSHAPE_RECT, range: 1000, intensity, ...cone });
  entity.setLocalEulerAngles(90, 0, 0);
  entity.setLocalScale(light.width, 1, light.height);
  return entity;
}

export async function drawScenes(folder, options) {
  const canvas = document.createElement("canvas");
  const graphicsDevice = await pc.createGraphicsDevice(canvas, { deviceTypes: ["webgl2"], antialias: false });
  const app = new pc.Application(canvas, { graphicsDevice });
  app.scene.clusteredLightingEnabled = false;
  await installAreaLights(app, options);
  return eachScene(folder, async (url, entry, size) => {
    const asset = await new Promise((resolve, reject) => {
      app.assets.loadFromUrl(url, "container", (error, loaded) => (error ? reject(new Error(error)) : resolve(loaded)));
    });
    const root = changeMaterials(asset.resource.instantiateRenderEntity(), convert);
    root.findByName("light").addChild(rectangle(app, entry));
    const colorBuffer = new pc.Texture(graphicsDevice, { width: size, height: size, format: pc.PIXELFORMAT_RGBA32F, mipmaps: false });
    const renderTarget = new pc.RenderTarget({ colorBuffer });
    const linear = { toneMapping: pc.TONEMAP_NONE, gammaCorrection: pc.GAMMA_NONE, clearColor: pc.Color.BLACK };
    Object.assign(root.findComponent("camera"), { enabled: true, renderTarget, ...linear });
    app.root.addChild(root);
    app.render();
    const pixels = await colorBuffer.read(0, 0, size, size, { renderTarget, data: new Float32Array(4 * size * size), immediate: true });
    root.destroy();
    return pixels;
  });
}
