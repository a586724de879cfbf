// "ltcbake/three" does no harm to the app that it is put in.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { checkEngine } from "../src/three/webgl/shader.js";
import { inBrowser } from "./support/browser.js";
import { allBelow, checker } from "./support/limits.js";

/** In percent. Equal programs draw equal pictures. */
const SAME = 0.001;

const SERVED = ["a cache key from a private field", "void main(void)", "a hook that cannot be replaced", "a subclass with its own copy of the shader"];
const CAUSES = {
  "a whole new shader": "no longer has",
  "a name that ours has too": "does not compile",
  "its own loop": "changes three.js's loop",
  "its own function": "its own RE_Direct_RectArea",
};

function assertStock({ difference, warnings }, name, cause) {
  assert.ok(difference < SAME, `${difference} %`);
  assert.equal(warnings.length, 1, warnings.join("\n"));
  assert.ok(warnings[0].includes(`"${name}" keeps the stock area light`) && warnings[0].includes(cause), warnings[0]);
}

function testAnyVersion(call) {
  const check = checker(call);
  test("a material that keeps the stock light gets tables, if the app set up none", async () => {
    const result = await call("stockLightWithoutTables");
    assert.equal(result.hadTables, false);
    assertStock(result, "", "does not compile");
  });

  for (const name of SERVED) {
    check(`a material is served with ${name}`, ["served", name], ({ fromPlain, fromStock, undone, warnings }) =>
      fromPlain < SAME && fromStock > 1 && undone < SAME && warnings.length === 0);
  }

  for (const [name, cause] of Object.entries(CAUSES)) {
    test(`a material keeps the stock light with ${name}`, async () => assertStock(await call("unserved", name), name, cause));
  }

  check("undoing, later materials, other renderers and users' hooks all work", ["lifeCycle"], (it) => it.effect > 1 && allBelow(it.differences, SAME));
  check("a rectangle may leave the scene and come back", ["changingLights"], (it) => it.dark && it.difference === 0 && it.warnings.length === 0);
  check("compileAsync is served, and ends if the lights are undone meanwhile", ["compiledAhead"], (it) => it.effect > 1 && it.undone < SAME);
  check("the lights outlive a lost context", ["lostContext"], ({ difference }) => difference === 0);

  test("a draw does nothing more to a material than without the plug-in", async () => {
    const { stock, ours } = await call("touches");
    assert.ok(stock.length > 0);
    assert.deepEqual(ours, stock);
  });

  test("installing and undoing leaves no program behind", async () => {
    assert.deepEqual(await call("programCounts"), [0, 0, 0, 0]);
  });
}

describe("the newest three.js", () => {
  const call = inBrowser("three-guest");
  testAnyVersion(call);

  test("a node material keeps the stock light", async () => assertStock(await call("nodeMaterial"), "nodes", "ltcbake/three-webgpu"));

  // That copy has no tables, so its stock light is black.
  checker(call)("a renderer from a second copy of three.js is served", ["secondCopy"], (it) => it.brightest > 100 && it.warnings.length === 0);

  test("materials that are dropped without dispose() are collected", async () => {
    await call("dropMaterials");
    await call.collectGarbage();
    assert.equal(await call("countAlive"), 0);
  });
});

describe("the oldest three.js", () => testAnyVersion(inBrowser("three-guest", { three: "three-oldest" })));

test("an older three.js is refused", () => {
  assert.throws(() => checkEngine({ REVISION: "162", ShaderChunk: {} }), { name: "LtcbakeError", message: /r162 is too old.*r163/ });
});
