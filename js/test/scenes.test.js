// The scenes of `ltcbake scenes`: valid glTF, which the plug-ins draw so that `ltcbake compare` passes them.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, test } from "node:test";
import validator from "gltf-validator";
import { ltcbake } from "../tools/ltcbake.js";
import { PACKAGE } from "../tools/serve.js";
import { inBrowser } from "./support/browser.js";

/** The page can fetch from here, and Git ignores it. The pictures stay, to be looked at after a failure. */
const WORK = "test/node_modules/ltcbake-scenes";
const SCENES = join(PACKAGE, WORK, "expected");
const manifest = () => JSON.parse(readFileSync(join(SCENES, "scenes.json"), "utf8"));

before(() => {
  rmSync(join(PACKAGE, WORK), { recursive: true, force: true });
  ltcbake(["scenes", "--out", SCENES]);
  assert.ok(manifest().scenes.length > 0);
});

/** Saves what a page draws as PFM files, and gives the images of the report. */
async function judge(call, engine, backEnd, shading) {
  const [actual, { size }] = [join(PACKAGE, WORK, `${engine}-${backEnd}-${shading ?? "stock"}`), manifest()];
  mkdirSync(actual);
  for (const [name, pixels] of await call("drawScenes", `/${WORK}/expected/`, shading && { shading })) {
    writeFileSync(join(actual, `${name}.pfm`), Buffer.concat([Buffer.from(`PF\n${size} ${size}\n-1\n`), Buffer.from(pixels, "base64")]));
  }
  const tier = shading ? ["--tier", shading === "table" ? "dual" : shading] : [];
  try {
    return JSON.parse(ltcbake(["compare", SCENES, actual, "--json", ...tier])).images;
  } catch (error) {
    if (error.status !== 5) throw error;
    return JSON.parse(error.stdout).images;
  }
}

function passes(call, engine, backEnd, shading) {
  test(`${backEnd} passes with ${shading} shading`, async (context) => {
    const images = await judge(call, engine, backEnd, shading);
    for (const image of images) context.diagnostic(`${image.name} ${JSON.stringify(image.differences)}`);
    assert.equal(images.length, manifest().scenes.length);
    assert.deepEqual(images.filter((image) => !image.passed), []);
  });
}

test("Khronos's validator finds no error and no warning", async () => {
  for (const { gltf } of manifest().scenes) {
    const { issues, info } = await validator.validateBytes(new Uint8Array(readFileSync(join(SCENES, gltf))));
    assert.deepEqual(issues.messages.filter(({ severity }) => severity < 2), [], gltf);
    assert.ok(info.extensionsUsed.includes("EXT_lights_area") && !info.extensionsRequired, gltf);
  }
});

describe("three.js", () => {
  const call = inBrowser("scenes-three");
  test("the stock light fails as isotropic", async () => {
    const images = await judge(call, "three", "webgl");
    const brushed = manifest().scenes.filter(({ material }) => material.anisotropy_strength > 0);
    assert.equal(brushed.length, 3);
    for (const { name } of brushed) assert.equal(images.find((image) => image.name === name).causes[0], "isotropic", name);
  });
  for (const shading of ["quick", "table", "precise"]) passes(call, "three", "webgl", shading);
});

describe("three.js's WebGPURenderer", () => passes(inBrowser("scenes-three", { webgpu: "" }), "three", "webgpu", "quick"));
describe("Babylon.js", () => passes(inBrowser("scenes-babylon"), "babylon", "webgl", "quick"));
describe("PlayCanvas", () => passes(inBrowser("scenes-playcanvas"), "playcanvas", "webgl", "quick"));
