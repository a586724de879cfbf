// The lights' helpers, on this entry's build of three.js. They are one class, which draws any of the lights.
import {
  BufferGeometry, CircleGeometry, CylinderGeometry, Group, LineBasicMaterial, LineSegments, Mesh, MeshBasicMaterial,
  PlaneGeometry, SphereGeometry, Vector3,
} from "three/webgpu";
import { defineHelper } from "../common/helper.js";

const Helper = defineHelper({
  BufferGeometry, CircleGeometry, CylinderGeometry, Group, LineBasicMaterial, LineSegments, Mesh, MeshBasicMaterial,
  PlaneGeometry, SphereGeometry, Vector3,
});

/** @typedef {import("../common/types.js").AreaLightHelper} RectAreaLightHelper */
export const RectAreaLightHelper = Helper;

/** @typedef {import("../common/types.js").AreaLightHelper} DiskAreaLightHelper */
export const DiskAreaLightHelper = Helper;

/** @typedef {import("../common/types.js").AreaLightHelper} SphereAreaLightHelper */
export const SphereAreaLightHelper = Helper;

/** @typedef {import("../common/types.js").AreaLightHelper} TubeAreaLightHelper */
export const TubeAreaLightHelper = Helper;
