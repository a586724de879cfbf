// The features of PlayCanvas's StandardMaterial, against its point lights, under each of the lights for broad lobes.
import { installAreaLights } from "../../src/playcanvas.js";
import { reference } from "./playcanvas-reference.js";
import { texturesOfLastDraw } from "./playcanvas-samplers.js";
import { instancesOf, stageFor } from "./playcanvas-scene.js";
import { BROAD_LIGHTS, errorPercent } from "./stage.js";
import { byName, during, once } from "./tools.js";

const matte = (colour, extensions) => ({
  pbr: { metallicFactor: 0, baseColorFactor: [...colour, 1], roughnessFactor: 0.8 },
  anisotropy: null,
  extensions,
});

const sheen = (sheenRoughnessFactor) => ({ KHR_materials_sheen: { sheenColorFactor: [0.9, 0.5, 0.6], sheenRoughnessFactor } });
const velvet = (roughness) => matte([0.03, 0.005, 0.01], sheen(roughness));

export const MATERIALS = {
  plain: matte([0.6, 0.3, 0.2]),
  "velvet of roughness 0.3": velvet(0.3),
  "velvet of roughness 0.8": velvet(0.8),
  "sheen alone": matte([0, 0, 0], { ...sheen(0.5), KHR_materials_specular: { specularFactor: 0 } }),
  leaf: matte([0.1, 0.35, 0.05], {
    KHR_materials_diffuse_transmission: { diffuseTransmissionFactor: 0.6, diffuseTransmissionColorFactor: [0.4, 0.8, 0.1] },
  }),
};

/** A sphere shrinks until it looks as wide from the origin as the rectangle does. Else the softbox would swallow the stage. */
function shaped({ centre, halfX, halfY, radiance }, shape) {
  const scale = shape === "sphere" ? Math.cos(Math.atan2(Math.hypot(...halfX), Math.hypot(...centre))) : 1;
  return { centre, halfX: halfX.map((it) => scale * it), halfY: halfY.map((it) => scale * it), radiance, shape };
}

/** The error under each light. */
export async function measureMaterial(mode, name, shape, options, lights = Object.keys(BROAD_LIGHTS)) {
  const [stage, clustered] = [await stageFor(mode), await stageFor("clustered")];
  const lamp = (light) => shaped(BROAD_LIGHTS[light], shape);
  const truths = await byName(lights, (light) => once(`${name} ${shape} ${light}`, () => reference(clustered, MATERIALS[name], [lamp(light)])));
  const spheres = await stage.spheres(MATERIALS[name]);
  const error = async (light) => errorPercent(await stage.draw(spheres, stage.light(lamp(light))), truths[light]);
  return during(installAreaLights(stage.app, options), () => byName(lights, error));
}

/** What the shader holds without sheen, and with sheen at each end of its range, and whether its pixels are numbers. */
export async function sheenShaders(mode) {
  const [stage, shaders] = [await stageFor(mode), []];
  const installation = await installAreaLights(stage.app);
  for (const parameters of [MATERIALS.plain, velvet(0), velvet(1)]) {
    const spheres = await stage.spheres(parameters);
    const finite = (await stage.draw(spheres, stage.light())).every(Number.isFinite);
    const [shader] = instancesOf(spheres)[0].material.variants.values();
    shaders.push({ finite, spreads: /ltcbakeSp(read|oke)/i.test(shader.definition.fshader), samplers: texturesOfLastDraw(stage.app.graphicsDevice) });
  }
  installation.undo();
  return shaders;
}
