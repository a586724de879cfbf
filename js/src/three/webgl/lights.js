// The round lights, on this entry's build of three.js.
import { RectAreaLight } from "three";
import { defineLights } from "../common/round.js";

const classes = defineLights(RectAreaLight);

/** @typedef {import("../common/types.js").DiskAreaLight} DiskAreaLight */
export const DiskAreaLight = classes.disk;

/** @typedef {import("../common/types.js").SphereAreaLight} SphereAreaLight */
export const SphereAreaLight = classes.sphere;

/** @typedef {import("../common/types.js").TubeAreaLight} TubeAreaLight */
export const TubeAreaLight = classes.tube;
