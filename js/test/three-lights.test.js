// three.js's round lights, pictures and barn doors, on both renderers.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { Box3, Group } from "three";
import * as entry from "../src/three.js";
import * as webgpuEntry from "../src/three-webgpu.js";
import { LIMITS } from "./pages/stage.js";
import { inBrowser } from "./support/browser.js";
import { allBelow, checker, each } from "./support/limits.js";

const SHAPES = ["disk", "sphere", "tube", "doors"];

/** In percent. A picture's cell in the atlas changes how it is rounded. */
const SAME = 0.02;

function testAccuracy(call, model, shading = "quick", where = "front") {
  const title = `${model}, ${shading}, lit from the ${where}`;
  // The table's own error is more than the limit leaves.
  const limit = shading === "table" ? LIMITS.table : LIMITS.quick;
  checker(call)(`each light matches its point lights: ${title}`, ["measure", model, SHAPES, { shading }, where], each(SHAPES, limit));
  checker(call)(`and so does a picture: ${title}`, ["measure", model, ["picture"], { shading }, where], LIMITS.picture);
}

const BEHAVIOURS = {
  together: "the lights add up, in whatever order the renderer takes them",
  changes: "adding, moving, hiding, parenting and removing them at run time just works",
  pictures: "a picture follows its texture",
  nested: "a render in the middle of another leaves that one's lights alone",
  clipped: "the renderer's clipping planes do not cut a picture",
  amidState: "the state that an app has set does not reach a picture, and is not lost",
  dazzling: "a picture too bright for half floats is clipped",
  unwrapped: "they outlive another library's unwrapping of render",
  copies: "a light is the same when cloned, and when saved and loaded",
  undone: "after undo() a disk is a stock rectangle",
};

function testBehaviours(call, names) {
  for (const name of names) checker(call)(BEHAVIOURS[name], [name], SAME);
}

/** A video's colours are rounded to 8 bits twice. */
const testVideo = (call) => checker(call)("a video plays on a light", ["video"], 1);

/** The pattern of a picture's taps is not its own mirror image. */
const testMirror = (call) => checker(call)("a light under a negative scale is its mirror image", ["mirrored"], { plain: SAME, disk: SAME, screen: 1 });

function testHelper(call) {
  test("a helper is as bright as its light, keeps to its layers, and can drop its outline", async () => {
    assert.deepEqual(await call("helperShows"), [10, 0, 0.5, 0]);
  });
}

function testCost(call) {
  test("a shader holds the code of only the lights and the lobes that it has", async () => {
    assert.deepEqual(await call("shaderText"), { counts: [3, 1, 2], defines: ["STANDARD"] });
  });
  test("pictures that have not changed are not copied again, and what was compiled beforehand is used", async () => {
    assert.deepEqual(await call("waste"), { draws: 1, programs: 0 });
  });
}

describe("the newest WebGLRenderer", () => {
  const call = inBrowser("three-lights-app");
  testAccuracy(call, "metal");
  testAccuracy(call, "metal", "table");
  testAccuracy(call, "plastic", "quick", "rim");
  testAccuracy(call, "velvet");
  checker(call)("precise shading takes a tube", ["measure", "metal", ["tube"], { shading: "precise" }], LIMITS.precise);
  testBehaviours(call, Object.keys(BEHAVIOURS));
  testVideo(call);
  testCost(call);
  testHelper(call);
  testMirror(call);
  // The smallest is 14 pixels wide.
  checker(call)("each helper draws its light at its size", ["helpers"], (ratios) => allBelow(Object.values(ratios).map((it) => Math.abs(it - 1)), 0.05));
});

describe("the oldest WebGLRenderer", () => {
  const call = inBrowser("three-lights-app", { three: "three-oldest" });
  testAccuracy(call, "metal");
  testBehaviours(call, ["together", "changes", "copies"]);
});

// Chromium's software WebGPU loses its device on any video, so the fallback plays that.
describe("the newest WebGPURenderer", () => {
  const call = inBrowser("three-lights-app", { webgpu: "" });
  testAccuracy(call, "metal");
  testAccuracy(call, "velvet");
  testBehaviours(call, ["together", "changes", "pictures", "nested", "amidState", "dazzling", "undone"]);
  testCost(call);
  testHelper(call);
  testMirror(call);
});

describe("the oldest WebGPURenderer, on its WebGL fallback", () => {
  const call = inBrowser("three-lights-app", { webgpu: "", fallback: "", three: "three-webgpu-oldest" });
  testAccuracy(call, "metal");
  testBehaviours(call, ["pictures", "undone"]);
  testVideo(call);
});

for (const [name, { DiskAreaLight, SphereAreaLight, TubeAreaLight }] of Object.entries({ three: entry, "three-webgpu": webgpuEntry })) {
  test(`a light of ltcbake/${name} has pi times its intensity times its glowing area as its power`, () => {
    const areas = new Map([
      [new DiskAreaLight("red", 7, 3), 9 * Math.PI],
      [new SphereAreaLight("red", 7, 3), 36 * Math.PI],
      [new TubeAreaLight("red", 7, 3, 5), 48 * Math.PI],
    ]);
    for (const [light, area] of areas) {
      assert.ok(Math.abs(light.power / (7 * Math.PI * area) - 1) < 1e-12);
      light.power /= 2;
      assert.ok(Math.abs(light.intensity - 3.5) < 1e-12);
    }
  });
}

test("a cloned light's helper follows the clone", () => {
  const light = new entry.DiskAreaLight();
  const copy = light.add(new entry.DiskAreaLightHelper(light)).clone();
  copy.position.x = 2;
  copy.updateMatrixWorld();
  assert.deepEqual(copy.children.map((it) => [it.light === copy, it.children.length, it.matrixWorld.elements[12]]), [[true, 2, 2]]);
  assert.equal(light.clone(false).children.length, 0);
});

test("a helper's box is its light's, wherever the helper hangs and before any frame", () => {
  const light = new entry.SphereAreaLight("red", 1, 2);
  light.position.y = 5;
  const helper = new entry.SphereAreaLightHelper(light);
  const parent = new Group().add(helper);
  parent.position.x = 7;
  parent.scale.setScalar(4);
  const { min, max } = new Box3().setFromObject(parent);
  assert.deepEqual([...min, ...max], [-2, 3, -2, 2, 7, 2]);
});
