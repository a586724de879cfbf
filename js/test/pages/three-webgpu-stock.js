// The stock light of the WebGPURenderer. Importing this sets up its tables.
import * as THREE from "three/webgpu";
import { RectAreaLightTexturesLib } from "three/addons/lights/RectAreaLightTexturesLib.js";

export const stockTables = RectAreaLightTexturesLib.init();
export const stockMethod = THREE.PhysicalLightingModel.prototype.directRectArea;
THREE.RectAreaLightNode.setLTC(stockTables);
