// What the plug-ins share. Each engine has an entry of its own, such as `ltcbake/three`.
export { LtcbakeError } from "./shared/error.js";
export { loadTable } from "./shared/folder.js";
export { builtInIsotropicTable, builtInTable } from "./shared/table.js";

/** @typedef {import("./shared/table.js").Table} Table */
/** @typedef {import("./shared/table.js").Texture} Texture */
/** @typedef {import("./shared/options.js").Options} Options */
/** @typedef {import("./shared/options.js").Installation} Installation */
/** @typedef {import("./shared/options.js").Shading} Shading */
