// The picture that "ltcbake/three" draws.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { LIMITS } from "./pages/stage.js";
import { inBrowser } from "./support/browser.js";
import { testErrors } from "./support/limits.js";

const ALL = ["quick", "table", "precise"];
const PAINT = "coated paint under two lights";

/** `scenes` gives the shadings to try on each. */
function testAccuracy(call, scenes) {
  test("it needs no stock tables", async () => {
    assert.ok((await call("withoutStockTables")) < LIMITS.quick);
  });

  for (const [scene, shadings] of Object.entries(scenes)) {
    test(`it matches the point lights: ${scene}`, async (context) => {
      const errors = await call("measure", scene, shadings);
      context.diagnostic(JSON.stringify(errors));
      assert.ok(shadings.every((it) => errors[it] < LIMITS[it]) && errors.stock > LIMITS.table, JSON.stringify(errors));
    });
  }
}

function testBroad(call, shadings) {
  for (const [material, shading] of Object.entries(shadings)) {
    testErrors(`it matches the point lights from every side: ${material}`, LIMITS.broad, () => call("broad", material, shading));
  }
}

describe("the newest three.js", () => {
  const call = inBrowser("three");
  testAccuracy(call, {
    spheres: ALL,
    [PAINT]: ALL,
    "maps, rotation and mirrored UVs": ALL,
    "iridescence and retroreflection": ALL,
    "glass, with a tinted highlight": ["quick"],
  });
  testBroad(call, { velvet: "quick", satin: "quick", clay: "table" });

  test("black plastic under a large light from behind is within 4 %", async (context) => {
    const errors = await call("measure", "black plastic under a large light from behind", ["quick", "precise"]);
    context.diagnostic(JSON.stringify(errors));
    assert.ok(errors.precise < LIMITS.precise && errors.quick < 4, JSON.stringify(errors));
  });

  test("a model from GLTFLoader is served", async (context) => {
    const { error, anisotropy } = await call("throughGltf");
    context.diagnostic(`${error} %`);
    assert.ok(anisotropy === 0.8 && error < LIMITS.quick, `${error} %`);
  });

  test("a mesh without tangents looks like one with them", async () => {
    const difference = await call("withoutTangents");
    assert.ok(difference < 3, `${difference} %`);
  });

  test("nothing jumps as anisotropy leaves zero", async () => {
    const difference = await call("leavingZeroAnisotropy");
    assert.ok(difference < 0.5, `${difference} %`);
  });

  test("the isotropic tables serve three.js's own shader better than its own", async (context) => {
    const errors = await call("isotropicTables");
    context.diagnostic(JSON.stringify(errors));
    assert.ok(errors.ours < errors.stock);
  });

  test("what cannot be served is refused", async () => {
    const { changedEngine, notWebgl } = await call("refusals");
    assert.match(changedEngine, /^LtcbakeError: .*three\.js r\d+ has no `defined\( RE_Direct_RectArea \)` in lights_fragment_begin/);
    assert.match(notWebgl, /^LtcbakeError: .*ltcbake\/three-webgpu/);
  });
});

describe("the oldest three.js", () => {
  const call = inBrowser("three", { three: "three-oldest" });
  testAccuracy(call, { spheres: ALL, [PAINT]: ["quick"] });
  testBroad(call, { satin: "quick" });
});

describe("three.js r184, whose point lights scatter in a lobe of their own", () => {
  testAccuracy(inBrowser("three", { three: "three-webgpu-oldest" }), { spheres: ["quick"] });
});
