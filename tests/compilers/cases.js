// Writes seeded rectangles for the probes: `node cases.js FILE`. A case is six vectors of four floats: the view, the
// alphas with whether the light is two-sided, and the corners.
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import process from "node:process";

const COUNT = 4096;

let draws = 0;

/** @param {number} low @param {number} high */
function between(low, high) {
  const bits = createHash("sha256").update(String(draws++)).digest().readUInt32LE();
  return low + (high - low) * (bits / 2 ** 32);
}

/** @param {number} lowest The least z. @param {number} length */
function vector(lowest, length) {
  const z = between(lowest, 1);
  const turn = between(0, 2 * Math.PI);
  const across = Math.sqrt(1 - z * z);
  return [across * Math.cos(turn), across * Math.sin(turn), z].map((part) => part * length);
}

/** @param {number[]} a @param {number[]} b */
function cross(a, b) {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

// Some lights cross the horizon or lie under it, and some face away.
function drawCase() {
  const centre = vector(-0.2, between(0.5, 3));
  const x = vector(-1, between(0.2, 2));
  const y = cross(x, vector(-1, 1));
  const signs = [[-1, -1], [1, -1], [1, 1], [-1, 1]];
  const corners = signs.map(([s, t]) => centre.map((part, axis) => part + s * x[axis] + t * y[axis]));
  const material = [between(0.05, 1) ** 2, between(0.05, 1) ** 2, between(-1, 2)];
  return [vector(0.02, 1), material, ...corners].flatMap((three) => [...three, 0]);
}

writeFileSync(process.argv[2], new Float32Array(Array.from({ length: COUNT }, drawCase).flat()));
