// Compares the probes' results: `node compare.js EXPECTED ACTUAL`. Each case has a vector for each tier, whose w is 1
// if the shader wrote it.
import { readFileSync } from "node:fs";
import process from "node:process";

const TIERS = ["table", "quick", "precise"];
// The integrals run from 0 to 1. Two compilers order and round the arithmetic differently, which stays well under this.
const LIMIT = 1e-4;
// A case counts as lit above this, and at least a quarter of them must be: black would agree with black.
const LIT = 10 * LIMIT;

const [expected, actual] = process.argv.slice(2).map((file) => new Float32Array(new Uint8Array(readFileSync(file)).buffer));
const count = expected.length / (4 * TIERS.length);
if (count < 1000 || actual.length !== expected.length) {
  throw new Error(`expected two full sets of results, found ${expected.length} and ${actual.length} floats`);
}

TIERS.forEach((tier, place) => {
  let [ran, lit, largest, worst] = [0, 0, 0, 0];
  for (let number = 0; number < count; number++) {
    const at = 4 * (number * TIERS.length + place);
    if (expected[at + 3] === 1 && actual[at + 3] === 1) ran++;
    if (expected[at] > LIT) lit++;
    const miss = Math.max(...[at, at + 1, at + 2].map((index) => Math.abs(actual[index] - expected[index])));
    if (Number.isNaN(miss) || miss > largest) [largest, worst] = [miss, number];
  }
  const passed = ran === count && lit >= count / 4 && largest <= LIMIT;
  process.stdout.write(
    `${tier}: ${ran} of ${count} cases ran, ${lit} are lit, and the largest difference is ${largest.toExponential(1)}` +
      (passed ? "\n" : `, in case ${worst}. All must run, a quarter be lit, and none differ by over ${LIMIT}.\n`),
  );
  if (!passed) process.exitCode = 1;
});
