// The picture that "ltcbake/three" draws.
import { describe } from "node:test";
import { LIMITS } from "./pages/stage.js";
import { inBrowser } from "./support/browser.js";
import { ALL, checker, refusedWith } from "./support/limits.js";
import { testAccuracy, testBackLight, testBroad } from "./support/three.js";

const PAINT = "coated paint under two lights";

/** Opens a page, whose first test comes before the stock tables are set up. */
function open(engines) {
  const check = checker(inBrowser("three", engines));
  check("it needs no stock tables", ["withoutStockTables"], LIMITS.quick);
  return check;
}

describe("the newest three.js", () => {
  const check = open();
  testAccuracy(check, [
    ["spheres", ALL],
    [PAINT, ALL],
    ["maps, rotation and mirrored UVs", ALL],
    ["iridescence and retroreflection", ALL],
    ["glass, with a tinted highlight", ["quick"]],
  ]);
  testBroad(check, [["velvet", "quick"], ["satin", "quick"], ["clay", "table"]]);
  testBackLight(check, LIMITS.precise);
  check("a model from GLTFLoader is served", ["throughGltf"], ({ error, anisotropy }) => anisotropy === 0.8 && error < LIMITS.quick);
  check("a mesh without tangents looks like one with them", ["withoutTangents", {}, false], 3);
  check("nothing jumps as anisotropy leaves zero", ["leavingZeroAnisotropy"], 0.5);
  check("the isotropic tables serve three.js's own shader better than its own", ["isotropicTables"], ({ ours, stock }) => ours < stock);
  check("what cannot be served is refused", ["refusals"], refusedWith({
    changedEngine: /three\.js r\d+ has no `defined\( RE_Direct_RectArea \)` in lights_fragment_begin/,
    notWebgl: /ltcbake\/three-webgpu/,
  }));
});

describe("the oldest three.js", () => {
  const check = open({ three: "three-oldest" });
  testAccuracy(check, [["spheres", ALL], [PAINT, ["quick"]]]);
  testBroad(check, [["satin", "quick"]]);
});

describe("three.js r184, whose point lights scatter in a lobe of their own", () => {
  testAccuracy(open({ three: "three-webgpu-oldest" }), [["spheres", ["quick"]]]);
});
