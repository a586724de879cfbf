// The plug-ins' shaders run on includes that users baked, with any release, so they may use only what is promised to stay.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";

/** @param {string} path In the repository. @returns {URL} */
const inRepository = (path) => new URL(`../../${path}`, import.meta.url);
/** @param {string} path @returns {string[]} The include's names in that file, outside its comments. */
const namesIn = (path) => readFileSync(inRepository(path), "utf8").replace(/\/\/.*/g, "").match(/\b(ltc|Ltc|LTC_)[A-Z0-9]\w*/g) ?? [];

for (const folder of ["js/src", "bevy/src"]) {
  test(`the shaders of ${folder} use only the names that docs/shaders.md publishes`, () => {
    const files = readdirSync(inRepository(folder), { recursive: true }).filter((file) => /(?<!baked)\.(glsl|wgsl|wesl)$/.test(file));
    const [used, published] = [new Set(files.flatMap((file) => namesIn(`${folder}/${file}`))), namesIn("docs/shaders.md")];
    assert.ok(used.has("ltcWorldToTangent"), "the shaders were not found");
    assert.deepEqual([...used].filter((name) => !published.includes(name)), []);
  });
}
