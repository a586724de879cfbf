// The parts of ../webgl/parts.js, from the build for WebGPU.
export {
  Data3DTexture, DataTexture, DoubleSide, HalfFloatType, LinearFilter, LinearMipmapLinearFilter, Mesh, MeshBasicMaterial,
  OrthographicCamera, PlaneGeometry, Scene,
} from "three/webgpu";
