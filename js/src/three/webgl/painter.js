// How a WebGLRenderer draws the atlas of pictures.
import { Vector4, WebGLRenderTarget } from "three";
import { BRIGHTEST } from "../common/atlas.js";

/** The renderer's own clipping planes are not meant for the atlas. @param {{ fragmentShader: string }} shader @returns {void} */
function onBeforeCompile(shader) {
  shader.fragmentShader = shader.fragmentShader
    .replace("#include <clipping_planes_fragment>", "")
    .replace("#include <dithering_fragment>", `gl_FragColor = clamp(gl_FragColor, 0.0, ${BRIGHTEST}.0);`);
}

/** @param {import("three").WebGLRenderer} renderer @returns {import("../common/atlas.js").Painter} */
export function makePainter(renderer) {
  return {
    Target: /** @type {any} */ (WebGLRenderTarget),
    rowsRunDown: false,
    settings: () => ({ onBeforeCompile }),
    draw(scene, camera, target) {
      const { xr, info, state } = renderer;
      const gl = renderer.getContext();
      const [enabled, autoReset, scissorTest] = [xr.enabled, info.autoReset, gl.isEnabled(gl.SCISSOR_TEST)];
      const [viewport, scissor] = [gl.VIEWPORT, gl.SCISSOR_BOX].map((name) => new Vector4().fromArray(gl.getParameter(name) ?? []));
      const before = /** @type {const} */ ([renderer.getRenderTarget(), renderer.getActiveCubeFace(), renderer.getActiveMipmapLevel()]);
      xr.enabled = info.autoReset = false;
      try {
        renderer.setRenderTarget(target);
        renderer.render(scene, camera);
      } finally {
        [xr.enabled, info.autoReset] = [enabled, autoReset];
        // That brings back the target's own viewport and scissor, which the app may have set anew since.
        renderer.setRenderTarget(...before);
        state.viewport(viewport);
        state.scissor(scissor);
        state.setScissorTest(scissorTest);
      }
      // A pass that draws a mask locks the colours.
      return Boolean(gl.getParameter(gl.COLOR_WRITEMASK)?.[0]);
    },
  };
}
