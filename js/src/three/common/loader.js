// Reads what the lights' `toJSON` writes. three.js's own loader gives plain rectangles for it.

/**
 * @param {typeof import("three").ObjectLoader} ObjectLoader @param {import("./types.js").LightClasses} classes
 * @returns {typeof import("three").ObjectLoader}
 */
export function defineLoader(ObjectLoader, classes) {
  return class AreaLightLoader extends ObjectLoader {
    /** @param {any[]} values The engine's declarations leave out the textures. @returns {import("three").Object3D} */
    parseObject(...values) {
      const [data, , , textures] = values;
      const object = Reflect.apply(super.parseObject, this, values);
      if (data.type !== "RectAreaLight") return object;
      if (data.map) Object.assign(object, { map: textures[data.map] ?? null });
      if (data.barnDoors) Object.assign(object, { barnDoors: { ...data.barnDoors } });
      if (!Object.hasOwn(classes, data.shape)) return object;

      // Without its children, which are moved and not copied.
      const children = [...object.children];
      const light = new classes[/** @type {keyof typeof classes} */ (data.shape)]().copy(object.clear());
      for (const child of children) light.add(child);
      return Object.assign(light, { uuid: object.uuid, radius: data.radius });
    }
  };
}
