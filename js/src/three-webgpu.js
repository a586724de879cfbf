// The entry "ltcbake/three-webgpu". Import maps name this path, so it stays.
export { installAreaLights, useIsotropicTables } from "./three/webgpu/install.js";
export { DiskAreaLight, SphereAreaLight, TubeAreaLight } from "./three/webgpu/lights.js";
export { DiskAreaLightHelper, RectAreaLightHelper, SphereAreaLightHelper, TubeAreaLightHelper } from "./three/webgpu/helpers.js";
export { AreaLightLoader, loadAreaLights } from "./three/webgpu/loader.js";
export { exportAreaLights } from "./three/common/gltf.js";

/** @typedef {import("./shared/options.js").Installation} Installation */
/** @typedef {import("./three/common/types.js").BarnDoors} BarnDoors */
