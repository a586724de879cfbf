// The parts of ../three/parts.js, from the build for WebGPU.
import { Data3DTexture, DataTexture, HalfFloatType, LinearFilter } from "three/webgpu";

export const PARTS = { Data3DTexture, DataTexture, HalfFloatType, LinearFilter };
