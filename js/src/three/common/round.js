// The classes of the round lights. To the engine each is a RectAreaLight, so it is found, sorted and placed as one, and
// even keeps that `type`. The rectangle covers as much as the light does from its -z, and shapes.glsl gets the light back
// from it. A material that keeps the stock light is lit by that rectangle.

const ROOT_PI = Math.sqrt(Math.PI);

/** @param {typeof import("three").RectAreaLight} RectAreaLight @returns {import("./types.js").LightClasses} */
export function defineLights(RectAreaLight) {
  /** @type {any} Its fields become accessors. */
  const Base = RectAreaLight;

  class RoundAreaLight extends Base {
    /** @param {import("three").ColorRepresentation} [color] @param {number} [intensity] @param {number} [radius] */
    constructor(color, intensity, radius = 1) {
      super(color, intensity);
      this.radius = radius;
    }

    get width() { return this.radius * ROOT_PI; }
    set width(width) { this.radius = width / ROOT_PI; }
    get height() { return this.radius * ROOT_PI; }
    set height(height) { this.radius = height / ROOT_PI; }

    /** In lumens. @type {number} */
    get power() { return this.intensity * Math.PI * this.glowingArea; }
    set power(power) { Object.assign(this, { intensity: power / (Math.PI * this.glowingArea) }); }

    /** @param {RoundAreaLight} source @param {boolean} [recursive] @returns {this} */
    copy(source, recursive) {
      // RectAreaLight's own would copy the children even when asked not to.
      Object.getPrototypeOf(Base.prototype).copy.call(this, source, recursive);
      [this.height, this.width] = [source.height, source.width];
      this.radius = source.radius ?? this.radius;
      return this;
    }

    /** @param {object} [meta] @returns {object} */
    toJSON(meta) {
      const data = super.toJSON(meta);
      Object.assign(data.object, { shape: this.shape, radius: this.radius, width: this.width, height: this.height });
      return data;
    }
  }

  class DiskAreaLight extends RoundAreaLight {
    isDiskAreaLight = true;
    get shape() { return "disk"; }
    get glowingArea() { return Math.PI * this.radius ** 2; }
  }

  class SphereAreaLight extends RoundAreaLight {
    isSphereAreaLight = true;
    get shape() { return "sphere"; }
    get glowingArea() { return 4 * Math.PI * this.radius ** 2; }
  }

  class TubeAreaLight extends RoundAreaLight {
    isTubeAreaLight = true;

    /** @param {import("three").ColorRepresentation} [color] @param {number} [intensity] @param {number} [radius] @param {number} [length] */
    constructor(color, intensity, radius = 0.05, length = 1) {
      super(color, intensity, radius);
      this.length = length;
    }

    get width() { return this.length; }
    set width(width) { this.length = width; }
    get height() { return 2 * this.radius; }
    set height(height) { this.radius = height / 2; }
    get shape() { return "tube"; }
    get glowingArea() { return 2 * Math.PI * this.radius * (this.length + this.radius); }
  }

  return /** @type {any} */ ({ disk: DiskAreaLight, sphere: SphereAreaLight, tube: TubeAreaLight });
}
