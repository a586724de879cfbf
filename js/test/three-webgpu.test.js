import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { LIMITS } from "./pages/stage.js";
import { inBrowser } from "./support/browser.js";
import { ALL, allBelow, checker, refusedWith } from "./support/limits.js";
import { testAccuracy, testBackLight, testBroad } from "./support/three.js";

const [NEWEST, OLDEST] = [{ webgpu: "" }, { webgpu: "", three: "three-webgpu-oldest" }];

describe("the newest WebGPURenderer", () => {
  const check = checker(inBrowser("three-webgpu", NEWEST));
  testAccuracy(check, [
    ["spheres", ALL],
    ["spheres", ALL, true],
    ["maps, rotation and mirrored UVs", ["quick"]],
    ["coated paint under two lights", ["quick", "table"]],
    ["iridescence and retroreflection", ["quick"]],
    ["a glTF model", ["quick"]],
  ]);
  testBackLight(check, 4);
  testBroad(check, [["velvet", "quick"], ["satin", "quick", true], ["clay", "table"]]);
  check("a small rectangle is as bright as a PointLight", ["besidePointLight"], LIMITS.precise);
  check("standard materials are served, and no stock tables are needed", ["withoutStockTables"], LIMITS.quick);
  check("a mesh without tangents looks like one with them", ["withoutTangents", { anisotropy: 0.8 }, true], 3);
  check("and so it does on the WebGL fallback", ["withoutTangents", { anisotropy: 0.8 }, true, true], 3);
  check("nothing jumps as anisotropy leaves zero", ["leavingZeroAnisotropy"], 0.5);
  check("undoing, replacing, later materials, moved lights and other renderers all work", ["lifeCycle"], (result) =>
    allBelow(result.differences, 0.001) && result.changed > LIMITS.table && result.restored);
  // A pass holds half floats.
  check("a post-processing pass follows installing and undoing", ["postProcessing"], 0.1);
  check("the isotropic tables serve three.js's own nodes better than its own", ["isotropicTables"], ({ ours, stock }) => ours < stock);
  check("a recorded BundleGroup follows installing and undoing", ["bundles"], 0.001);
  check("what cannot be served is refused", ["refusals"], refusedWith({
    changedEngine: /three\.js r\d+ has no `directRectArea` in PhysicalLightingModel/,
    notWebgpu: /import "ltcbake\/three"/,
    otherCopy: /another copy of three\.js/,
    otherBackEnd: /neither WebGPU nor WebGL/,
  }));
});

describe("the oldest WebGPURenderer", () => {
  const check = checker(inBrowser("three-webgpu", OLDEST));
  testAccuracy(check, [["spheres", ALL], ["spheres", ["quick", "table"], true], ["a glTF model", ["quick"]]]);
  testBackLight(check, 4);
  testBroad(check, [["satin", "quick"]]);
  check("a recorded BundleGroup follows installing and undoing", ["bundles"], 0.001);
});

for (const [age, engines] of [["newest", NEWEST], ["oldest", OLDEST]]) {
  describe(`an app on the ${age} WebGPURenderer`, () => {
    const call = inBrowser("three-webgpu-guest", engines);
    const check = checker(call);

    test("quick binds and fetches no table, and a model with its own light gets tables and one warning", async () => {
      const { quick, atFirst, differences, warnings } = await call("ownLightWithoutTables");
      assert.deepEqual(quick, { extraTextures: 0, fetched: [] });
      assert.ok(atFirst < 100 && allBelow(differences, 0.001), JSON.stringify({ atFirst, differences }));
      assert.equal(warnings.length, 1);
      assert.match(warnings[0], /"velvet" keeps the stock area light, because its lighting model/);
    });

    check("keeps its own nodes, private fields, shader code and lighting models", ["usersMaterials"], 0.01);
    check("may swap its lights as it runs", ["swappedLights"], 0.001);

    test("has fewer textures and samplers bound than under the stock light", async () => {
      const { stock, quick, table } = await call("bindings");
      assert.deepEqual({ quick, table }, { quick: stock.map((it) => it - 2), table: stock.map((it) => it - 1) });
    });

    test("is left no program or texture by installing and undoing", async () => {
      const [before, after] = await call("leftovers");
      assert.ok(before.programs > 0);
      assert.deepEqual(after, before);
    });

    test("has its dropped materials collected as they are without the plug-in", async () => {
      await call("dropMaterials");
      for (let round = 0; round < 3; round++) await call.collectGarbage();
      const { stock, ours } = await call("survivors");
      assert.ok(ours.disposed <= stock.disposed && ours.dropped <= stock.dropped && ours.disposed < 9, JSON.stringify({ stock, ours }));
    });
  });
}
