// Folders that users baked, with this release and with the first.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { loadTable } from "../src/index.js";
import { fromHalf, toHalf } from "../src/shared/ktx.js";
import { resolveIsotropic, resolveOptions } from "../src/shared/options.js";
import { ltcbake } from "../tools/ltcbake.js";
import { PACKAGE, serve } from "../tools/serve.js";
import { inBrowser } from "./support/browser.js";
import { firstReleaseTable } from "./support/first-release.js";

// The browser is served the package, so the folders lie inside it.
const SERVED = "node_modules/.cache/folder-test";
const FOLDER = join(PACKAGE, SERVED);
const TINY = "table.resolution = { theta = 3, phi = 3, alpha = 3, ratio = 3 }";
const call = inBrowser("three");
let server;

function bake(name, config) {
  writeFileSync(join(FOLDER, "config.toml"), `name = "${name}"\n${config}`);
  ltcbake(["build", join(FOLDER, "config.toml"), "--out", FOLDER, "--quiet"]);
  return `${server.url}${SERVED}/${name}.json`;
}

const edit = (name, change) => writeFileSync(join(FOLDER, name), change(readFileSync(join(FOLDER, name), "latin1")), "latin1");

before(async () => {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  server = await serve(PACKAGE);
});
after(() => server?.close());

test("every finite half float survives the way to a number and back", () => {
  for (let bits = 1; bits < 0x7c00; bits++) assert.deepEqual([1, -1].map((sign) => toHalf(sign * fromHalf(bits))), [bits, bits + 0x8000]);
  assert.deepEqual([0, 1, 0.33325, 1e9].map(toHalf), [0, 0x3c00, 0x3555, 0x7bff]);
});

test("a compressed float table loads as the half one does, even with CRLF line ends", async () => {
  const half = await loadTable(bake("half", TINY));
  const url = bake("float", `${TINY}\noutput = { precision = "float", supercompression = "zstd" }`);
  edit("float.glsl", (text) => text.replaceAll("\n", "\r\n"));
  const { textures, includes } = await loadTable(url);
  assert.deepEqual({ ...textures[0], texels: textures[0].texels.length }, { width: 9, height: 3, depth: 9, texels: 4 * 243 });
  assert.ok(textures[0].texels.every((bits, at) => Math.abs(bits - half.textures[0].texels[at]) <= 1));
  assert.ok(!includes.glsl.includes("\r"));
});

test("a user's own table shades in an engine", async () => {
  bake("own", "shader.tails = true");
  const difference = await call("ownTable", `/${SERVED}/own.json`);
  assert.ok(difference > 1 && difference < 10, `${difference} % from the built-in table`);
});

test("the first release's folders open, and its compact table shades", async () => {
  const tables = await Promise.all(["compact", "paper", "isotropic", "layered"].map((folder) => loadTable(new URL(firstReleaseTable(folder), server.url))));
  assert.deepEqual(tables.map((table) => table.textures.length), [1, 3, 2, 2]);
  // Its fit was replaced by constants, so it only has to compile and give a finite, different picture.
  assert.ok((await call("ownTable", firstReleaseTable())) > 10);
  const difference = await call("ownTableInStudio", firstReleaseTable());
  assert.ok(difference > 1 && difference < 50, `${difference} %`);
});

test("what cannot be used is refused with its cause", async () => {
  const refused = (promise, message) => assert.rejects(promise, { name: "LtcbakeError", message });
  await refused(loadTable(`${server.url}none.json`), /none\.json: the server answered 404/);
  await refused(resolveOptions({ table: bake("paper_table", `${TINY}\ntable.layout = "paper"`) }, "glsl"), /the paper layout/);
  await refused(loadTable(bake("quick", 'table.layout = "none"')), /quick\.json: .*layout = "none", so it has no table/);

  const trimmed = (name, functions) => resolveOptions({ table: bake(name, `${TINY}\nshader.functions = ${functions}`) }, "glsl");
  const advice = await trimmed("share", '["ltcQuad"]').catch((error) => error.message);
  assert.match(advice, /add to shader\.functions \[.*"ltcQuadIntegrals"/);
  assert.equal((await trimmed("advised", advice.slice(advice.indexOf("[")))).shading, "table");

  const url = bake("spoiled", TINY);
  await refused(loadTable(url.replace(".json", ".ktx2")), /not a manifest/);
  await refused(resolveOptions({ table: url }, "wgsl"), /languages = \["wgsl"\]/);
  await refused(resolveIsotropic(url), /isotropic layout/);
  await refused(resolveOptions({ shading: "exact" }, "glsl"), /expected "quick", "table" or "precise"/);
  await refused(resolveOptions({ precise: true }, "glsl"), /no option "precise"/);
  edit("spoiled.ktx2", (bytes) => `${bytes.slice(0, -1)}x`);
  await refused(loadTable(url), /spoiled\.ktx2: it does not match the manifest's hash/);
  edit("spoiled.ktx2", (bytes) => bytes.slice(0, -1));
  await refused(loadTable(url), /cut short/);
  edit("spoiled.json", (text) => text.replace('"format_version": 1', '"format_version": 99'));
  await refused(loadTable(url), /format version 99 is newer/);
});
