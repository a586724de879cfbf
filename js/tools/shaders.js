// The shader text of a folder of src/, as the package ships it.
import { readFileSync, readdirSync } from "node:fs";
import { ltcbake } from "./ltcbake.js";

/** The functions that the text calls with a sampler. The translator must know them, to pass the sampler apart. */
const SIGNATURES = `void ltcLookup(sampler3D table) {}
void ltcbakeLookup(sampler3D table) {}
void ltcRectColourQuick(vec3 view, vec2 alpha, sampler2D emission) {}
void ltcRectDiffuseColour(sampler2D emission) {}
void ltcbakeReflectedColour(sampler2D emission) {}
void ltcbakeScatteredColour(sampler2D emission) {}
`;
const START = "// The text starts here.\n";

/**
 * Without comments and indentation. They are most of its size, and some engines' parsers trip over comments.
 * @param {string} text @returns {string}
 */
export function stripped(text) {
  return `${text.replace(/\/\/.*/g, "").trim().replace(/\s*\n\s*/g, "\n")}\n`;
}

/**
 * Each file's text by its name. With `translate`, a GLSL file that has no WGSL one beside it gets its translation.
 * @param {string} name The folder. @param {boolean} translate @returns {Record<string, string>}
 */
export function shadersOf(name, translate) {
  const folder = new URL(`../src/${name}/`, import.meta.url);
  const files = readdirSync(folder).filter((file) => /\.(glsl|wgsl)$/.test(file)).sort();
  const texts = Object.fromEntries(files.map((file) => [file, stripped(readFileSync(new URL(file, folder), "utf8"))]));
  for (const file of translate ? files : []) {
    texts[file.replace(/glsl$/, "wgsl")] ??= stripped(ltcbake(["glue"], SIGNATURES + START + texts[file]).split(START)[1]);
  }
  return texts;
}
