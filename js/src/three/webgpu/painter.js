// How a WebGPURenderer draws the atlas of pictures.
import * as THREE from "three/webgpu";
import { BRIGHTEST } from "../common/atlas.js";
import { tsl } from "./nodes.js";

/** @param {THREE.WebGPURenderer} renderer @returns {import("../common/atlas.js").Painter} */
export function makePainter(renderer) {
  const [plainContext, outputNode] = [tsl.context(), tsl.output.clamp(0, BRIGHTEST)];
  return {
    Target: THREE.RenderTarget,
    rowsRunDown: "isWebGPUBackend" in renderer.backend,
    // On WebGL the renderer would give a video the shader of a still picture, which does not decode sRGB.
    settings: (map) => ({ outputNode, customProgramCacheKey: () => `ltcbake atlas ${"isVideoTexture" in map} ${map.colorSpace}` }),
    draw(scene, camera, target) {
      const { xr, info, contextNode } = renderer;
      const [enabled, draws] = [xr.enabled, info.render.drawCalls];
      const state = THREE.RendererUtils.resetRendererState(renderer, /** @type {any} */ ({}));
      // A pass's context may hold ambient occlusion, which would darken the pictures.
      [xr.enabled, renderer.contextNode] = [false, plainContext];
      try {
        renderer.setRenderTarget(target);
        renderer.render(scene, camera);
      } finally {
        [xr.enabled, renderer.contextNode] = [enabled, contextNode];
        THREE.RendererUtils.restoreRendererState(renderer, state);
      }
      // During `compileAsync` it only compiles.
      return info.render.drawCalls >= draws + scene.children.length;
    },
  };
}
