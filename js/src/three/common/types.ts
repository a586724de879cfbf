// The types of the lights. They are here because comments cannot add members to three.js's own class.
import type { ColorRepresentation, Group, Object3D, RectAreaLight, Texture } from "three";

/** Four joined doors around a rectangle. */
export interface BarnDoors {
  /** In radians from the direction of the light. 0 makes a box. */
  angle: number;
  /** In scene units. */
  length: number;
}

declare module "three" {
  interface RectAreaLight {
    /** With ltcbake, a picture that multiplies the light's colour. It reads the right way round from the lit side. */
    map?: Texture | null;
    /** With ltcbake, doors that narrow the light. */
    barnDoors?: BarnDoors | null;
  }
}

export type Shape = "rectangle" | "disk" | "sphere" | "tube";

export interface RoundAreaLight extends RectAreaLight {
  readonly shape: Shape;
  radius: number;
}

/** A disk that shines along its own -z, as a RectAreaLight does, so `lookAt` aims it. */
export interface DiskAreaLight extends RoundAreaLight {
  readonly isDiskAreaLight: true;
}

/** A ball that glows all round. */
export interface SphereAreaLight extends RoundAreaLight {
  readonly isSphereAreaLight: true;
}

/** A cylinder along its own x that glows all round, and at its ends. */
export interface TubeAreaLight extends RoundAreaLight {
  readonly isTubeAreaLight: true;
  length: number;
}

/** Intensities are in nits. */
export interface LightClasses {
  disk: new (color?: ColorRepresentation, intensity?: number, radius?: number) => DiskAreaLight;
  sphere: new (color?: ColorRepresentation, intensity?: number, radius?: number) => SphereAreaLight;
  tube: new (color?: ColorRepresentation, intensity?: number, radius?: number, length?: number) => TubeAreaLight;
}

/** Draws a light's glowing surface and its outline. Add it to the light or to the scene. It follows the light by itself. */
export interface AreaLightHelper extends Group {
  light: RectAreaLight;
  /** In place of the light's own. */
  color?: ColorRepresentation;
  /** Whether it draws the lines of a flat light and its doors. It starts as true. */
  outline: boolean;
  dispose(): void;
}

export type HelperClass = new (light: RectAreaLight, color?: ColorRepresentation) => AreaLightHelper;

export interface GltfLoaderPlugin {
  name: string;
  createNodeAttachment(node: number): Promise<Object3D> | null;
}

export interface GltfExporterPlugin {
  beforeParse(): void;
  writeNode(object: Object3D, node: object): void;
  afterParse(): void;
}
