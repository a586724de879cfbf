// What the plug-ins share. Each engine has an entry of its own, such as `ltcbake/three`.
export { LtcbakeError } from "./error.js";
export { loadTable } from "./folder.js";
export { builtInIsotropicTable, builtInTable } from "./table.js";

/** @typedef {import("./table.js").Table} Table */
/** @typedef {import("./table.js").Texture} Texture */
/** @typedef {import("./options.js").Options} Options */
/** @typedef {import("./options.js").Installation} Installation */
