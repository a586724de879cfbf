// The entry "ltcbake/three". Import maps name this path, so it stays.
export { installAreaLights, useIsotropicTables } from "./three/install.js";

/** @typedef {import("./shared/options.js").Installation} Installation */
