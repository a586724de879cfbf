import assert from "node:assert/strict";
import { test } from "node:test";
import { LIMITS } from "./pages/stage.js";
import { inBrowser } from "./support/browser.js";

const call = inBrowser("three-webgpu");
const BOTH = ["table", "precise"];

for (const [scene, shadings, fallback] of [
  ["spheres", BOTH],
  ["spheres", BOTH, true],
  ["maps, rotation and mirrored UVs", BOTH],
  ["coated paint under two lights", BOTH],
  ["iridescence and retroreflection", ["table"]],
]) {
  test(`WebGPURenderer matches its point lights${fallback ? " on its WebGL fallback" : ""}: ${scene}`, async (context) => {
    const errors = await call("measure", scene, shadings, fallback);
    context.diagnostic(JSON.stringify(errors));
    assert.ok(shadings.every((it) => errors[it] < LIMITS[it]) && errors.stock > LIMITS.table, JSON.stringify(errors));
  });
}

for (const [title, limit, ...request] of [
  ["a small rectangle is as bright as a PointLight", LIMITS.precise, "besidePointLight"],
  ["standard materials are served, and no stock tables are needed", LIMITS.table, "withoutStockTables"],
  ["a mesh without tangents looks like one with them", 3, "withoutTangents", false],
  ["a mesh without tangents looks like one with them on the WebGL fallback", 3, "withoutTangents", true],
  ["nothing jumps as anisotropy leaves zero", 0.5, "leavingZeroAnisotropy"],
]) {
  test(title, async (context) => {
    const difference = await call(...request);
    context.diagnostic(`${difference} %`);
    assert.ok(difference < limit, `${difference} %`);
  });
}

const allBelow = (limit, differences) =>
  assert.ok(Object.values(differences).every((it) => it < limit), JSON.stringify(differences));

test("users' own nodes and lighting models survive", async () => allBelow(0.01, await call("usersNodes")));

test("undoing, replacing, later materials, moved lights and other renderers all work", async () => {
  const { differences, changed, restored } = await call("lifeCycle");
  allBelow(0.001, differences);
  assert.ok(changed > LIMITS.table && restored);
});

// A pass holds half floats.
test("a post-processing pass follows installing and undoing", async () => allBelow(0.1, await call("postProcessing")));

test("the isotropic tables serve three.js's own nodes better than its own", async (context) => {
  const errors = await call("isotropicTables");
  context.diagnostic(JSON.stringify(errors));
  assert.ok(errors.ours < errors.stock);
});

test("what cannot be served is refused", async () => {
  const { changedEngine, missingTables, notWebgpu, otherCopy, otherBackEnd } = await call("refusals");
  assert.match(changedEngine, /^LtcbakeError: .*three\.js r\d+ has no `directRectArea` in PhysicalLightingModel/);
  assert.match(missingTables, /LtcbakeError: .*call useIsotropicTables/);
  assert.match(notWebgpu, /^LtcbakeError: .*import "ltcbake\/three"/);
  assert.match(otherCopy, /^LtcbakeError: .*another copy of three\.js/);
  assert.match(otherBackEnd, /^LtcbakeError: .*neither WebGPU nor WebGL/);
});
