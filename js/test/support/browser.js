// Headless Chromium on a software GPU.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, before } from "node:test";
import { chromium } from "playwright-core";
import { PACKAGE, serve } from "../../tools/serve.js";

const FLAGS = [
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--enable-unsafe-webgpu",
  "--use-webgpu-adapter=swiftshader",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
  const found = process.env.CHROMIUM ?? folders.flatMap((it) => names.map((name) => join(it, name))).find(existsSync);
  if (!found) throw new Error("no Chromium is on PATH; install it, or set CHROMIUM");
  return found;
}

/** Opens `url`. `problems` gathers the page's errors and warnings, and any request that would leave localhost. */
export async function openPage(url, options = {}) {
  const browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  const page = await browser.newPage(options);
  const problems = [];
  page.setDefaultTimeout(180_000);
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => {
    // Reading pixels back draws a remark on speed from the driver.
    if (["error", "warning"].includes(message.type()) && !message.text().includes("GPU stall")) problems.push(message.text());
  });
  await page.route(
    (target) => target.protocol.startsWith("http") && target.hostname !== "127.0.0.1",
    (route) => {
      problems.push(`the page asked for ${route.request().url()}`);
      return route.abort();
    },
  );
  await page.goto(url);
  return { page, problems, close: () => browser.close() };
}

/**
 * For one test file: returns `call(name, ...arguments)`, which runs that export of test/pages/`module`.js in the browser
 * and gives its result. Any error or warning on the page fails the call. `engines` chooses other versions: see
 * test/pages/index.html.
 */
export function inBrowser(module, engines = {}) {
  let server, opened;
  before(async () => {
    server = await serve(PACKAGE);
    opened = await openPage(`${server.url}test/pages/index.html?${new URLSearchParams(engines)}`);
  });
  after(async () => {
    await opened?.close();
    server?.close();
  });
  return async (name, ...values) => {
    const run = async ([path, name, values]) => (await import(path))[name](...values);
    const [outcome] = await Promise.allSettled([opened.page.evaluate(run, [`/test/pages/${module}.js`, name, values])]);
    const problems = opened.problems.splice(0).join("\n").slice(0, 4000);
    if (outcome.status === "rejected" || problems) throw new Error([outcome.reason?.message, problems].filter(Boolean).join("\n"));
    return outcome.value;
  };
}
