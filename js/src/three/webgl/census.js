// Finds the area lights of each render, in the order of the renderer's uniforms.
//
// A WebGLRenderer keeps its list to itself, and a second walk over the scene would cost every app. But its own walk asks
// each object that it will use whether it is a LOD, so rectangles, and nothing else, note that they were asked.
import { RectAreaLight } from "three";
import { shared, wrap } from "../../shared/wrap.js";
import { keepFeatures } from "../common/features.js";

/** @typedef {import("../common/features.js").Light} Light */

/** The list of the render that is walking its scene, if it is one that we follow. @type {Light[] | undefined} */
let asked;

const enterEngine = shared(() => {
  Object.defineProperty(RectAreaLight.prototype, "isLOD", {
    configurable: true,
    get: /** @this {Light} */ function () {
      asked?.push(this);
      return undefined;
    },
  });
  return [() => Reflect.deleteProperty(RectAreaLight.prototype, "isLOD"), ...keepFeatures(RectAreaLight)];
});

/** @param {Light} light @returns {number} The renderer puts the lights of a higher rank first. */
const rank = (light) => (light.castShadow ? 2 : 0) + (light.map ? 1 : 0);

/** @param {Light[]} lights @returns {Light[]} */
const sorted = (lights) => lights.sort((a, b) => rank(b) - rank(a));

/** @param {import("three").Object3D[]} roots @param {import("three").Camera} camera @returns {Light[]} */
function walk(roots, camera) {
  /** @type {Light[]} */
  const lights = [];
  for (const root of roots) {
    root.traverseVisible((object) => {
      if ("isRectAreaLight" in object && object.layers.test(camera.layers)) lights.push(/** @type {Light} */ (object));
    });
  }
  return lights;
}

/**
 * @param {import("three").WebGLRenderer} renderer
 * @param {(lights: Light[], frame?: number) => void} use Gets the lights of each render and compilation before any material
 *   does. When one ends it gets those of the one around it, or none. `frame` counts the outermost renders, and a
 *   compilation has none.
 * @returns {() => void} Ends this.
 */
export function takeCensus(renderer, use) {
  /** What `use` was given last. @type {Parameters<typeof use>} */
  let current = [[]];
  let [depth, frame] = [0, 0];

  /** @template T @param {() => T} inner @returns {T} */
  function within(inner) {
    const [outer, outerAsked] = [current, asked];
    if (depth++ === 0) frame++;
    try {
      return inner();
    } finally {
      depth--;
      asked = outerAsked;
      if (current !== outer) use(...(current = outer));
    }
  }

  /** @param {Light[]} lights @returns {void} */
  function begin(lights) {
    if (depth === 0) {
      // Another library has gone around our wrapper of `render`, so the end of this one will not be seen.
      use(sorted(lights), ++frame);
      queueMicrotask(() => use([]));
    } else if (lights.length > 0) {
      // One without area lights changes nothing. The engine makes such renders while it chooses a material's program.
      use(...(current = [sorted(lights), frame]));
    }
  }

  // The renderer gets its list of draws just before its walk, and turns to the shadows just after.
  const enterParts = () => [
    wrap(renderer.renderLists, "get", (_, inner) => {
      asked = [];
      return inner();
    }),
    wrap(renderer.shadowMap, "render", (_, inner) => {
      const lights = asked;
      asked = undefined;
      inner();
      if (lights) begin(lights);
    }),
  ];
  let leaveParts = enterParts();
  // It makes both parts anew when it gets a lost context back.
  const reenter = () => (leaveParts = enterParts());
  renderer.domElement.addEventListener("webglcontextrestored", reenter);

  const leave = [
    enterEngine(),
    wrap(renderer, "render", (_, inner) => within(inner)),
    wrap(renderer, "compile", (_, inner, scene, camera, target) =>
      within(() => {
        use(...(current = [sorted(walk([...new Set([target ?? scene, scene])], camera))]));
        return inner();
      }),
    ),
  ];
  return () => {
    renderer.domElement.removeEventListener("webglcontextrestored", reenter);
    for (const undo of [...leave, ...leaveParts]) undo();
  };
}
