// For the tests: `node drive.js FOLDER VIEWS` opens the page on FOLDER's tables in headless Chromium, sets the
// controls of each view in the JSON array VIEWS, and saves the canvas as FOLDER/0.png, 1.png and so on.
// It also has the browser compile FOLDER's WGSL include. Any error or warning from the page fails it.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { serve } from "./serve.js";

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

/** @returns {string} */
function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
  const found = process.env.CHROMIUM ?? folders.flatMap((it) => names.map((name) => join(it, name))).find(existsSync);
  if (!found) throw new Error("no Chromium is on PATH; install it, or set CHROMIUM");
  return found;
}

/** Runs in the page. @param {string} code @returns {Promise<string[]>} */
async function compileWgsl(code) {
  const device = await (await navigator.gpu.requestAdapter())?.requestDevice();
  const info = await device?.createShaderModule({ code }).getCompilationInfo();
  return info?.messages.map((it) => `WGSL line ${it.lineNum}: ${it.message}`) ?? ["no WebGPU device"];
}

const folder = process.argv[2];
/** @type {Record<string, string | number>[]} */
const views = JSON.parse(process.argv[3]);
const browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
const { url, server } = await serve(folder, 0);
/** @type {string[]} */
const problems = [];
try {
  const page = await browser.newPage();
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => {
    // Reading the canvas back draws a remark on speed from the driver.
    if (["error", "warning"].includes(message.type()) && !message.text().includes("GPU stall")) problems.push(message.text());
  });
  await page.goto(url);
  await page.getByRole("status").filter({ hasNotText: "Loading" }).waitFor({ timeout: 120_000 });
  for (const [number, { mode, ...sliders }] of views.entries()) {
    for (const [name, value] of Object.entries(sliders)) await page.fill(`[name=${name}]`, String(value));
    await page.selectOption("[name=mode]", String(mode));
    const picture = await page.locator("canvas").evaluate((/** @type {HTMLCanvasElement} */ it) => it.toDataURL());
    writeFileSync(join(folder, `${number}.png`), Buffer.from(picture.split(",")[1], "base64"));
  }
  problems.push(...(await page.evaluate(compileWgsl, readFileSync(join(folder, "ltc_aniso.wgsl"), "utf8"))));
} finally {
  await browser.close();
  server.close();
}
if (problems.length > 0) throw new Error(problems.join("\n"));
