import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { LIMITS } from "./pages/stage.js";
import { inBrowser } from "./support/browser.js";
import { firstReleaseTable } from "./support/first-release.js";

const ALL = ["quick", "table", "precise"];
const BACK_LIT = "black plastic under a large light from behind";
const allBelow = (values, limit) => assert.ok(Object.values(values).every((it) => it < limit), JSON.stringify(values));

/** Each scene comes with the shadings that it is drawn with on WebGL and on WebGPU. */
function matchPointLights(call, scenes) {
  for (const [scene, ...shadingsByBackEnd] of scenes) {
    for (const [at, backEnd] of ["WebGL", "WebGPU"].entries()) {
      const shadings = shadingsByBackEnd[at];
      if (shadings.length === 0) continue;
      test(`on ${backEnd} it matches its point lights: ${scene}`, async (context) => {
        const errors = await call("measure", scene, backEnd, shadings);
        context.diagnostic(JSON.stringify(errors));
        const limits = scene === BACK_LIT ? { ...LIMITS, quick: 4, table: 4 } : LIMITS;
        assert.ok(shadings.every((shading) => errors[shading] < limits[shading]), JSON.stringify(errors));
        if (scene === "spheres") assert.ok(errors.stockAtIntensity1 > LIMITS.table);
      });
    }
  }
}

/** Each material comes with a back end, a shading, and its lights if those are not all four. */
function matchUnderBroadLights(call, materials) {
  for (const [material, backEnd, shading, ...lights] of materials) {
    test(`on ${backEnd} it matches its point lights from any side, with ${shading}: ${material}`, async (context) => {
      const options = ALL.includes(shading) ? { shading } : { table: firstReleaseTable() };
      const errors = await call("measureMaterial", material, backEnd, options, ...lights);
      context.diagnostic(JSON.stringify(errors));
      allBelow(errors, LIMITS.broad);
    });
  }
}

/** What depends most on the engine's internals, and so is tried on the oldest too. */
function harmNothing(call, { withOpenPbr }) {
  test("no table is fetched until a material keeps the stock light", async () => {
    const { whileServed, afterwards, warnings } = await call("tablesFetched");
    assert.deepEqual([whileServed, afterwards, warnings.length], [[], ["isotropic"], 1]);
  });

  test("what cannot be served keeps the stock light, with one warning each", async () => {
    const { differences, warnings } = await call("unserved", withOpenPbr);
    allBelow(differences, 0.001);
    const named = warnings.map((text) => text.match(/^ltcbake: the (.*) keeps the stock area light, because/)?.[1] ?? text);
    const open = withOpenPbr ? ['OpenPBRMaterial "open"'] : [];
    assert.deepEqual(named.sort(), [...open, 'PBRMaterial "gutted 0"', 'PBRMaterial "gutted 1"', 'StandardMaterial "plain"']);
  });

  test("undoing, other scenes, instances, and frozen, cloned and contained materials all work", async () => {
    const { differences, saved } = await call("lifeCycle");
    assert.ok(!saved && differences.undone === 0, JSON.stringify({ differences, saved }));
    allBelow(differences, 0.001);
  });

  test("a scene whose active meshes are frozen follows an install and an undo", async () => {
    allBelow(await call("frozenActiveMeshes"), 0.001);
  });

  for (const backEnd of ["WebGL", "WebGPU"]) {
    test(`on ${backEnd} lights may change their kind, and a material may take none`, async () => {
      allBelow(await call("changingLights", backEnd), 0.001);
    });
  }
}

describe("the newest Babylon.js", () => {
  const call = inBrowser("babylon");
  harmNothing(call, { withOpenPbr: true });
  matchPointLights(call, [
    ["spheres", ALL, ALL],
    [BACK_LIT, ALL, []],
    ["maps, rotation and mirrored UVs, left-handed", ["precise"], ["quick"]],
    ["meshes without tangents", ["quick"], []],
    ["coated paint under two lights", ["quick"], []],
    ["a coat over black", ["table"], ["precise"]],
    ["legacy anisotropy, negative and beyond the table", ["quick"], ["table"]],
    ["a tinted coat, sheen, iridescence and the other BRDF settings", ["table"], ["quick"]],
  ]);

  matchUnderBroadLights(call, [
    ["velvet", "WebGL", "quick"],
    ["velvet", "WebGPU", "precise"],
    ["leaf", "WebGL", "table"],
    ["leaf", "WebGPU", "quick"],
    ["Oren-Nayar clay", "WebGL", "quick", ["softbox"]],
    ["Burley clay", "WebGPU", "quick", ["softbox"]],
    ["legacy clay", "WebGL", "quick", ["softbox"]],
    ["sheen linked with the albedo", "WebGL", "quick", ["softbox"]],
    ["legacy translucency", "WebGPU", "quick", ["behind"]],
    ["every broad lobe under a tinted coat", "WebGL", "quick", ["behind"]],
    ["metal with separable masking", "WebGPU", "quick", ["behind"]],
    ["sheen alone", "WebGL", "the first release's table", ["softbox"]],
    ["sheen alone", "WebGPU", "the first release's table", ["softbox"]],
  ]);

  test("broad lobes take no sampler, and their code is only in the shaders that have one", async () => {
    const shaders = Object.entries(await call("broadLobesComeAndGo"));
    assert.deepEqual(shaders.filter(([, it]) => it.spreads).map(([name]) => name), ["rough", "sheen", "translucent"]);
    assert.equal(new Set(shaders.map(([, it]) => it.samplers)).size, 1);
  });

  test("a model from the glTF loader matches its point lights", async (context) => {
    const { brushed, error } = await call("throughGltfLoader");
    context.diagnostic(JSON.stringify({ error }));
    assert.equal(brushed, 0.8);
    allBelow([error], LIMITS.quick);
  });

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

  test("users' own plug-ins survive, whether added before or after", async () => {
    allBelow(await call("usersPlugins"), 0.001);
  });

  for (const backEnd of ["WebGL", "WebGPU"]) {
    test(`on ${backEnd} rectangles add to other lights, on glossy, translucent and light-mapped materials`, async () => {
      const { difference, added } = await call("mixedLights", backEnd);
      assert.ok(difference < 0.001 && added > 10, JSON.stringify({ difference, added }));
    });

    test(`on ${backEnd} quick takes two samplers fewer than stock, and a table one fewer`, async () => {
      const { counts, differences } = await call("samplers", backEnd);
      assert.deepEqual([counts.quick, counts.table], [counts.stock - 2, counts.stock - 1]);
      if (backEnd === "WebGPU") assert.equal(counts.full, 15);
      allBelow(differences, 0.001);
    });
  }

  test("recorded draws are reused, and snapshots follow an install and an undo", async () => {
    const { differences, rebinds, recording } = await call("recordedDraws");
    assert.deepEqual([rebinds, recording], [[false, false], true]);
    allBelow(differences, 0.001);
  });

  test("a material that does not announce its shaders keeps the stock light, with one warning", async () => {
    const { difference, warnings } = await call("silentMaterial");
    assert.deepEqual([difference, warnings.length], [0, 1]);
  });

  test("installing and undoing again leaves no more shaders or observers behind", async () => {
    const [first, , last] = await call("leftBehind");
    assert.ok(last.every((count, at) => count <= first[at]), JSON.stringify({ first, last }));
  });

  test("a material that forces GLSL on WebGPU keeps the stock light", async () => {
    const { edited, warnings } = await call("forcedGlsl");
    assert.deepEqual([edited, warnings.length], [false, 1]);
    assert.match(warnings[0], /"old" keeps the stock area light, because it forces GLSL/);
  });

  for (const [backEnd, shading] of [["WebGL", "quick"], ["WebGL", "table"], ["WebGPU", "precise"]]) {
    test(`an emission texture colours the light as it does the stock light: ${shading} on ${backEnd}`, async (context) => {
      const { even, ramp } = await call("emissionTexture", backEnd, shading);
      context.diagnostic(JSON.stringify({ even, ramp }));
      assert.ok(even < 0.1 && ramp < LIMITS.table);
    });
  }

  test("the isotropic tables serve Babylon.js's own shader better than the published ones", async (context) => {
    const errors = await call("isotropicTables");
    context.diagnostic(JSON.stringify(errors));
    assert.ok(errors.ours < errors.published);
  });

  test("an engine that cannot be served is refused", async () => {
    const messages = await call("refusals");
    assert.match(messages.changedEngine, /^LtcbakeError: .*Babylon\.js [\d.]+ has no `#ifndef AREALIGHT\{X\}` in lightFragment/);
    assert.match(messages.tooOld, /^LtcbakeError: .*8\.55\.3, and must be 8\.56 or newer/);
    assert.match(messages.secondCopy, /^LtcbakeError: .*another copy of Babylon\.js/);
    assert.match(messages.webgl1, /^LtcbakeError: .*WebGL 2 or WebGPU/);
    assert.match(messages.notScene, /^LtcbakeError: .*needs a Scene/);
  });
});

describe("the oldest Babylon.js", () => {
  const call = inBrowser("babylon", { babylon: "babylon-oldest" });
  // Its own shader for an OpenPBRMaterial does not compile under an area light.
  harmNothing(call, { withOpenPbr: false });
  matchPointLights(call, [
    ["spheres", ["quick"], ["table"]],
    // Its own WGSL does not compile with iridescence under an area light.
    ["a tinted coat, sheen, iridescence and the other BRDF settings", ["table"], []],
    ["a coat over black", [], ["precise"]],
  ]);
  matchUnderBroadLights(call, [
    ["every broad lobe under a tinted coat", "WebGL", "quick", ["softbox"]],
    ["every broad lobe under a tinted coat", "WebGPU", "quick", ["softbox"]],
  ]);
});
