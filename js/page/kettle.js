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

/** @returns {{ model: THREE.Group, metals: THREE.MeshPhysicalMaterial[] }} The metals are what the sliders change. */
export function makeKettle() {
  const [brass, steel] = [0xf2d08c, 0xc9ced6].map((color) => new THREE.MeshPhysicalMaterial({ color, metalness: 1, side: THREE.DoubleSide }));
  const lacquer = new THREE.MeshPhysicalMaterial({ color: 0x40140c, roughness: 0.5, clearcoat: 1, clearcoatRoughness: 0.08 });
  /** @type {[THREE.BufferGeometry, THREE.Material][]} */
  const parts = [
    [spun([[0.72, 0], [0.95, 0.14], [1.02, 0.45], [0.88, 0.88], [0.55, 1.17], [0.44, 1.2]]), brass],
    [spun([[0.48, 1.18], [0.46, 1.24], [0.3, 1.31], [0.001, 1.35]]), steel],
    [spout(), brass],
    [spun([[2, 0], [0.001, 0]]), steel],
    [spun([[2.02, -0.12], [2.05, -0.06], [2, 0]]), steel],
    [new THREE.SphereGeometry(0.11, 48, 24).translate(0, 1.43, 0), lacquer],
    [new THREE.TorusGeometry(0.68, 0.06, 24, 96, Math.PI).translate(0, 1.05, 0).scale(1, 1.02, 1), lacquer],
  ];
  const model = new THREE.Group();
  for (const [geometry, material] of parts) {
    geometry.computeTangents();
    model.add(new THREE.Mesh(geometry, material));
  }
  return { model, metals: [brass, steel] };
}
