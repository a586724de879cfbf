// The shader text of a folder of src/, as the package ships it.
import { readFileSync, readdirSync } from "node:fs";
import { glue } from "./ltcbake.js";

/** The functions that the text calls with a sampler. The translator must know them, to pass the sampler apart. */
const SIGNATURES = {
  ltcLookup: "sampler3D table",
  ltcbakeLookup: "sampler3D table",
  ltcRectColourQuick: "vec3 view, vec2 alpha, sampler2D emission",
  ltcRectDiffuseColour: "sampler2D emission",
  ltcbakeReflectedColour: "sampler2D emission",
  ltcbakeScatteredColour: "sampler2D emission",
  FetchDiffuseFilteredTexture: "sampler2D emission",
};
const START = "// The text starts here.\n";

/**
 * Without comments and indentation. They are most of its size, and some engines' parsers trip over comments.
 * @param {string} text @returns {string}
 */
export function stripped(text) {
  return `${text.replace(/\/\/.*/g, "").trim().replace(/\s*\n\s*/g, "\n")}\n`;
}

/** Text that goes inside one of an engine's functions. */
const STATEMENTS = ["babylon/main.glsl", "babylon/broad.glsl"];

/** Text that serves as it is: it is for WebGL alone, or is both languages at once. */
const UNTRANSLATED = /^three\/webgl\/|^playcanvas\/(light|clustered|prepare)\./;

/** @param {string} path In src/. @param {string} glsl @returns {string} */
function translated(path, glsl) {
  const [before, after] = STATEMENTS.includes(path) ? ["void main() {\n", "}"] : ["", ""];
  const foreign = Object.entries(SIGNATURES).filter(([name, parameters]) => !glsl.includes(`${name}(${parameters}`));
  const signatures = foreign.map(([name, parameters]) => `void ${name}(${parameters}) {}\n`).join("");
  const wgsl = glue(["translate"], signatures + before + START + glsl + after).split(START)[1];
  return stripped(after ? wgsl.slice(0, wgsl.lastIndexOf(after)) : wgsl);
}

/**
 * Each file's text by its name. A GLSL file that has no WGSL one beside it gets its translation.
 * @param {string} name The folder. @returns {Record<string, string>}
 */
export function shadersOf(name) {
  const folder = new URL(`../src/${name}/`, import.meta.url);
  const files = readdirSync(folder).filter((file) => /\.(glsl|wgsl)$/.test(file)).sort();
  const texts = Object.fromEntries(files.map((file) => [file, stripped(readFileSync(new URL(file, folder), "utf8"))]));
  for (const file of files.filter((it) => !UNTRANSLATED.test(`${name}/${it}`))) {
    texts[file.replace(/glsl$/, "wgsl")] ??= translated(`${name}/${file}`, texts[file]);
  }
  return texts;
}
