import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { LIMITS } from "./pages/stage.js";
import { inBrowser, openPage } from "./support/browser.js";
import { testErrors } from "./support/limits.js";
import { PACKAGE, serve } from "../tools/serve.js";

const ALL = ["quick", "table", "precise"];

const allBelow = (limit, differences) =>
  assert.ok(Object.values(differences).every((it) => it < limit), JSON.stringify(differences));

function testAccuracy(call, cases) {
  for (const [scene, shadings, fallback] of cases) {
    test(`it matches its point lights${fallback ? " on its WebGL fallback" : ""}: ${scene}`, async (context) => {
      const errors = await call("measure", scene, shadings, fallback);
      context.diagnostic(JSON.stringify(errors));
      assert.ok(shadings.every((it) => errors[it] < LIMITS[it]) && errors.stock > LIMITS.table, JSON.stringify(errors));
    });
  }
}

function testBroad(call, cases) {
  for (const [material, shading, fallback] of cases) {
    const title = `it matches its point lights from every side${fallback ? " on its WebGL fallback" : ""}: ${material}`;
    testErrors(title, LIMITS.broad, () => call("broad", material, shading, fallback));
  }
}

function testBackLight(call) {
  const scene = "black plastic under a large light from behind";
  test(`quick and precise shading are within 4 % of its point lights: ${scene}`, async (context) => {
    const errors = await call("measure", scene, ["quick", "precise"]);
    context.diagnostic(JSON.stringify(errors));
    assert.ok(errors.precise < 4 && errors.quick < 4, JSON.stringify(errors));
  });
}

describe("the newest WebGPURenderer", () => {
  const call = inBrowser("three-webgpu");
  testAccuracy(call, [
    ["spheres", ALL],
    ["spheres", ALL, true],
    ["maps, rotation and mirrored UVs", ["quick"]],
    ["coated paint under two lights", ["quick", "table"]],
    ["iridescence and retroreflection", ["quick"]],
    ["a glTF model", ["quick"]],
  ]);
  testBackLight(call);
  testBroad(call, [["velvet", "quick"], ["satin", "quick", true], ["clay", "table"]]);

  for (const [title, limit, ...request] of [
    ["a small rectangle is as bright as a PointLight", LIMITS.precise, "besidePointLight"],
    ["standard materials are served, and no stock tables are needed", LIMITS.quick, "withoutStockTables"],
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

  test("a recorded BundleGroup follows installing and undoing", async () => allBelow(0.001, await call("bundles")));

  test("what cannot be served is refused", async () => {
    const { changedEngine, notWebgpu, otherCopy, otherBackEnd } = await call("refusals");
    assert.match(changedEngine, /^LtcbakeError: .*three\.js r\d+ has no `directRectArea` in PhysicalLightingModel/);
    assert.match(notWebgpu, /^LtcbakeError: .*import "ltcbake\/three"/);
    assert.match(otherCopy, /^LtcbakeError: .*another copy of three\.js/);
    assert.match(otherBackEnd, /^LtcbakeError: .*neither WebGPU nor WebGL/);
  });
});

describe("the oldest WebGPURenderer", () => {
  const call = inBrowser("three-webgpu", { three: "three-webgpu-oldest" });
  testAccuracy(call, [
    ["spheres", ALL],
    ["spheres", ["quick", "table"], true],
    ["a glTF model", ["quick"]],
  ]);
  testBackLight(call);
  testBroad(call, [["satin", "quick"]]);
  test("a recorded BundleGroup follows installing and undoing", async () => allBelow(0.001, await call("bundles")));
});

for (const [age, engines] of [["newest", {}], ["oldest", { three: "three-webgpu-oldest" }]]) {
  describe(`an app on the ${age} WebGPURenderer`, () => {
    let server, opened;
    before(async () => {
      server = await serve(PACKAGE);
      opened = await openPage(`${server.url}test/pages/index.html?${new URLSearchParams(engines)}`);
    });
    after(async () => {
      await opened?.close();
      server?.close();
    });
    /** Unlike `inBrowser`, this leaves the page at hand, to collect its garbage. */
    async function call(name) {
      const result = await opened.page.evaluate(async (name) => (await import("/test/pages/three-webgpu-guest.js"))[name](), name);
      assert.deepEqual(opened.problems.splice(0), []);
      return result;
    }

    test("quick binds and fetches no table, and a model with its own light gets tables and one warning", async () => {
      const { quick, atFirst, differences, warnings } = await call("ownLightWithoutTables");
      assert.deepEqual(quick, { extraTextures: 0, fetched: [] });
      assert.ok(atFirst < 100, `${atFirst} %`);
      allBelow(0.001, differences);
      assert.equal(warnings.length, 1);
      assert.match(warnings[0], /"velvet" keeps the stock area light, because its lighting model/);
    });

    test("keeps its own nodes, private fields, shader code and lighting models", async () => allBelow(0.01, await call("usersMaterials")));

    test("may swap its lights as it runs", async () => allBelow(0.001, await call("swappedLights")));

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
      for (let round = 0; round < 3; round++) await opened.page.requestGC();
      const { stock, ours } = await call("survivors");
      assert.ok(ours.disposed <= stock.disposed && ours.dropped <= stock.dropped && ours.disposed < 9, JSON.stringify({ stock, ours }));
    });
  });
}
