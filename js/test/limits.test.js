import assert from "node:assert/strict";
import { test } from "node:test";
import { allBelow } from "./support/limits.js";

test("a limit is not met by an empty list, a short one, or what is not a number", () => {
  const failing = [[[], 1], [{}, 1], [{}, {}], [{ a: 0 }, { a: 1, b: 1 }], [[null], 1], [NaN, 1], [undefined, 1], [[0, 1], 1]];
  assert.deepEqual(failing.filter((it) => allBelow(...it)), []);
  assert.ok(allBelow(0, 1) && allBelow([0, 0.5], 1) && allBelow({ a: 0, b: 9 }, { a: 1 }));
});
