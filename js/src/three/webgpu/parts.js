// The parts of ../webgl/parts.js, from the build for WebGPU.
import {
  Data3DTexture, DataTexture, DoubleSide, HalfFloatType, LinearFilter, LinearMipmapLinearFilter, Mesh, MeshBasicMaterial,
  OrthographicCamera, PlaneGeometry, Scene,
} from "three/webgpu";

export const PARTS = {
  Data3DTexture, DataTexture, DoubleSide, HalfFloatType, LinearFilter, LinearMipmapLinearFilter, Mesh, MeshBasicMaterial,
  OrthographicCamera, PlaneGeometry, Scene,
};
