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
  // No request leaves the machine. Intercepting each to that end would slow the thousand modules of an engine.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  "--no-proxy-server",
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
  page.on("request", (request) => {
    if (/^https?:(?!\/\/127\.0\.0\.1[:/])/.test(request.url())) problems.push(`the page asked for ${request.url()}`);
  });
  await page.goto(url);
  return { page, problems, close: () => browser.close() };
}

/** As `openPage`, for a path in a folder that is served until `close()`. */
export async function openFolder(folder, path, options) {
  const server = await serve(folder);
  const opened = await openPage(server.url + path, options).catch((error) => (server.close(), Promise.reject(error)));
  return { ...opened, close: () => opened.close().finally(server.close) };
}

/**
 * For one test file: returns `call(name, ...arguments)`, which runs that export of test/pages/`module`.js in the browser
 * and gives its result. Any error or warning on the page fails the call. `engines` chooses other versions: see
 * test/pages/index.html. `call.collectGarbage()` has the page do that.
 */
export function inBrowser(module, engines = {}) {
  let opened;
  before(async () => (opened = await openFolder(PACKAGE, `test/pages/index.html?${new URLSearchParams(engines)}`)));
  after(() => opened?.close());
  const call = async (name, ...values) => {
    const run = async ([path, name, values]) => (await import(path))[name](...values);
    const [outcome] = await Promise.allSettled([opened.page.evaluate(run, [`/test/pages/${module}.js`, name, values])]);
    const problems = opened.problems.splice(0).join("\n").slice(0, 4000);
    if (outcome.status === "rejected" || problems) throw new Error([outcome.reason?.message, problems].filter(Boolean).join("\n"));
    return outcome.value;
  };
  return Object.assign(call, { collectGarbage: () => opened.page.requestGC() });
}
