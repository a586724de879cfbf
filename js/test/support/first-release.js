// A table from the first release, where the browser can fetch it.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { PACKAGE } from "../../tools/serve.js";

/** Test files run side by side, so each unpacks its own. */
const SERVED = `node_modules/.cache/first-release/${basename(process.argv[1])}`;

/** A manifest's URL. Its include is real, in both languages, but its fit is constants, so its highlights are wrong. */
export function firstReleaseTable(folder = "compact") {
  const cwd = join(PACKAGE, SERVED);
  mkdirSync(cwd, { recursive: true });
  execFileSync("tar", ["-xzf", join(PACKAGE, "../tests/fixtures/format-1.tar.gz"), folder], { cwd });
  return `/${SERVED}/${folder}/${readdirSync(join(cwd, folder)).find((name) => name.endsWith(".json"))}`;
}
