// The README's recipe for react-three-fiber, in an app with drei's and troika's text.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { build } from "vite";
import { PACKAGE } from "../tools/serve.js";
import { openFolder } from "./support/browser.js";

async function bundle(outDir) {
  const recipe = readFileSync(join(PACKAGE, "README.md"), "utf8").split("```jsx\n")[1].split("```")[0];
  // As a file of test/, the recipe finds React there.
  const recipeId = join(PACKAGE, "test/recipe.jsx");
  const plugin = { name: "recipe", resolveId: (id) => (id === "recipe" ? recipeId : null), load: (id) => (id === recipeId ? recipe : null) };
  await build({
    root: PACKAGE,
    logLevel: "error",
    plugins: [plugin],
    // Only React's development build runs effects twice in strict mode.
    define: { "process.env.NODE_ENV": '"development"' },
    resolve: { dedupe: ["three"], alias: { "ltcbake/three": join(PACKAGE, "src/three.js") } },
    build: { outDir, minify: false, rollupOptions: { input: join(PACKAGE, "test/pages/three-fiber.js"), output: { entryFileNames: "main.js" } } },
  });
  writeFileSync(join(outDir, "index.html"), '<!doctype html><link rel="icon" href="data:," /><body><script type="module" src="main.js"></script>');
}

test("the recipe lights a canvas that draws on demand, text with standard materials, and a round light as an element", async (context) => {
  const folder = mkdtempSync(join(tmpdir(), "ltcbake-"));
  context.after(() => rmSync(folder, { recursive: true, force: true }));
  await bundle(folder);
  const { page, problems, close } = await openFolder(folder, "");
  context.after(close);

  const until = (bright) =>
    page
      .waitForFunction((bright) => window.lit && Object.values(window.lit).every((count) => (bright ? count > 50 : count === 0)), bright, { timeout: 60_000 })
      .catch(async () => assert.fail([JSON.stringify(await page.evaluate(() => window.lit)), ...problems].join("\n")));
  await until(true);
  for (const [lights, lamp] of [[false], [true], [false, "sphere"], [true, "sphere"]]) {
    await page.evaluate((values) => window.show(...values), [lights, lamp].filter((it) => it !== undefined));
    await until(lights);
  }
  // react-three-fiber itself uses a clock that three.js has deprecated.
  assert.deepEqual(problems.filter((it) => !it.startsWith("THREE.Clock")), []);
});
