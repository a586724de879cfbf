// The entry "ltcbake/playcanvas". Import maps name this path, so it stays.
export { installAreaLights, useIsotropicTables } from "./playcanvas/install.js";
export { instantiateWithAreaLights } from "./playcanvas/gltf.js";

/** @typedef {import("./shared/options.js").Installation} Installation */
