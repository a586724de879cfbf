// Whole frames of a product shot in three.js, and the stall when a light is added, with the plug-in and without.
import { openFolder } from "../test/support/browser.js";
import { PACKAGE } from "../tools/serve.js";

/** The title, whether the plug-in is installed, the lights, and one that is added later. @type {[string, boolean, string[], string][]} */
const SHOTS = [
  ["three stock rectangles", false, ["rectangle", "rectangle", "rectangle"], "rectangle"],
  ["the same, with the plug-in", true, ["rectangle", "rectangle", "rectangle"], "tube"],
  ["one has a picture", true, ["rectangle", "picture", "rectangle"], "disk"],
  ["and one is a tube", true, ["rectangle", "picture", "tube"], "sphere"],
];

for (const query of ["", "webgpu"]) {
  console.log(`\n${(query ? "WebGPURenderer" : "WebGLRenderer").padEnd(28)}a frame, ms   the stall, ms, at a new`);
  for (const [title, installed, kinds, added] of SHOTS) {
    // A browser of its own has no compiled shaders yet.
    const { page, problems, close } = await openFolder(PACKAGE, `test/pages/index.html?${query}`);
    const request = { path: "/bench/shot.js", values: [installed, kinds, added] };
    const { frame, stall } = await page.evaluate(async ({ path, values }) => (await import(path)).time(...values), request).finally(close);
    if (problems.length > 0) throw new Error(problems.join("\n"));
    console.log(`${title.padEnd(28)}${frame.toFixed(0).padStart(11)}${stall.toFixed(0).padStart(16)}  ${added}`);
  }
}
