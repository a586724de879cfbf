// Runs the Rust tool. The environment variable LTCBAKE names its binary. Without it, Cargo builds this repository's.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const MANIFEST = fileURLToPath(new URL("../../Cargo.toml", import.meta.url));

/** @param {string[]} values Its arguments. @param {string} [input] @returns {string} Its standard output. */
export function ltcbake(values, input = "") {
  const [program, ...before] = process.env.LTCBAKE
    ? [process.env.LTCBAKE]
    : ["cargo", "run", "--manifest-path", MANIFEST, "--release", "--locked", "--quiet", "--"];
  return execFileSync(program, [...before, ...values], { input, encoding: "utf8", stdio: ["pipe", "pipe", "inherit"] });
}
