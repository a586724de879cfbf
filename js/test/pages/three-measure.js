// Either of three.js's renderers, against its own point-light BRDF summed over the light.
import { BROAD_LIGHTS, errorPercent } from "./stage.js";
import { broadSpheres, rectangle, sphereGeometry } from "./three-scene.js";
import { THREE, draw, drawWith, installed, isWebgl, makeRenderer, renderer, stage, withSumsOfPoints } from "./three-stage.js";
import { byName, once } from "./tools.js";

const rendererFor = (fallback) => (fallback ? once("fallback", () => makeRenderer(true)) : renderer);

/** On WebGL the plug-in would take the reference for an app's shader, so that has a renderer of its own. */
export const reference = async (scene, by = renderer) => draw(withSumsOfPoints(scene, by), isWebgl ? await once("reference", makeRenderer) : by);

/** The error of the stock light, and of each shading. */
export async function errorsOf(scene, shadings, fallback) {
  const by = await rendererFor(fallback);
  const truth = await reference(scene, by);
  const stock = errorPercent(await draw(scene, by), truth);
  return { stock, ...(await byName(shadings, async (shading) => errorPercent(await drawWith({ shading }, scene, by), truth))) };
}

/** The error under each light for broad lobes. */
export async function broad(material, shading, fallback) {
  const [by, group] = [await rendererFor(fallback), broadSpheres(THREE, material)];
  const error = async (name) => {
    const scene = new THREE.Scene().add(group, rectangle(THREE, BROAD_LIGHTS[name]));
    return errorPercent(await draw(scene, by), await reference(scene, by));
  };
  return installed({ shading }, () => byName(Object.keys(BROAD_LIGHTS), error), by);
}

export async function withoutTangents(parameters, mirrored, fallback) {
  const by = await rendererFor(fallback);
  const [plain, bare] = [true, false].map((tangents) => stage({ ...parameters, anisotropyRotation: 0.7 }, sphereGeometry(THREE, { tangents, mirrored })));
  return errorPercent(await drawWith({}, bare, by), await drawWith({}, plain, by));
}

export async function leavingZeroAnisotropy() {
  return errorPercent(await drawWith({}, stage({ anisotropy: 0.01 })), await drawWith({}, stage({ anisotropy: 0 })));
}
