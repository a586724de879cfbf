import assert from "node:assert/strict";
import { test } from "node:test";
import { LIMITS } from "./pages/stage.js";
import { inBrowser } from "./support/browser.js";

const call = inBrowser("three");

test("three.js needs no stock tables", async () => {
  assert.ok((await call("withoutStockTables")) < LIMITS.table);
});

for (const scene of ["spheres", "maps, rotation and mirrored UVs", "iridescence and retroreflection", "coated paint under two lights"]) {
  test(`three.js matches its point lights: ${scene}`, async (context) => {
    const errors = await call("measure", scene);
    context.diagnostic(JSON.stringify(errors));
    assert.ok(errors.table < LIMITS.table && errors.precise < LIMITS.precise && errors.stock > LIMITS.table);
  });
}

test("a mesh without tangents looks like one with them", async () => {
  const difference = await call("withoutTangents");
  assert.ok(difference < 3, `${difference} %`);
});

test("nothing jumps as anisotropy leaves zero", async () => {
  const difference = await call("leavingZeroAnisotropy");
  assert.ok(difference < 0.5, `${difference} %`);
});

test("undoing, later materials, other renderers and users' hooks all work", async () => {
  const { differences, ownHookStays } = await call("lifeCycle");
  assert.ok(ownHookStays && Object.values(differences).every((it) => it < 0.001), JSON.stringify(differences));
});

test("the isotropic tables serve three.js's own shader better than its own", async (context) => {
  const errors = await call("isotropicTables");
  context.diagnostic(JSON.stringify(errors));
  assert.ok(errors.ours < errors.stock);
});

test("what cannot be served is refused", async () => {
  const { changedEngine, guttedShader, notWebgl } = await call("refusals");
  assert.match(changedEngine, /^LtcbakeError: .*three\.js r\d+ has no `defined\( RE_Direct_RectArea \)` in lights_fragment_begin/);
  assert.match(guttedShader, /^LtcbakeError: .*"gutted" must leave one of/);
  assert.match(notWebgl, /^LtcbakeError: .*ltcbake\/three-webgpu/);
});
