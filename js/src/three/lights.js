// The round lights, on this entry's build of three.js.
import { RectAreaLight } from "three";
import { defineLights } from "../three-lights/round.js";

const classes = defineLights(RectAreaLight);

/** @typedef {import("../three-lights/types.js").DiskAreaLight} DiskAreaLight */
export const DiskAreaLight = classes.disk;

/** @typedef {import("../three-lights/types.js").SphereAreaLight} SphereAreaLight */
export const SphereAreaLight = classes.sphere;

/** @typedef {import("../three-lights/types.js").TubeAreaLight} TubeAreaLight */
export const TubeAreaLight = classes.tube;
