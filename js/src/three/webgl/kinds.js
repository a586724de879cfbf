// The kinds of light that have a loop of their own in a shader, and the number that says which a scene has.
import { SHAPES, doorsOf, featuresOf, pictureOf, shapeOf } from "../common/features.js";

/** @typedef {import("../common/features.js").Light} Light */

/** The numbers of kind.glsl: the shapes', and then that of a rectangle with a picture. */
export const KINDS = [0, 1, 2, 3, 4];
export const PICTURE = 4;

/**
 * @param {number} kind
 * @returns {string} What kind.glsl asks of it: its number, its integrals, and the rectangle that stands in for it.
 */
export function macrosOf(kind) {
  const shape = ["Rectangle", "DiskLight", "SphereLight", "TubeLight", "Rectangle"][kind];
  const facing = ["mat3", "mat3", "ltcbakeFacingSphere", "ltcbakeFacingTube", "mat3"][kind];
  return `#define LTCBAKE_KIND ${kind}\n#define LTCBAKE_SHAPE ltcbake${shape}\n#define LTCBAKE_FACING ${facing}\n`;
}

/** Beside a bit for each kind, a variant has this one. */
export const DOORS = 32;

/** @param {Light} light @returns {number} */
export const kindOf = (light) => (pictureOf(light) ? PICTURE : SHAPES.indexOf(shapeOf(light)));

/** @param {Light[]} lights @returns {number} It is 0 for plain rectangles, which need no uniforms of ours. */
export const variantOf = (lights) =>
  lights.some(featuresOf) ? lights.reduce((bits, light) => bits | (1 << kindOf(light)) | (doorsOf(light) ? DOORS : 0), 0) : 0;
