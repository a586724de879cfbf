// The loaders of saved lights, on this entry's build of three.js.
import { ObjectLoader, RectAreaLight } from "three/webgpu";
import { defineGltfLoader } from "../common/gltf.js";
import { defineLoader } from "../common/loader.js";
import { DiskAreaLight, SphereAreaLight, TubeAreaLight } from "./lights.js";

/** An ObjectLoader that also restores round lights, and a rectangle's map and barn doors. */
export const AreaLightLoader = defineLoader(ObjectLoader, { disk: DiskAreaLight, sphere: SphereAreaLight, tube: TubeAreaLight });

/** For `loader.register(loadAreaLights)` on a GLTFLoader: reads the rectangles and disks of EXT_lights_area. */
export const loadAreaLights = defineGltfLoader(RectAreaLight, DiskAreaLight);
