// The entry "ltcbake/playcanvas". Import maps name this path, so it stays.
export { installAreaLights, useIsotropicTables } from "./playcanvas/install.js";

/** @typedef {import("./shared/options.js").Installation} Installation */
