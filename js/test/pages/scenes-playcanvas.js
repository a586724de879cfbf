// The scenes of `ltcbake scenes` in PlayCanvas, whose materials and lights are not glTF's until they are converted.
import * as pc from "playcanvas";
import { installAreaLights } from "../../src/playcanvas.js";
import { changeMaterials, makeStage } from "./playcanvas-scene.js";
import { eachScene } from "./scenes.js";
import { once } from "./tools.js";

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

export function drawScenes(folder, options) {
  return eachScene(folder, async (url, entry, size) => {
    const stage = await once("stage", () => makeStage("unclustered", size));
    await once("lights", () => installAreaLights(stage.app, options));
    const root = changeMaterials(await stage.load(url, entry.gltf), convert);
    root.findByName("light").addChild(rectangle(stage.app, entry));
    const { renderTarget, toneMapping, gammaCorrection, clearColor } = Object.assign(stage.camera, { enabled: false }).camera;
    Object.assign(root.findComponent("camera"), { enabled: true, renderTarget, toneMapping, gammaCorrection, clearColor });
    return stage.draw(root);
  });
}
