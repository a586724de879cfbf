// The page's own model: a kettle on a turned plate. Both are spun, so their tangents run around the axis.
import * as THREE from "three";

/**
 * A surface of revolution through points of radius and height.
 * @param {[number, number][]} points @returns {THREE.BufferGeometry}
 */
function spun(points) {
  const profile = new THREE.SplineCurve(points.map(([radius, height]) => new THREE.Vector2(radius, height)));
  return new THREE.LatheGeometry(profile.getPoints(points.length > 2 ? 64 : 8), 160);
}

/** @returns {THREE.BufferGeometry} */
function spout() {
  const points = [[0.7, 0.35], [1.12, 0.5], [1.3, 0.9], [1.55, 1.15]];
  return new THREE.TubeGeometry(new THREE.CatmullRomCurve3(points.map(([x, y]) => new THREE.Vector3(x, y, 0))), 48, 0.1, 32);
}

/** The colours of the kettle and of the plate, and their sheen. */
const FINISHES = {
  metal: [{ color: 0xf2d08c }, { color: 0xc9ced6 }],
  plastic: [{ color: 0xb8281c }, { color: 0x24272c }],
  velvet: [{ color: 0x30060f, sheenColor: 0xff6f8a }, { color: 0x0a1228, sheenColor: 0x7fa4ff }],
};

/** @typedef {{ finish: keyof typeof FINISHES, roughness: number, anisotropy: number, anisotropyRotation: number }} Look */

/** @param {THREE.MeshPhysicalMaterial[]} materials @param {Look} look @returns {void} */
function dress(materials, { finish, roughness, anisotropy, anisotropyRotation }) {
  const values = {
    metal: { metalness: 1, roughness, anisotropy, anisotropyRotation },
    plastic: { roughness },
    // Under 0.3, sheen shrinks to a line on the outline.
    velvet: { roughness: 1, specularIntensity: 0.2, sheen: 1, sheenRoughness: 0.3 + 0.7 * roughness },
  }[finish];
  materials.forEach((material, at) => material.setValues({ metalness: 0, anisotropy: 0, specularIntensity: 1, sheen: 0, ...values, ...FINISHES[finish][at] }));
}

/** @returns {{ model: THREE.Group, dress: (look: Look) => void }} */
export function makeKettle() {
  const [body, trim] = [0, 1].map(() => new THREE.MeshPhysicalMaterial({ side: THREE.DoubleSide }));
  const lacquer = new THREE.MeshPhysicalMaterial({ color: 0x40140c, roughness: 0.5, clearcoat: 1, clearcoatRoughness: 0.08 });
  /** @type {[THREE.BufferGeometry, THREE.Material][]} */
  const parts = [
    [spun([[0.72, 0], [0.95, 0.14], [1.02, 0.45], [0.88, 0.88], [0.55, 1.17], [0.44, 1.2]]), body],
    [spun([[0.48, 1.18], [0.46, 1.24], [0.3, 1.31], [0.001, 1.35]]), trim],
    [spout(), body],
    [spun([[2, 0], [0.001, 0]]), trim],
    [spun([[2.02, -0.12], [2.05, -0.06], [2, 0]]), trim],
    [new THREE.SphereGeometry(0.11, 48, 24).translate(0, 1.43, 0), lacquer],
    [new THREE.TorusGeometry(0.68, 0.06, 24, 96, Math.PI).translate(0, 1.05, 0).scale(1, 1.02, 1), lacquer],
  ];
  const model = new THREE.Group();
  for (const [geometry, material] of parts) {
    geometry.computeTangents();
    model.add(new THREE.Mesh(geometry, material));
  }
  return { model, dress: (look) => dress([body, trim], look) };
}
