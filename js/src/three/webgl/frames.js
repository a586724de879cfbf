// Gives each render the variant of the shaders, the uniforms and the pictures that its lights need.
import { Atlas } from "../common/atlas.js";
import { doorsOf, isMirrored, pictureOf } from "../common/features.js";
import { takeCensus } from "./census.js";
import { KINDS, kindOf, variantOf } from "./kinds.js";
import { makePainter } from "./painter.js";
import * as PARTS from "./parts.js";

/** @typedef {import("three").WebGLRenderer} Renderer */

/**
 * @param {Renderer} renderer @param {import("./programs.js").Programs} programs
 * @returns {{ uniforms: Record<string, import("three").IUniform>, stop: () => void }} The uniforms are those of lights.glsl.
 */
export function followLights(renderer, programs) {
  /** @type {Record<string, import("three").IUniform>} */
  const uniforms = { ltcbakeForms: { value: [] }, ltcbakeEnds: { value: [] }, ltcbakePlaces: { value: [] }, ltcbakeAtlas: { value: null } };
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
    const variant = variantOf(lights);
    programs.setVariant(variant);
    if (!variant || frame === undefined) return;
    const sorted = [...lights].sort((a, b) => kindOf(a) - kindOf(b));
    uniforms.ltcbakeEnds.value = KINDS.map((kind) => lights.filter((light) => kindOf(light) <= kind).length);
    uniforms.ltcbakeForms.value = sorted.flatMap((light) => {
      const doors = doorsOf(light);
      return [doors?.angle ?? 0, doors?.length ?? 0, lights.indexOf(light), isMirrored(light) ? 1 : -1];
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
    uniforms.ltcbakePlaces.value = sorted.flatMap((light) => atlas.placeOf(light));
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
