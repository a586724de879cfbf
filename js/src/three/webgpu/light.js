// One light as the layers of a material see it: its shape, what its doors leave of it, and its picture.
import { doorsOf, isMirrored, pictureOf, shapeOf } from "../common/features.js";
import { tsl } from "./nodes.js";

/** @typedef {import("./nodes.js").Node} Node */
/** @typedef {Record<"centre" | "halfX" | "halfY", Node>} Rectangle Relative to the pixel. */
/** @typedef {Record<"normal" | "tangent" | "toEye" | "alpha", Node>} Layer */

/**
 * @typedef {object} SeenLight
 * @property {Node} centre
 * @property {(layer: Layer) => Node} integrals Those of `ltcbakeRectangle`.
 * @property {() => Rectangle} facing A rectangle that covers about as much of the sky.
 * @property {(layer: Layer, light: Node) => Node} reflected Multiplies by the colour that a specular layer sees on any picture.
 * @property {(share: Node) => Node} scattered The same for the diffuse one.
 */

/** @param {Node} matrix @returns {Rectangle} */
function columnsOf(matrix) {
  const [centre, halfX, halfY] = [0, 1, 2].map((at) => matrix.element(at));
  return { centre, halfX, halfY };
}

/**
 * @param {import("./native.js").Native} native @param {import("./studio.js").Studio} studio
 * @param {import("./nodes.js").LightData} data @returns {SeenLight}
 */
export function seeLight(native, studio, { lightNode, lightPosition, halfWidth, halfHeight }) {
  // A user's lighting model may pass on only the rectangle.
  const light = lightNode?.light ?? {};
  const shape = shapeOf(light);
  // It shines along its own -z.
  const halfX = light.matrixWorld && isMirrored(light) ? halfWidth : halfWidth.negate();
  const whole = { centre: lightPosition.sub(tsl.positionView).toVar(), halfX, halfY: halfHeight };
  const doors = doorsOf(light) && studio.doors(light);
  const seen = doors ? columnsOf(native.seen({ ...whole, doors }).toVar()) : whole;
  const picture = pictureOf(light) && { ...whole, doors: doors ?? tsl.vec2(0), ...studio.picture(light) };
  const standIn = /** @type {Record<string, Node>} */ (native.facing)[shape];
  return {
    centre: seen.centre,
    integrals: (layer) => native.layer(shape, { ...seen, ...layer }).toVar(),
    facing: () => (standIn ? columnsOf(standIn(seen).toVar()) : seen),
    reflected: (layer, value) => (picture ? value.mul(native.reflected({ ...picture, ...layer })) : value),
    scattered: (share) => (picture ? native.scattered({ ...picture, normal: tsl.normalView }).mul(share).toVar() : share),
  };
}
