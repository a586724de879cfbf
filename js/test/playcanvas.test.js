import { describe } from "node:test";
import { LIMITS } from "./pages/stage.js";
import { inBrowser } from "./support/browser.js";
import { firstReleaseTable } from "./support/first-release.js";
import { ALL, broadLimits, checker, limitsOf, refusedWith } from "./support/limits.js";

const MODES = ["clustered", "unclustered", "WebGPU"];

/** The checks that every version gets, and the means to add more. */
function suite(engines) {
  const checkOne = checker(inBrowser("playcanvas", engines));
  /** Runs an export of the page in each mode, and checks its result. */
  const check = (modes, title, [name, ...values], expected) => modes.forEach((mode) => checkOne(`${mode}: ${title}`, [name, mode, ...values], expected));
  const matches = (modes, scene, shadings, limits) =>
    check(modes, `matches its point lights without the stock tables: ${scene}`, ["measure", scene, shadings], limitsOf(shadings, limits));
  /** Under the named lights for broad lobes, or all four. */
  const matchesBroadly = (modes, material, shape, options, lights) =>
    check(modes, `matches its point lights under a ${shape}: ${material}`, ["measureMaterial", material, shape, options, lights], broadLimits(lights));
  const frugal = (modes, shadings) =>
    check(modes, "takes no more samplers than stock, and quick takes none", ["samplers", shadings], ({ metal, matte }) =>
      metal.quick === metal.stock - 2 && shadings.every((it) => metal[it] < metal.stock && matte[it] <= matte.stock),
    );

  matches(MODES, "paint under every shape", ["quick"]);
  check(["clustered"], "a glTF file brings its area light", ["gltfLight"], 0.5);
  matches(["clustered"], "black plastic from behind", ["quick"], { quick: 4 });
  check(["clustered"], "a material that cannot be served keeps a working stock light", ["unserved"], keepsStock);
  check(["unclustered"], "a coat's amount counts once", ["halfCoat"], (share) => Math.abs(share - 0.5) < 0.01);
  check(["unclustered"], "sheen is finite, takes no sampler, and is only in the shaders that have it", ["sheenShaders"], ([plain, ...ends]) =>
    !plain.spreads && ends.length === 2 && ends.every(({ finite, spreads, samplers }) => finite && spreads && samplers === plain.samplers),
  );
  return { check, matches, matchesBroadly, frugal };
}

const keepsStock = ({ tablesUnasked, warnings, difference }) =>
  !tablesUnasked && difference === 0 && warnings.length === 3 &&
  [/"mine 0".*clusteredLightPS/, /"mine 1".*own area-light code/, /"mine 2".*include already/].every((it) => warnings.some((text) => it.test(text)));

describe("the oldest PlayCanvas", () => {
  const { check, matches, matchesBroadly, frugal } = suite({ playcanvas: "playcanvas-oldest" });
  matches(["clustered"], "coated paint under two lights", ["table"]);
  matches(["unclustered"], "slight anisotropy", ["quick"]);
  matches(["WebGPU"], "disk", ["precise"]);
  matchesBroadly(["clustered", "WebGPU"], "velvet of roughness 0.8", "rectangle", {}, ["softbox"]);
  frugal(["clustered"], ["quick", "table"]);
  check(["WebGPU"], "a table is refused", ["tableOnWebgpu"], (message) => /^LtcbakeError: .*cannot upload a 3D table/.test(message));
});

describe("the newest PlayCanvas", () => {
  const { check, matches, matchesBroadly, frugal } = suite({});
  matches(["unclustered", "WebGPU"], "spheres", ALL);
  matches(["unclustered"], "disk", ALL);
  matches(["unclustered"], "sphere", ALL);
  matches(["unclustered", "WebGPU"], "maps, rotation and mirrored UVs", ["quick"]);
  matches(MODES, "coated paint under two lights", ["quick"]);
  matches(["unclustered"], "no tangents and no maps", ["quick"]);
  matches(["clustered"], "no anisotropy extension", ["table"]);
  matches(MODES, "iridescence and diffuse transmission", ["quick"]);
  matchesBroadly(["clustered", "WebGPU"], "velvet of roughness 0.3", "rectangle", {});
  matchesBroadly(["unclustered"], "velvet of roughness 0.8", "disk", { shading: "table" }, ["softbox"]);
  matchesBroadly(["unclustered"], "velvet of roughness 0.3", "sphere", { shading: "precise" }, ["softbox"]);
  matchesBroadly(["clustered", "WebGPU"], "sheen alone", "sphere", { table: firstReleaseTable() }, ["rim"]);
  matchesBroadly(["unclustered"], "leaf", "rectangle", {}, ["behind"]);
  frugal(MODES, ["quick", "table"]);

  for (const scene of ["spheres", "disk", "sphere", "black plastic from behind"]) {
    check(["unclustered"], `the stock light does not match them: ${scene}`, ["measureStock", scene], ({ stock, brightened }) =>
      Math.min(stock, brightened) > LIMITS.table,
    );
  }
  // The engine's two isotropic lobes are not true GGX, so only their totals can be compared.
  check(["unclustered"], "is as bright as real lights", ["brightness"], ({ point, directional, isotropicRatio, blinnRatio }) =>
    Math.max(point, directional) < LIMITS.table && Math.abs(isotropicRatio - 1) < 0.1 && Math.abs(blinnRatio - 1) < 0.25,
  );
  check(["unclustered"], "a normal-mapped mesh without tangents looks like one with them", ["withoutTangents"], 3);
  check(["unclustered"], "nothing jumps as anisotropy leaves zero", ["leavingZeroAnisotropy"], 0.5);
  check(["clustered", "unclustered"], "point lights stay as they were", ["pointLight"], 0.01);
  check(["clustered", "unclustered"], "a light may change its shape, or have no size", ["changingLight"], 0.01);
  check(MODES, "a disk on a matte material needs no tables, and keeps its strength", ["matteDisk"], LIMITS.quick);
  check(["clustered", "unclustered"], "cones, ranges and shadows still dim a rectangle", ["dimming"], { error: 0.5, left: 0.5 });
  check(["unclustered", "WebGPU"], "undoing, later materials, other applications and users' hooks all work", ["lifeCycle"], (result) =>
    Math.max(...Object.values(result.differences)) === 0 &&
    result.hooked < 0.1 && result.ownHooksStay && result.methodsRestored && result.changed > LIMITS.table,
  );
  check(["clustered"], "the isotropic tables serve the engine's own shader", ["isotropicTables"], LIMITS.table);
  check(["WebGPU"], "a material that cannot be served keeps a working stock light", ["unserved"], keepsStock);
  check(["clustered"], "a LitMaterial keeps the stock light", ["litMaterial"], ({ warnings, difference }) =>
    difference === 0 && warnings.length === 1 && warnings[0].includes('LitMaterial "mine"'),
  );
  check(["unclustered"], "a hook behind an accessor is served, and a locked one keeps the stock light", ["unusualHooks"], (result) =>
    result.calls === 9 && result.chaining === 0 && result.locked === 0 && result.warnings === 9,
  );
  check(["WebGPU"], "a material with only GLSL chunks keeps the stock light", ["glslOnWebgpu"], (warnings) =>
    warnings.length === 1 && /"mine".*only GLSL chunks/.test(warnings[0]),
  );

  check(["clustered"], "what cannot be served is refused", ["refusals"], refusedWith({
    changedHook: /PlayCanvas [\d.]+ cannot be served, because its chunk clusteredLightPS/,
    changedAlpha: /PlayCanvas [\d.]+ has no .* in lightSpecularAnisoGGXPS/,
    notAnApp: /needs an Application/,
    areaLightsOff: /areaLightsEnabled = true/,
    nullDevice: /neither WebGL 2 nor WebGPU/,
    destroyed: /destroyed/,
  }));
});
