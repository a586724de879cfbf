// three.js's nodes, with the types that this folder gives them.
import * as THREE from "three/webgpu";

/**
 * Any node. The engine's declarations leave out much of what a lighting model holds.
 * @typedef {any} Node
 */

/**
 * What the engine gives `directRectArea`, in view space.
 * @typedef {Record<"lightNode" | "lightColor" | "lightPosition" | "halfWidth" | "halfHeight" | "reflectedLight", Node>} LightData
 */

/** @type {Record<string, Node>} */
export const tsl = THREE.TSL;
