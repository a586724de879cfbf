// The loader of what the lights' `toJSON` writes, on this entry's build of three.js.
import { ObjectLoader } from "three/webgpu";
import { defineLoader } from "../common/loader.js";
import { DiskAreaLight, SphereAreaLight, TubeAreaLight } from "./lights.js";

/** An ObjectLoader that also restores round lights, and a rectangle's map and barn doors. */
export const AreaLightLoader = defineLoader(ObjectLoader, { disk: DiskAreaLight, sphere: SphereAreaLight, tube: TubeAreaLight });
