// Gives each render the variant of the shaders, the uniforms and the pictures that its lights need.
import { Atlas } from "../common/atlas.js";
import { SHAPES, doorsOf, featuresOf, isMirrored, pictureOf, shapeOf } from "../common/features.js";
import { takeCensus } from "./census.js";
import { makePainter } from "./painter.js";
import * as PARTS from "./parts.js";

/** @typedef {import("three").WebGLRenderer} Renderer */

/**
 * @param {Renderer} renderer @param {import("./programs.js").Programs} programs
 * @returns {{ uniforms: Record<string, import("three").IUniform>, stop: () => void }} The uniforms are those of lights.glsl.
 */
export function followLights(renderer, programs) {
  /** @type {Record<string, import("three").IUniform>} */
  const uniforms = { ltcbakeForms: { value: [] }, ltcbakePlaces: { value: [] }, ltcbakeAtlas: { value: null } };
  /** @type {Atlas | undefined} */
  let pictures;
  let [isBusy, isStopped] = [false, false];

  /** @returns {void} */
  function freePictures() {
    pictures?.dispose();
    uniforms.ltcbakeAtlas.value = null;
    pictures = undefined;
  }
  renderer.domElement.addEventListener("webglcontextlost", freePictures);

  const endCensus = takeCensus(renderer, (lights, frame) => {
    if (isBusy || isStopped) return;
    const features = lights.reduce((all, light) => all | featuresOf(light), 0);
    programs.setVariant(features);
    if (!features || frame === undefined) return;
    uniforms.ltcbakeForms.value = lights.flatMap((light) => {
      const doors = doorsOf(light);
      return [doors?.angle ?? 0, doors?.length ?? 0, SHAPES.indexOf(shapeOf(light)), isMirrored(light) ? 1 : -1];
    });
    if (!lights.some(pictureOf)) return;
    const atlas = (pictures ??= new Atlas(PARTS, makePainter(renderer)));
    uniforms.ltcbakeAtlas.value = atlas.target.texture;
    isBusy = true;
    try {
      atlas.show(lights, frame, frame);
    } finally {
      isBusy = false;
    }
    uniforms.ltcbakePlaces.value = lights.flatMap((light) => atlas.placeOf(light));
  });

  return {
    uniforms,
    stop() {
      isStopped = true;
      endCensus();
      programs.setVariant(0);
      renderer.domElement.removeEventListener("webglcontextlost", freePictures);
      freePictures();
    },
  };
}
