// The JavaScript time of a frame, with each plug-in and without. Arguments choose the entries; the default is all.
//
// bench/ENTRY.js exports `makeApp({ rectangles, installed })`, which builds 500 meshes of 50 materials on a tiny canvas.
// It gives `{ frame, finish }`: one draws a frame, and the other waits for the GPU.
import { openPage } from "../test/support/browser.js";
import { PACKAGE, serve } from "../tools/serve.js";

const ENTRIES = ["three", "three-webgpu", "babylon", "playcanvas"];
const [RACES, WARM_UP, ROUNDS, FRAMES] = [3, 10, 21, 10];

/**
 * Each app has a browser of its own, since a plug-in may change what an engine's instances share.
 * @param {string} url @param {string} entry @param {{ rectangles: boolean, installed: boolean }} options
 * @returns {Promise<{ time: () => Promise<number>, close: () => Promise<void> }>} `time` gives the milliseconds a frame.
 */
async function start(url, entry, options) {
  const { page, problems, close } = await openPage(`${url}test/pages/index.html`);
  const app = await page.evaluateHandle(async ({ entry, options }) => (await import(`/bench/${entry}.js`)).makeApp(options), { entry, options });
  // The software GPU shares the cores, so the clock is the processor time of the page's thread.
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const seconds = async () => (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "ThreadTime")?.value ?? NaN;
  const time = async () => {
    const before = await seconds();
    await app.evaluate(async ({ frame, finish }, frames) => {
      for (let count = 0; count < frames; count++) frame();
      await finish();
    }, FRAMES);
    if (problems.length > 0) throw new Error(problems.join("\n"));
    return (1000 * ((await seconds()) - before)) / FRAMES;
  };
  return { time, close };
}

/** @param {string} url @param {string} entry @param {boolean} rectangles @returns {Promise<number[]>} The median rounds without and with the plug-in. */
async function race(url, entry, rectangles) {
  const apps = await Promise.all([false, true].map((installed) => start(url, entry, { rectangles, installed })));
  // The apps take turns, so that a machine's drift treats both alike.
  /** @type {number[][]} */
  const times = [[], []];
  for (let round = 0; round < WARM_UP + ROUNDS; round++) for (const at of [0, 1]) times[at].push(await apps[at].time());
  await Promise.all(apps.map((app) => app.close()));
  return times.map((rounds) => rounds.slice(WARM_UP).sort((a, b) => a - b)[ROUNDS >> 1]);
}

const server = await serve(PACKAGE);
console.log("entry         rectangles  stock, ms  ltcbake, ms  ratio");
for (const entry of process.argv.length > 2 ? process.argv.slice(2) : ENTRIES) {
  for (const rectangles of [false, true]) {
    // One browser can be a third slower than the next for its whole life, so the middle race counts.
    const races = [];
    for (let count = 0; count < RACES; count++) races.push(await race(server.url, entry, rectangles));
    const [stock, ours] = races.sort((a, b) => a[1] / a[0] - b[1] / b[0])[RACES >> 1];
    const cells = [stock, ours, ours / stock].map((value, at) => value.toFixed(2).padStart([9, 13, 7][at]));
    console.log(entry.padEnd(14) + (rectangles ? "yes" : "no").padEnd(12) + cells.join(""));
  }
}
server.close();
