import assert from "node:assert/strict";
import { test } from "node:test";
import { LIMITS } from "./pages/stage.js";
import { inBrowser } from "./support/browser.js";

const call = inBrowser("babylon");
const BOTH = ["table", "precise"];
const allBelow = (values, limit) => assert.ok(Object.values(values).every((it) => it < limit), JSON.stringify(values));

/** Each scene, with the shadings that it is drawn with on WebGL and on WebGPU. */
const SCENES = [
  ["spheres", BOTH, BOTH],
  ["maps, rotation and mirrored UVs, left-handed", BOTH, ["table"]],
  ["meshes without tangents", ["table"], []],
  ["coated paint under two lights", BOTH, []],
  ["a coat over black", BOTH, ["precise"]],
  ["legacy anisotropy, negative and beyond the table", ["table"], ["table"]],
  ["a tinted coat, sheen, iridescence and the other BRDF settings", ["table"], ["table"]],
];

for (const [scene, ...shadingsByBackEnd] of SCENES) {
  for (const [at, backEnd] of ["WebGL", "WebGPU"].entries()) {
    const shadings = shadingsByBackEnd[at];
    if (shadings.length === 0) continue;
    test(`Babylon.js on ${backEnd} matches its point lights: ${scene}`, async (context) => {
      const errors = await call("measure", scene, backEnd, shadings);
      context.diagnostic(JSON.stringify(errors));
      assert.ok(shadings.every((shading) => errors[shading] < LIMITS[shading]), JSON.stringify(errors));
      if (scene === "spheres") assert.ok(errors.stockAtIntensity1 > LIMITS.table);
    });
  }
}

test("a far rectangle is as bright as one unchanged point light", async () => {
  allBelow([await call("againstOnePointLight")], LIMITS.precise);
});

test("nothing jumps as anisotropy leaves zero", async () => {
  allBelow([await call("leavingZeroAnisotropy")], 0.5);
});

test("left-handed scenes, engines without uniform buffers and meshes without UVs are served", async () => {
  const { finiteWithoutUvs, ...differences } = await call("otherSetUps");
  assert.ok(finiteWithoutUvs);
  allBelow(differences, 0.1);
});

test("the engine's download is neither started nor waited for", async () => {
  const { requests, differences } = await call("downloads");
  assert.deepEqual(requests, [0, 1]);
  allBelow(differences, 0.001);
});

test("undoing, other scenes, and frozen, cloned and contained materials all work", async () => {
  const { differences, saved } = await call("lifeCycle");
  assert.ok(!saved && differences.undone === 0, JSON.stringify({ differences, saved }));
  allBelow(differences, 0.001);
});

test("users' own plug-ins survive, whether added before or after", async () => {
  allBelow(await call("usersPlugins"), 0.001);
});

for (const backEnd of ["WebGL", "WebGPU"]) {
  test(`an emission texture colours the light as it does the stock light on ${backEnd}`, async (context) => {
    const { even, ramp } = await call("emissionTexture", backEnd);
    context.diagnostic(JSON.stringify({ even, ramp }));
    assert.ok(even < 0.1 && ramp < LIMITS.table);
  });
}

test("the isotropic tables serve Babylon.js's own shader better than the published ones", async (context) => {
  const errors = await call("isotropicTables");
  context.diagnostic(JSON.stringify(errors));
  assert.ok(errors.ours < errors.published);
});

test("what cannot be served is refused", async () => {
  const messages = await call("refusals");
  assert.match(messages.changedEngine, /^LtcbakeError: .*Babylon\.js [\d.]+ has no `#ifndef AREALIGHT\{X\}` in lightFragment/);
  assert.match(messages.openPbr, /^LtcbakeError: .*"open" is an OpenPBRMaterial/);
  assert.equal(messages.openPbrLater, messages.openPbr);
  assert.equal(messages.openPbrUnlit, "accepted");
  assert.match(messages.guttedShader, /ltcbake.*has removed/);
  assert.match(messages.forcedGlsl, /^LtcbakeError: .*"old" forces GLSL/);
  assert.match(messages.webgl1, /^LtcbakeError: .*WebGL 2 or WebGPU/);
  assert.match(messages.notScene, /^LtcbakeError: .*needs a Scene/);
});
