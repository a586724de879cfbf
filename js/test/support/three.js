// The tests that both of three.js's renderers get. Each takes the `check` of `checker`.
import { LIMITS } from "../pages/stage.js";
import { allBelow, broadLimits, limitsOf } from "./limits.js";

/** @param {boolean} [fallback] @returns {string} */
const where = (fallback) => (fallback ? " on its WebGL fallback" : "");

/** @param {Function} check @param {[scene: string, shadings: string[], fallback?: boolean][]} cases @returns {void} */
export function testAccuracy(check, cases) {
  for (const [scene, shadings, fallback] of cases) {
    check(`it matches its point lights${where(fallback)}: ${scene}`, ["measure", scene, shadings, fallback], (errors) =>
      allBelow(errors, limitsOf(shadings)) && errors.stock > LIMITS.table);
  }
}

/** @param {Function} check @param {[material: string, shading: string, fallback?: boolean][]} cases @returns {void} */
export function testBroad(check, cases) {
  for (const it of cases) check(`it matches its point lights from every side${where(it[2])}: ${it[0]}`, ["broad", ...it], broadLimits());
}

/** @param {Function} check @param {number} precise That shading's limit. @returns {void} */
export function testBackLight(check, precise) {
  const scene = "black plastic under a large light from behind";
  check(`it is within 4 % of its point lights: ${scene}`, ["measure", scene, ["quick", "precise"]], { quick: 4, precise });
}
