// The packed archive in an empty project, running the README's own snippet.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { build, createServer } from "vite";
import webpack from "webpack";
import { PACKAGE } from "../tools/serve.js";
import { openFolder, openPage } from "./support/browser.js";

const project = mkdtempSync(join(tmpdir(), "ltcbake-"));
const ENTRIES = ["three", "three-webgpu", "babylon", "playcanvas"];
const block = (language) => readFileSync(join(PACKAGE, "README.md"), "utf8").split(`\`\`\`${language}\n`)[1].split("```")[0];
const run = (program, cwd, ...values) => execFileSync(program, values, { cwd, stdio: "pipe" });

// After the snippet: the share of the middle column, and of the middle row, that is bright.
const MEASURE = `
const copy = new OffscreenCanvas(100, 100).getContext("2d", { willReadFrequently: true });
copy.drawImage(renderer.domElement, 0, 0, 100, 100);
const bright = (...area) => copy.getImageData(...area).data.filter((level, at) => at % 4 === 0 && level > 128).length;
document.title = JSON.stringify({ tall: bright(50, 0, 1, 100), wide: bright(0, 50, 100, 1) });`;

before(() => {
  // Packing would build the package again, under the other test files. scripts/test-js has run that step.
  run("npm", PACKAGE, "pack", "--ignore-scripts", "--pack-destination", project);
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  const { version } = JSON.parse(readFileSync(join(PACKAGE, "package.json"), "utf8"));
  // npm refuses the archive if the engine beside it is not among its peers. This one is the oldest.
  cpSync(join(PACKAGE, "test/node_modules/three-oldest/package.json"), join(project, "oldest/package.json"));
  run("npm", project, "install", "--offline", "--no-audit", "--ignore-scripts", "--install-links", "./oldest", `./ltcbake-${version}.tgz`);
  cpSync(join(PACKAGE, "node_modules/three"), join(project, "node_modules/three"), { recursive: true });
  writeFileSync(join(project, "main.js"), block("js") + MEASURE);
  const html = '<!doctype html><link rel="icon" href="data:," /><body>';
  writeFileSync(join(project, "index.html"), `${html}<script type="module" src="main.js"></script>`);
  writeFileSync(join(project, "map.html"), html + block("html"));
});
after(() => rmSync(project, { recursive: true, force: true }));

const SMALL = { viewport: { width: 200, height: 200 } };

async function check(opened) {
  try {
    await opened.page.waitForFunction(() => document.title, null, { timeout: 60_000 }).catch(() => assert.fail(opened.problems.join("\n")));
    const { tall, wide } = JSON.parse(await opened.page.title());
    // The stock light would draw a round highlight.
    assert.ok(tall > 3 && wide > 2 * tall, `the highlight is ${wide} by ${tall}`);
    assert.deepEqual(opened.problems, []);
    const loaded = await opened.page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name).join(" "));
    assert.doesNotMatch(loaded, /dual|isotropic|wgsl|now-glsl/);
  } finally {
    await opened.close();
  }
}

test("the snippet runs with an import map", async () => check(await openFolder(project, "map.html", SMALL)));

test("the snippet runs from a webpack build", async () => {
  const output = { path: join(project, "packed"), filename: "main.js" };
  const optimization = { minimize: false, chunkIds: "named" };
  const stats = await promisify(webpack)({ mode: "production", context: project, entry: "./main.js", output, optimization, performance: false });
  assert.ok(!stats.hasErrors() && !stats.hasWarnings(), stats.toString("errors-warnings"));
  cpSync(join(project, "index.html"), join(output.path, "index.html"));
  await check(await openFolder(output.path, "", SMALL));
});

test("an app that shades quickly loads under 30 kB of the package, gzipped", async (context) => {
  for (const entry of ENTRIES) {
    writeFileSync(join(project, "entry.js"), `import { installAreaLights } from "ltcbake/${entry}"; window.install = installAreaLights;`);
    const rollupOptions = { input: join(project, "entry.js"), external: /^(three|@babylonjs|playcanvas)/ };
    const { output } = await build({ root: project, logLevel: "error", build: { write: false, rollupOptions } });
    const loaded = output.filter(({ name }) => !/^(dual|isotropic|now-|precise-|quick-wgsl)/.test(name));
    const size = loaded.reduce((sum, { code }) => sum + gzipSync(code).length, 0);
    context.diagnostic(`${entry}: ${size} bytes`);
    assert.ok(size < 30_000, `${entry}: ${size} bytes`);
  }
});

test("a bundler still drops the parts of three.js that an app does not use", async () => {
  for (const entry of ["three", "three-webgpu"]) {
    writeFileSync(join(project, "entry.js"), `import { installAreaLights } from "ltcbake/${entry}"; window.install = installAreaLights;`);
    const { output } = await build({ root: project, logLevel: "error", build: { write: false, rollupOptions: { input: join(project, "entry.js") } } });
    const bundle = output.map(({ code }) => code).join("");
    assert.deepEqual(["isRectAreaLight", "TorusKnotGeometry"].map((name) => bundle.includes(name)), [true, false], entry);
  }
});

test("the snippet runs in Vite's development server", async () => {
  const server = await (await createServer({ root: project, logLevel: "error", server: { host: "127.0.0.1", port: 0 } })).listen();
  await openPage(server.resolvedUrls.local[0], SMALL).then(check).finally(() => server.close());
});

test("the snippet runs from a Vite build", async () => {
  await build({ root: project, logLevel: "error" });
  await check(await openFolder(join(project, "dist"), "", SMALL));
});

test("tools can read the archive's package.json", () => {
  assert.equal(createRequire(join(project, "main.js"))("ltcbake/package.json").name, "ltcbake");
});

test("the archive's types accept a right call and refuse a wrong one, in old and new TypeScript", () => {
  mkdirSync(join(project, "node_modules/@types"), { recursive: true });
  symlinkSync(join(PACKAGE, "node_modules/@types/three"), join(project, "node_modules/@types/three"));
  const source = `import { loadTable } from "ltcbake";
    import { DiskAreaLightHelper, type Installation, TubeAreaLight, installAreaLights } from "ltcbake/three";
    import { SphereAreaLight } from "ltcbake/three-webgpu";
    ${ENTRIES.map((entry, at) => `export { useIsotropicTables as use${at} } from "ltcbake/${entry}";`).join("\n")}
    import { RectAreaLight, Scene, Texture, WebGLRenderer } from "three";
    const [tube, screen]: [TubeAreaLight, RectAreaLight] = [new TubeAreaLight("red", 1, 0.1, 2), new RectAreaLight()];
    new Scene().add(tube, new DiskAreaLightHelper(tube), new SphereAreaLight().clone());
    screen.map = new Texture();
    screen.barnDoors = { angle: tube.radius, length: tube.power };
    // @ts-expect-error
    screen.barnDoors = { angle: 0 };
    const table = await loadTable("a.json");
    const lights: Installation = await installAreaLights(new WebGLRenderer(), { shading: "table", table });
    // @ts-expect-error
    await installAreaLights(new WebGLRenderer(), { shading: "exact" });
    // @ts-expect-error
    table.textures[0].texels.push(1);`;
  writeFileSync(join(project, "typed.ts"), source);
  for (const [typescript, module] of [
    ["node_modules/typescript", "nodenext"],
    ["test/node_modules/typescript-oldest", "esnext --moduleResolution node"],
    ["test/node_modules/typescript-oldest", "esnext --moduleResolution bundler"],
  ]) {
    const flags = `--noEmit --strict --skipLibCheck --target es2022 --module ${module} typed.ts`.split(" ");
    const { status, stdout } = spawnSync(process.execPath, [join(PACKAGE, typescript, "bin/tsc"), ...flags], { cwd: project, encoding: "utf8" });
    assert.deepEqual({ status, stdout }, { status: 0, stdout: "" });
  }
});
