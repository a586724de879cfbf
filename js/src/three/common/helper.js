// The object that draws a light: its glowing surface, with any picture, and the lines of a flat one and of its doors.
import { doorsOf, pictureOf, shapeOf } from "./features.js";

/** @typedef {import("./features.js").Light} Light */
/**
 * @typedef {Pick<typeof import("three"), "BufferGeometry" | "CircleGeometry" | "CylinderGeometry" | "Group" |
 *   "LineBasicMaterial" | "LineSegments" | "Mesh" | "MeshBasicMaterial" | "PlaneGeometry" | "SphereGeometry" | "Vector3">} Parts
 */

const SEGMENTS = 48;

/** The ends of the lines that show a light from its dark side. @param {Light} light @returns {number[][]} */
function linesOf(light) {
  const ring = (/** @type {number[][]} */ points) => points.flatMap((point, at) => [point, points[(at + 1) % points.length]]);
  const shape = shapeOf(light);
  if (shape === "disk") {
    const [radius, step] = [light.width / Math.sqrt(Math.PI), (2 * Math.PI) / SEGMENTS];
    return ring(Array.from({ length: SEGMENTS }, (_, at) => [radius * Math.cos(at * step), radius * Math.sin(at * step), 0]));
  }
  if (shape !== "rectangle") return [];
  const { angle, length } = doorsOf(light) ?? { angle: 0, length: 0 };
  const [face, mouth] = [0, length].map((reach) => {
    const [x, y] = [light.width, light.height].map((side) => Math.max(side / 2 + reach * Math.sin(angle), 0));
    return [[x, y], [-x, y], [-x, -y], [x, -y]].map((corner) => [...corner, -reach * Math.max(Math.cos(angle), 0)]);
  });
  return [...ring(face), ...(length > 0 ? [...ring(mouth), ...face.flatMap((corner, at) => [corner, mouth[at]])] : [])];
}

/** @param {Parts} three @param {Light} light @returns {import("three").BufferGeometry} */
function surfaceOf(three, light) {
  const { width, height } = light;
  const radius = width / Math.sqrt(Math.PI);
  return {
    rectangle: () => new three.PlaneGeometry(width, height).rotateY(Math.PI),
    disk: () => new three.CircleGeometry(radius, SEGMENTS).rotateY(Math.PI),
    sphere: () => new three.SphereGeometry(radius, SEGMENTS, SEGMENTS / 2),
    tube: () => new three.CylinderGeometry(height / 2, height / 2, width, SEGMENTS / 2).rotateZ(Math.PI / 2),
  }[shapeOf(light)]();
}

/** @param {Parts} three @returns {import("./types.js").HelperClass} */
export function defineHelper(three) {
  return class AreaLightHelper extends three.Group {
    #surface = new three.Mesh(undefined, new three.MeshBasicMaterial({ fog: false }));
    #lines = new three.LineSegments(undefined, new three.LineBasicMaterial({ fog: false }));
    #inverse = this.matrix.clone();
    /** The sizes that the geometries were made for. */
    #sizes = "";
    outline = true;

    /** @param {Light} light @param {import("three").ColorRepresentation} [color] */
    constructor(light, color) {
      super();
      this.light = light;
      this.color = color;
      this.#surface.layers = this.#lines.layers = this.layers;
      this.add(this.#surface, this.#lines);
    }

    /** The engine calls this before it draws or measures an object. @returns {void} */
    updateMatrix() {
      const { parent, matrix } = this;
      // Cloning a light clones its helper, which then follows the clone.
      if (parent && "isRectAreaLight" in parent) this.light = /** @type {Light} */ (parent);
      if (!this.light) return;
      this.#reshape();
      this.#recolour();
      this.#surface.visible = this.light.visible;
      this.#lines.visible = this.outline && this.#lines.geometry.attributes.position.count > 0;
      // It may come before its light in the scene. Like the light, it ignores scale.
      this.light.updateWorldMatrix(true, false);
      matrix.extractRotation(this.light.matrixWorld).copyPosition(this.light.matrixWorld);
      if (parent) matrix.premultiply(this.#inverse.copy(parent.matrixWorld).invert());
      this.matrixWorldNeedsUpdate = true;
    }

    /** @returns {void} */
    #reshape() {
      const { light } = this;
      const doors = doorsOf(light);
      const sizes = [shapeOf(light), light.width, light.height, doors?.angle, doors?.length].join();
      if (sizes === this.#sizes) return;
      this.#sizes = sizes;
      for (const { geometry } of [this.#surface, this.#lines]) geometry.dispose();
      const points = linesOf(light).map((point) => new three.Vector3().fromArray(point));
      this.#surface.geometry = surfaceOf(three, light);
      this.#lines.geometry = new three.BufferGeometry().setFromPoints(points);
    }

    /** @returns {void} */
    #recolour() {
      const { material } = this.#surface;
      const { color } = material;
      if (this.color === undefined) {
        color.copy(this.light.color).multiplyScalar(this.light.intensity);
      } else {
        color.set(this.color);
      }
      // A screen clips each channel by itself, which would change the lines' hue.
      this.#lines.material.color.copy(color).multiplyScalar(1 / Math.max(color.r, color.g, color.b, 1));
      const map = pictureOf(this.light) ?? null;
      if (map !== material.map) Object.assign(material, { map, needsUpdate: true });
    }

    /** @param {this} source @returns {this} */
    copy(source) {
      return Object.assign(super.copy(source, false), { light: source.light, color: source.color, outline: source.outline });
    }

    /** @returns {void} */
    dispose() {
      for (const { geometry, material } of [this.#surface, this.#lines]) for (const part of [geometry, material]) part.dispose();
    }
  };
}
