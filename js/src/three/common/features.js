// What a RectAreaLight has beyond the engine's: a round shape, or else a picture and barn doors.
import { wrap } from "../../shared/wrap.js";

/** @typedef {import("three").RectAreaLight & { shape?: unknown }} Light */

/** A shape's number in the shaders is its place here. @type {import("./types.js").Shape[]} */
export const SHAPES = ["rectangle", "disk", "sphere", "tube"];

/** @param {Light} light @returns {import("./types.js").Shape} */
export const shapeOf = (light) => ("glowingArea" in light && SHAPES.find((shape) => shape === light.shape)) || "rectangle";

/** @param {Light} light @returns {import("three").Texture | undefined} */
export const pictureOf = (light) => (light.map?.isTexture && shapeOf(light) === "rectangle" ? light.map : undefined);

/** @param {Light} light @returns {import("./types.js").BarnDoors | undefined} Nothing unless its numbers are finite. */
export function doorsOf(light) {
  const doors = light.barnDoors;
  return doors && Number.isFinite(doors.angle + doors.length) && shapeOf(light) === "rectangle" ? doors : undefined;
}

/** The engine's half sides then turn the other way round the light's -z. @param {Light} light @returns {boolean} */
export const isMirrored = (light) => light.matrixWorld.determinant() < 0;

/** @param {Light} light @returns {number} A bit for each feature, so 0 for a plain rectangle. */
export const featuresOf = (light) =>
  ((1 << SHAPES.indexOf(shapeOf(light))) >> 1) | (doorsOf(light) ? 8 : 0) | (pictureOf(light) ? 16 : 0) | (isMirrored(light) ? 32 : 0);

/**
 * Has the engine's rectangles keep their picture and their doors through `copy`, `clone` and `toJSON`.
 * @param {typeof import("three").RectAreaLight} RectAreaLight @returns {(() => void)[]} The functions that end this.
 */
export function keepFeatures({ prototype }) {
  return [
    wrap(prototype, "copy", (light, inner, source) => {
      if (source.map || light.map) light.map = source.map;
      if (source.barnDoors || light.barnDoors) light.barnDoors = source.barnDoors && { ...source.barnDoors };
      return inner();
    }),
    wrap(prototype, "toJSON", (light, inner, meta) => {
      const [data, picture, doors] = [inner(), pictureOf(light), doorsOf(light)];
      if (doors) data.object.barnDoors = { angle: doors.angle, length: doors.length };
      if (!picture) return data;
      // A light that is saved by itself has already listed its textures.
      const library = data.metadata ? { textures: {}, images: {} } : meta;
      data.object.map = picture.toJSON(library).uuid;
      for (const kind of data.metadata ? ["textures", "images"] : []) data[kind] = [...(data[kind] ?? []), ...Object.values(library[kind])];
      return data;
    }),
  ];
}
