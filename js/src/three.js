// The entry "ltcbake/three". Import maps name this path, so it stays.
export { installAreaLights, useIsotropicTables } from "./three/install.js";
export { DiskAreaLight, SphereAreaLight, TubeAreaLight } from "./three/lights.js";
export { DiskAreaLightHelper, RectAreaLightHelper, SphereAreaLightHelper, TubeAreaLightHelper } from "./three/helpers.js";
export { AreaLightLoader } from "./three/loader.js";

/** @typedef {import("./shared/options.js").Installation} Installation */
/** @typedef {import("./three-lights/types.js").BarnDoors} BarnDoors */
