import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { PACKAGE } from "../tools/serve.js";
import { openFolder } from "./support/browser.js";

let opened, page;
const status = async () => (await page.getByRole("status").filter({ hasNotText: "Loading" }).textContent()) ?? "";
const picture = async () => (await page.locator("main").screenshot()).toString("base64");

before(async () => {
  // The layout is a phone's. The pixels are fewer, because a software GPU takes seconds over a frame of this model.
  opened = await openFolder(PACKAGE, "page/", { viewport: { width: 320, height: 480 }, deviceScaleFactor: 0.25 });
  page = opened.page;
  assert.match(await status(), /^Showing a kettle/);
});
after(async () => {
  await opened?.close();
  assert.deepEqual(opened.problems, []);
});

test("the page fits a phone, and its sliders show their values", async () => {
  const overflow = await page.evaluate(() => [document.documentElement, document.forms[0]].map((it) => it.scrollWidth - it.clientWidth));
  assert.deepEqual(overflow, [0, 0]);
  await page.fill("[name=roughness]", "0.3");
  assert.equal(await page.locator("[data-for=roughness]").textContent(), "0.30");
});

test("the split, the light, the shading and orbiting each change the picture", async () => {
  const orbit = async () => {
    await page.mouse.move(100, 100);
    await page.mouse.down();
    await page.mouse.move(160, 120);
    await page.mouse.up();
  };
  const changes = [() => page.fill("[name=split]", "0"), () => page.fill("[name=azimuth]", "60"), () => page.selectOption("[name=shading]", "precise"), orbit];
  const pictures = [await picture()];
  for (const change of changes) {
    await change();
    pictures.push(await picture());
  }
  assert.equal(new Set(pictures).size, pictures.length);
});

test("each shape, finish and picture gives a view of its own", async () => {
  await page.selectOption("[name=shading]", "quick");
  const choices = [["shape", "disk"], ["shape", "sphere"], ["shape", "tube"], ["shape", "rectangle"], ["picture", "window"], ["finish", "plastic"], ["finish", "velvet"]];
  const pictures = new Set();
  for (const [name, value] of choices) {
    await page.selectOption(`[name=${name}]`, value);
    pictures.add(await picture());
  }
  assert.equal(pictures.size, choices.length);
});

test("a visitor's image goes on the light, and a damaged one is named", async () => {
  const [before, choose] = [await picture(), (buffer) => page.setInputFiles("[name=files]", { name: "mine.png", mimeType: "image/png", buffer })];
  await choose(Buffer.from("nonsense"));
  assert.match(await status(), /mine\.png is not an image/);
  await choose(Buffer.from(before, "base64"));
  assert.equal(await status(), "The light shows mine.png.");
  assert.notEqual(await picture(), before);
});

const TRIANGLE = [...new Uint8Array(new Float32Array([0, 0, 0, 1, 0, 0, 0, 1, 0]).buffer)];
const gltf = (uri) =>
  JSON.stringify({
    asset: { version: "2.0" },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
    materials: [{ extensions: { KHR_materials_anisotropy: { anisotropyStrength: 0.8 } } }],
    extensionsUsed: ["KHR_materials_anisotropy"],
    accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: "VEC3", min: [0, 0, 0], max: [1, 1, 0] }],
    bufferViews: [{ buffer: 0, byteLength: 36 }],
    buffers: [{ uri, byteLength: 36 }],
  });

async function drop(files) {
  await page.evaluate((files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, contents] of Object.entries(files)) {
      dataTransfer.items.add(new File([typeof contents === "string" ? contents : Uint8Array.from(contents)], name));
    }
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
  return status();
}

test("a dropped model is shown, and a bad one leaves the scene as it was", async () => {
  const kettle = await picture();
  assert.match(await drop({ "notes.txt": "" }), /none of the files ends in/);
  assert.match(await drop({ "a.glb": "nonsense" }), /a\.glb is damaged/);
  assert.match(await drop({ "a.gltf": gltf("parts/missing.bin") }), /also needs missing\.bin/);
  assert.equal(await picture(), kettle);

  assert.equal(await drop({ "<b>a.gltf": gltf("my%20mesh.bin"), "my mesh.bin": TRIANGLE }), "Showing <b>a.gltf. Drag to orbit.");
  assert.notEqual(await picture(), kettle);
  await page.click("[name=back]");
  assert.equal(await picture(), kettle);
});
