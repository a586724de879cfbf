// Pictures for the key light.
import * as THREE from "three";

/** A visitor's image is shrunk to this many pixels on its longer side, which every GPU can hold. */
const LONGEST = 1024;

/** @param {number} width @param {number} height @param {(context: CanvasRenderingContext2D) => void} paint @returns {THREE.Texture} */
function painted(width, height, paint) {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  paint(/** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { alpha: false })));
  return Object.assign(new THREE.CanvasTexture(canvas), { colorSpace: THREE.SRGBColorSpace });
}

/** Six panes in a dark frame. @returns {THREE.Texture} */
export const stainedGlass = () =>
  painted(300, 180, (context) => {
    ["#ff4a3a", "#ffe066", "#58b4ff", "#ff9a3a", "#ffffff", "#48e08a"].forEach((colour, at) => {
      context.fillStyle = colour;
      context.fillRect(100 * (at % 3) + 4, 90 * Math.floor(at / 3) + 4, 92, 82);
    });
  });

/** @param {File} file @returns {Promise<THREE.Texture>} */
export async function loadPicture(file) {
  const image = await createImageBitmap(file).catch(() => {
    throw new Error(`${file.name} is not an image that this browser reads`);
  });
  const scale = Math.min(LONGEST / Math.max(image.width, image.height), 1);
  const [width, height] = [image.width, image.height].map((side) => Math.ceil(side * scale));
  const texture = painted(width, height, (context) => context.drawImage(image, 0, 0, width, height));
  image.close();
  return texture;
}
