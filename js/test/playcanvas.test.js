import assert from "node:assert/strict";
import { test } from "node:test";
import { LIMITS } from "./pages/stage.js";
import { inBrowser } from "./support/browser.js";

const call = inBrowser("playcanvas");

const SCENES = {
  spheres: ["table", "precise"],
  "maps, rotation and mirrored UVs": ["table", "precise"],
  "coated paint under two lights": ["table", "precise"],
  "no tangents and no maps": ["table"],
  "no anisotropy extension": ["table"],
  "iridescence and diffuse transmission": ["table"],
};

for (const mode of ["clustered", "unclustered", "WebGPU"]) {
  /** Runs an export of the page, and checks its result. */
  const check = (title, [name, ...values], holds) =>
    test(`PlayCanvas, ${mode}: ${title}`, async (context) => {
      const result = await call(name, mode, ...values);
      context.diagnostic(JSON.stringify(result));
      assert.ok(holds(result), JSON.stringify(result));
    });

  for (const [scene, shadings] of Object.entries(SCENES)) {
    check(`matches its point lights without the stock tables: ${scene}`, ["measure", scene, shadings], (errors) =>
      shadings.every((shading) => errors[shading] < LIMITS[shading]),
    );
  }
  check("the stock light does not match them", ["measureStock"], ({ stock, brightened }) =>
    Math.min(stock, brightened) > LIMITS.table,
  );
  // The engine's two isotropic lobes are not true GGX, so only their totals can be compared.
  check("is as bright as real lights", ["brightness"], ({ point, directional, isotropicRatio, blinnRatio }) =>
    Math.max(point, directional) < LIMITS.table && Math.abs(isotropicRatio - 1) < 0.1 && Math.abs(blinnRatio - 1) < 0.25,
  );
  check("a normal-mapped mesh without tangents looks like one with them", ["withoutTangents"], (difference) => difference < 3);
  check("nothing jumps as anisotropy leaves zero", ["leavingZeroAnisotropy"], (difference) => difference < 0.5);
  check("disk, sphere and point lights stay as they were", ["otherLights"], (difference) => difference < 0.01);
  check("cones, ranges and shadows still dim a rectangle", ["dimming"], ({ error, left }) => error < 0.5 && left < 0.5);
  check("undoing, later materials, other applications and users' hooks all work", ["lifeCycle"], (result) =>
    Object.values(result.differences).every((it) => it === 0) &&
    result.hooked < 0.1 && result.ownHooksStay && result.methodsRestored && result.changed > LIMITS.table,
  );
  check("the isotropic tables serve the engine's own shader", ["isotropicTables"], ({ rectangle, disk }) =>
    Math.max(rectangle, disk) < LIMITS.table,
  );
}

test("what cannot be served is refused", async () => {
  const messages = await call("refusals");
  const expected = {
    changedHook: /PlayCanvas [\d.]+ has no .*areaDiffuse.* in clusteredLightPS/,
    changedAlpha: /PlayCanvas [\d.]+ has no .* in lightSpecularAnisoGGXPS/,
    guttedMaterial: /the material "mine" has no .* in clusteredLightPS/,
    glslOnWebgpu: /the material "mine" has only GLSL chunks/,
    notAnApp: /needs an Application/,
    areaLightsOff: /areaLightsEnabled = true/,
    nullDevice: /neither WebGL 2 nor WebGPU/,
    destroyed: /destroyed/,
  };
  for (const [name, pattern] of Object.entries(expected)) {
    assert.match(messages[name], new RegExp(`^LtcbakeError: .*${pattern.source}`));
  }
});
