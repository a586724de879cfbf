// The packed archive in an empty project, running the README's own snippet.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { build, createServer } from "vite";
import { PACKAGE, serve } from "../tools/serve.js";
import { openPage } from "./support/browser.js";

const project = mkdtempSync(join(tmpdir(), "ltcbake-"));
const block = (language) => readFileSync(join(PACKAGE, "README.md"), "utf8").split(`\`\`\`${language}\n`)[1].split("```")[0];
const run = (program, cwd, ...values) => execFileSync(program, values, { cwd, stdio: "pipe" });

// After the snippet: the share of the middle column, and of the middle row, that is bright.
const MEASURE = `
const copy = new OffscreenCanvas(100, 100).getContext("2d", { willReadFrequently: true });
copy.drawImage(renderer.domElement, 0, 0, 100, 100);
const bright = (...area) => copy.getImageData(...area).data.filter((level, at) => at % 4 === 0 && level > 128).length;
document.title = JSON.stringify({ tall: bright(50, 0, 1, 100), wide: bright(0, 50, 100, 1) });`;

before(() => {
  run("npm", PACKAGE, "pack", "--pack-destination", project);
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  const { version } = JSON.parse(readFileSync(join(PACKAGE, "package.json"), "utf8"));
  run("npm", project, "install", "--offline", "--no-audit", `./ltcbake-${version}.tgz`);
  cpSync(join(PACKAGE, "node_modules/three"), join(project, "node_modules/three"), { recursive: true });
  writeFileSync(join(project, "main.js"), block("js") + MEASURE);
  const html = '<!doctype html><link rel="icon" href="data:," /><body>';
  writeFileSync(join(project, "index.html"), `${html}<script type="module" src="main.js"></script>`);
  writeFileSync(join(project, "map.html"), html + block("html"));
});
after(() => rmSync(project, { recursive: true, force: true }));

async function check(url, close) {
  const opened = await openPage(url, { viewport: { width: 200, height: 200 } });
  try {
    await opened.page.waitForFunction(() => document.title, null, { timeout: 60_000 }).catch(() => assert.fail(opened.problems.join("\n")));
    const { tall, wide } = JSON.parse(await opened.page.title());
    // The stock light would draw a round highlight.
    assert.ok(tall > 3 && wide > 2 * tall, `the highlight is ${wide} by ${tall}`);
    assert.deepEqual(opened.problems, []);
  } finally {
    await Promise.all([opened.close(), close()]);
  }
}

test("the snippet runs with an import map", async () => {
  const { url, close } = await serve(project);
  await check(`${url}map.html`, close);
});

test("the snippet runs in Vite's development server", async () => {
  const server = await (await createServer({ root: project, logLevel: "error", server: { host: "127.0.0.1", port: 0 } })).listen();
  await check(server.resolvedUrls.local[0], () => server.close());
});

test("the snippet runs from a Vite build", async () => {
  await build({ root: project, logLevel: "error" });
  const { url, close } = await serve(join(project, "dist"));
  await check(url, close);
});

test("the archive's types accept a right call and refuse a wrong one", () => {
  cpSync(join(PACKAGE, "node_modules/@types/three"), join(project, "node_modules/@types/three"), { recursive: true });
  const source = `import { loadTable } from "ltcbake";
    import { installAreaLights } from "ltcbake/three";
    import { WebGLRenderer } from "three";
    (await installAreaLights(new WebGLRenderer(), { shading: "precise", table: await loadTable("a.json") })).undo();
    // @ts-expect-error
    await installAreaLights(new WebGLRenderer(), { shading: "exact" });`;
  writeFileSync(join(project, "typed.ts"), source);
  const flags = "--noEmit --strict --skipLibCheck --target es2022 --module nodenext typed.ts".split(" ");
  assert.equal(run(join(PACKAGE, "node_modules/.bin/tsc"), project, ...flags).toString(), "");
});
