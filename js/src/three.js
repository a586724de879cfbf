// The entry "ltcbake/three". Import maps name this path, so it stays.
export { installAreaLights, useIsotropicTables } from "./three/webgl/install.js";
export { DiskAreaLight, SphereAreaLight, TubeAreaLight } from "./three/webgl/lights.js";
export { DiskAreaLightHelper, RectAreaLightHelper, SphereAreaLightHelper, TubeAreaLightHelper } from "./three/webgl/helpers.js";
export { AreaLightLoader, loadAreaLights } from "./three/webgl/loader.js";
export { exportAreaLights } from "./three/common/gltf.js";

/** @typedef {import("./shared/options.js").Installation} Installation */
/** @typedef {import("./three/common/types.js").BarnDoors} BarnDoors */
