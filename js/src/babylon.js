// The entry "ltcbake/babylon". Import maps name this path, so it stays.
export { installAreaLights, useIsotropicTables } from "./babylon/install.js";
