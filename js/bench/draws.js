// The JavaScript time of a frame, with each plug-in and without. Arguments choose the entries; the default is all.
//
// bench/ENTRY.js exports `makeApp({ rectangles, installed })`, which builds 500 meshes of 50 materials on a tiny canvas.
// It gives `{ frame, finish }`: one draws a frame, and the other waits for the GPU.
import { openPage } from "../test/support/browser.js";
import { PACKAGE, serve } from "../tools/serve.js";

const ENTRIES = ["three", "three-webgpu", "babylon", "playcanvas"];
const [WARM_UP, ROUNDS, FRAMES] = [5, 21, 10];

/**
 * Each app has a browser of its own, since a plug-in may change what an engine's instances share.
 * @param {string} url @param {string} entry @param {{ rectangles: boolean, installed: boolean }} options
 * @returns {Promise<{ time: () => Promise<number>, close: () => Promise<void> }>} `time` gives the milliseconds a frame.
 */
async function start(url, entry, options) {
  const { page, problems, close } = await openPage(`${url}test/pages/index.html`);
  const app = await page.evaluateHandle(async ({ entry, options }) => (await import(`/bench/${entry}.js`)).makeApp(options), { entry, options });
  const time = async () => {
    const milliseconds = await app.evaluate(async ({ frame, finish }, frames) => {
      let sum = 0;
      for (let count = 0; count < frames; count++) {
        const before = performance.now();
        frame();
        sum += performance.now() - before;
        await finish();
      }
      return sum / frames;
    }, FRAMES);
    if (problems.length > 0) throw new Error(problems.join("\n"));
    return milliseconds;
  };
  return { time, close };
}

const server = await serve(PACKAGE);
console.log("entry         rectangles  stock, ms  ltcbake, ms  ratio");
for (const entry of process.argv.length > 2 ? process.argv.slice(2) : ENTRIES) {
  for (const rectangles of [false, true]) {
    const apps = await Promise.all([false, true].map((installed) => start(server.url, entry, { rectangles, installed })));
    // The apps take turns, so that a machine's drift treats both alike.
    /** @type {number[][]} */
    const times = [[], []];
    for (let round = 0; round < WARM_UP + ROUNDS; round++) for (const at of [0, 1]) times[at].push(await apps[at].time());
    const [stock, ours] = times.map((rounds) => rounds.slice(WARM_UP).sort((a, b) => a - b)[ROUNDS >> 1]);
    const cells = [stock, ours, ours / stock].map((value, at) => value.toFixed(2).padStart([9, 13, 7][at]));
    console.log(entry.padEnd(14) + (rectangles ? "yes" : "no").padEnd(12) + cells.join(""));
    await Promise.all(apps.map((app) => app.close()));
  }
}
server.close();
