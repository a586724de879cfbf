// The engine's own area lights, for the materials that keep them.
import { fromHalf } from "../shared/ktx.js";
import { resolveIsotropic } from "../shared/options.js";
import { warnOfStockLight } from "../shared/warn.js";

/** The side of the blank texture that the engine binds until it is given tables. */
const PLACEHOLDER_SIDE = 2;

/**
 * The two arrays that `app.setAreaLightLuts` takes.
 * @param {import("../shared/table.js").Table | string | URL} [table] @returns {Promise<number[][]>}
 */
export async function stockTables(table) {
  return (await resolveIsotropic(table)).map(({ texels }) => Array.from(texels, fromHalf));
}

/**
 * Gives the function that warns of a material that keeps the stock light. That light needs tables, so the first call
 * loads ours if the application has set none.
 * @param {import("playcanvas").AppBase} app @returns {typeof warnOfStockLight}
 */
export function stockKeeper(app) {
  // A destroyed application has no device.
  const lacksTables = () => app.graphicsDevice?.scope.resolve("areaLightsLutTex1").getValue()?.width === PLACEHOLDER_SIDE;
  const load = async () => {
    const [first, second] = await stockTables();
    if (!lacksTables()) return;
    app.setAreaLightLuts(first, second);
    app.renderNextFrame = true;
  };
  /** @type {Promise<void> | undefined} */
  let loading;
  return (material, kind, cause) => {
    warnOfStockLight(material, kind, cause);
    if (lacksTables()) loading ??= load().catch((error) => console.warn(`ltcbake: cannot load the stock light's tables: ${error}`));
  };
}
