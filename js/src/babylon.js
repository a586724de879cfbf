// The entry "ltcbake/babylon". Import maps name this path, so it stays.
export { installAreaLights, useIsotropicTables } from "./babylon/install.js";

/** @typedef {import("./shared/options.js").Installation} Installation */
