// Runs the Rust programs. Cargo builds this repository's, unless the environment names one in LTCBAKE or LTCBAKE_GLUE.
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
let isBuilt = false;

/** @param {string} name In Cargo's output. @returns {string} Its path. */
function built(name) {
  // With the example, this is the build that `cargo test` makes, so after that it costs nothing.
  if (!isBuilt) execFileSync("cargo", ["build", "--locked", "--quiet", "--bins", "--example", "glue"], { cwd: ROOT, stdio: "inherit" });
  isBuilt = true;
  return resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "debug", name);
}

/** @param {string} variable @param {string} name @returns {(values: string[], input?: string) => string} From arguments to standard output. */
const program = (variable, name) => (values, input = "") =>
  execFileSync(process.env[variable] || built(name), values, { input, encoding: "utf8", stdio: ["pipe", "pipe", "inherit"] });

export const ltcbake = program("LTCBAKE", "ltcbake");
export const glue = program("LTCBAKE_GLUE", "examples/glue");
