import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { LIMITS } from "./pages/stage.js";
import { inBrowser } from "./support/browser.js";
import { firstReleaseTable } from "./support/first-release.js";
import { ALL, allBelow, broadLimits, checker, limitsOf, refusedWith } from "./support/limits.js";

const BACK_LIT = "black plastic under a large light from behind";
const BACK_ENDS = ["WebGL", "WebGPU"];

/** Each scene comes with the shadings that it is drawn with on WebGL and on WebGPU. */
function matchPointLights(call, scenes) {
  for (const [scene, ...shadingsByBackEnd] of scenes) {
    const limits = scene === BACK_LIT ? { ...LIMITS, quick: 4, table: 4 } : LIMITS;
    for (const [at, shadings] of shadingsByBackEnd.entries()) {
      if (shadings.length === 0) continue;
      checker(call)(`on ${BACK_ENDS[at]} it matches its point lights: ${scene}`, ["measure", scene, BACK_ENDS[at], shadings], (errors) =>
        allBelow(errors, limitsOf(shadings, limits)) && (scene !== "spheres" || errors.stockAtIntensity1 > LIMITS.table));
    }
  }
}

/** Each material comes with a back end, a shading, and its lights if those are not all four. */
function matchUnderBroadLights(call, materials) {
  for (const [material, backEnd, shading, lights] of materials) {
    const title = `on ${backEnd} it matches its point lights from any side, with ${shading}: ${material}`;
    const options = ALL.includes(shading) ? { shading } : { table: firstReleaseTable() };
    checker(call)(title, ["measureMaterial", material, backEnd, options, lights], broadLimits(lights));
  }
}

/** What depends most on the engine's internals, and so is tried on the oldest too. */
function harmNothing(call, { withOpenPbr }) {
  const check = checker(call);
  test("no table is fetched until a material keeps the stock light", async () => {
    const { whileServed, afterwards, warnings } = await call("tablesFetched");
    assert.deepEqual([whileServed, afterwards, warnings.length], [[], ["isotropic"], 1]);
  });

  test("what cannot be served keeps the stock light, with one warning each", async () => {
    const { differences, warnings } = await call("unserved", withOpenPbr);
    assert.ok(allBelow(differences, 0.001), JSON.stringify(differences));
    const named = warnings.map((text) => text.match(/^ltcbake: the (.*) keeps the stock area light, because/)?.[1] ?? text);
    const open = withOpenPbr ? ['OpenPBRMaterial "open"'] : [];
    assert.deepEqual(named.sort(), [...open, 'PBRMaterial "gutted 0"', 'PBRMaterial "gutted 1"', 'StandardMaterial "plain"']);
  });

  check("undoing, other scenes, instances, and frozen, cloned and contained materials all work", ["lifeCycle"], ({ differences, saved }) =>
    !saved && differences.undone === 0 && allBelow(differences, 0.001));
  check("a scene whose active meshes are frozen follows an install and an undo", ["frozenActiveMeshes"], 0.001);
  for (const backEnd of BACK_ENDS) check(`on ${backEnd} lights may change their kind, and a material may take none`, ["changingLights", backEnd], 0.001);
}

describe("the newest Babylon.js", () => {
  const call = inBrowser("babylon");
  const check = checker(call);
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

  check("a model from the glTF loader matches its point lights", ["throughGltfLoader"], ({ brushed, error }) => brushed === 0.8 && error < LIMITS.quick);
  check("a far rectangle is as bright as one unchanged point light", ["againstOnePointLight"], LIMITS.precise);
  check("nothing jumps as anisotropy leaves zero", ["leavingZeroAnisotropy"], 0.5);
  check("left-handed scenes, engines without uniform buffers and meshes without UVs are served", ["otherSetUps"], ({ finiteWithoutUvs, ...differences }) =>
    finiteWithoutUvs && allBelow(differences, 0.1));
  check("the engine's download is neither started nor waited for", ["downloads"], ({ requests, differences }) =>
    requests[0] === 0 && requests[1] === 1 && allBelow(differences, 0.001));
  check("users' own plug-ins survive, whether added before or after", ["usersPlugins"], 0.001);

  for (const backEnd of BACK_ENDS) {
    check(`on ${backEnd} rectangles add to other lights, on glossy, translucent and light-mapped materials`, ["mixedLights", backEnd], (it) =>
      it.difference < 0.001 && it.added > 10);
    check(`on ${backEnd} quick takes two samplers fewer than stock, and a table one fewer`, ["samplers", backEnd], ({ counts, difference }) =>
      counts.quick === counts.stock - 2 && counts.table === counts.stock - 1 && (backEnd === "WebGL" || (counts.full === 15 && difference < 0.001)));
  }

  check("recorded draws are reused, and snapshots follow an install and an undo", ["recordedDraws"], ({ differences, rebinds, recording }) =>
    rebinds[0] === false && rebinds[1] === false && recording && allBelow(differences, 0.001));
  check("a material that does not announce its shaders keeps the stock light, with one warning", ["silentMaterial"], (it) =>
    Math.max(...it.differences) === 0 && it.warnings.length === 1);
  check("installing and undoing again leaves no more shaders or observers behind", ["leftBehind"], ([first, , last]) =>
    last[0] <= first[0] && last[1] <= first[1]);
  check("a material that forces GLSL on WebGPU keeps the stock light", ["forcedGlsl"], ({ edited, warnings }) =>
    edited === false && warnings.length === 1 && /"old" keeps the stock area light, because it forces GLSL/.test(warnings[0]));

  for (const [backEnd, shading] of [["WebGL", "quick"], ["WebGL", "table"], ["WebGPU", "precise"]]) {
    const title = `an emission texture colours the light as it does the stock light: ${shading} on ${backEnd}`;
    check(title, ["emissionTexture", backEnd, shading], { even: 0.1, ramp: LIMITS.table });
  }

  check("the isotropic tables serve Babylon.js's own shader better than the published ones", ["isotropicTables"], (it) => it.ours < it.published);
  check("an engine that cannot be served is refused", ["refusals"], refusedWith({
    changedEngine: /Babylon\.js [\d.]+ has no `#ifndef AREALIGHT\{X\}` in lightFragment/,
    tooOld: /8\.55\.3, and must be 8\.56 or newer/,
    secondCopy: /another copy of Babylon\.js/,
    webgl1: /WebGL 2 or WebGPU/,
    notScene: /needs a Scene/,
  }));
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
