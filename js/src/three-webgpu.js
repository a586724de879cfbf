// The entry "ltcbake/three-webgpu". Import maps name this path, so it stays.
export { installAreaLights, useIsotropicTables } from "./three-webgpu/install.js";

/** @typedef {import("./shared/options.js").Installation} Installation */
