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

/** The engine's GGX, which it uses under anisotropy, is darker than its other lobes by pi. */
function brighten(light) {
  const linear = Math.PI * (light.intensity < 1 ? light.intensity ** 2.2 : light.intensity);
  light.intensity = linear < 1 ? linear ** (1 / 2.2) : linear;
}

export function drawScenes(folder, options) {
  return eachScene(folder, async (url, entry, size) => {
    const stage = await once("stage", () => makeStage("unclustered", size));
    await once("lights", () => installAreaLights(stage.app, options));
    const root = changeMaterials(await stage.load(url, entry.gltf), convert);
    if (entry.material.anisotropy_strength > 0) brighten(root.findComponent("light"));
    const { renderTarget, toneMapping, gammaCorrection, clearColor } = Object.assign(stage.camera, { enabled: false }).camera;
    Object.assign(root.findComponent("camera"), { enabled: true, renderTarget, toneMapping, gammaCorrection, clearColor });
    return stage.draw(root);
  });
}
