// "ltcbake/three" does no harm to the app that it is put in.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { checkEngine } from "../src/three/webgl/shader.js";
import { PACKAGE, serve } from "../tools/serve.js";
import { inBrowser, openPage } from "./support/browser.js";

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
  test("a material that keeps the stock light gets tables, if the app set up none", async () => {
    const result = await call("stockLightWithoutTables");
    assert.equal(result.hadTables, false);
    assertStock(result, "", "does not compile");
  });

  for (const name of SERVED) {
    test(`a material is served with ${name}`, async () => {
      const result = await call("served", name);
      assert.ok(result.fromPlain < SAME && result.fromStock > 1 && result.undone < SAME, JSON.stringify(result));
      assert.deepEqual(result.warnings, []);
    });
  }

  for (const [name, cause] of Object.entries(CAUSES)) {
    test(`a material keeps the stock light with ${name}`, async () => assertStock(await call("unserved", name), name, cause));
  }

  test("undoing, later materials, other renderers and users' hooks all work", async () => {
    const { differences, effect } = await call("lifeCycle");
    assert.ok(effect > 1 && Object.values(differences).every((it) => it < SAME), JSON.stringify({ differences, effect }));
  });

  test("a rectangle may leave the scene and come back", async () => {
    assert.deepEqual(await call("changingLights"), { dark: true, difference: 0, warnings: [] });
  });

  test("compileAsync is served, and ends if the lights are undone meanwhile", async () => {
    const { effect, undone } = await call("compiledAhead");
    assert.ok(effect > 1 && undone < SAME, JSON.stringify({ effect, undone }));
  });

  test("the lights outlive a lost context", async () => {
    assert.equal((await call("lostContext")).difference, 0);
  });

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

  test("a renderer from a second copy of three.js is served", async () => {
    // That copy has no tables, so its stock light is black.
    const { brightest, warnings } = await call("secondCopy");
    assert.ok(brightest > 100 && warnings.length === 0, `${brightest}, ${warnings}`);
  });
});

describe("the oldest three.js", () => testAnyVersion(inBrowser("three-guest", { three: "three-oldest" })));

test("an older three.js is refused", () => {
  assert.throws(() => checkEngine({ REVISION: "162", ShaderChunk: {} }), { name: "LtcbakeError", message: /r162 is too old.*r163/ });
});

test("materials that are dropped without dispose() are collected", async (context) => {
  const server = await serve(PACKAGE);
  context.after(server.close);
  const { page, close } = await openPage(`${server.url}test/pages/index.html`);
  context.after(close);
  const call = (name) => page.evaluate(async (name) => (await import("/test/pages/three-guest.js"))[name](), name);
  await call("dropMaterials");
  await page.requestGC();
  assert.equal(await call("countAlive"), 0);
});
