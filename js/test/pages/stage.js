// The scene that every engine is measured on, and the measure. World space is right-handed, with y up.

/** Pixels a side. */
export const SIDE = 144;

/** The camera looks down -z at the origin, with this vertical field of view in degrees. */
export const CAMERA = { position: [0, 0, 30], fov: 12.5 };

/** White spheres of radius 1, with glTF's roughness and anisotropy. Their tangents run along their latitudes. */
export const SPHERES = [0.25, 0.45, 0.7].flatMap((roughness, row) =>
  [0, 0.5, 0.85].map((anisotropy, column) => ({ roughness, anisotropy, position: [2.1 * (column - 1), 2.1 * (1 - row), 0] })),
);

/** A rectangle that faces the origin: it shines towards cross(halfX, halfY). */
export const LIGHT = { centre: [6, 4, 8], halfX: [-2.8, 0, 2.1], halfY: [-0.45, 1.875, -0.6], radiance: 5 };

/** A light from the other side, and a large one from behind. */
export const SECOND_LIGHT = { centre: [-9, -3, 5], halfX: [1, 0, 1.8], halfY: [0, -1.5, 0], radiance: 6 };
export const BACK_LIGHT = { centre: [0, 8, -8], halfX: [8, 0, 0], halfY: [0, 4, 4], radiance: 5 };

/** The lights for broad lobes, such as sheen. Each faces the origin, from where the softbox is 80 degrees wide. */
export const BROAD_LIGHTS = {
  front: LIGHT,
  rim: { centre: [10, 0, 0], halfX: [0, 0, 2], halfY: [0, 3, 0], radiance: 5 },
  behind: { centre: [0, 6, -8], halfX: [3, 0, 0], halfY: [0, 1.6, 1.2], radiance: 5 },
  softbox: { centre: [0, 6.4, 4.8], halfX: [-6.7, 0, 0], halfY: [0, 4.02, -5.36], radiance: 1 },
};

/** The limits on the error, in percent: of each shading, of broad lobes, and of a light with a picture. */
export const LIMITS = { quick: 3, table: 4.5, precise: 1.5, broad: 8, picture: 12 };

/** A sphere's vertices, by glTF's conventions. With `mirrored`, u runs the other way, as on the mirrored half of a model. */
export function sphereVertices(mirrored) {
  const [sign, positions, uvs, tangents, indices] = [mirrored ? -1 : 1, [], [], [], []];
  for (let row = 0; row <= 32; row++) {
    for (let column = 0; column <= 64; column++) {
      const [phi, theta, at] = [Math.PI * (column / 32 - 1), (Math.PI * row) / 32, 65 * row + column];
      positions.push(Math.sin(theta) * Math.sin(phi), Math.cos(theta), Math.sin(theta) * Math.cos(phi));
      uvs.push(0.5 + sign * (column / 64 - 0.5), row / 32);
      tangents.push(sign * Math.cos(phi), 0, -sign * Math.sin(phi), sign);
      if (row < 32 && column < 64) indices.push(at, at + 65, at + 1, at + 1, at + 65, at + 66);
    }
  }
  return { positions, uvs, tangents, indices };
}

/** A smooth map of 64 x 64 in RGBA bytes. `colour` gives RGB in 0..1 for an angle along u and one along v. */
export function mapBytes(colour) {
  const texel = (_, at) => [...colour(((at % 64) * Math.PI) / 32, (Math.floor(at / 64) * Math.PI) / 32), 1];
  return Uint8Array.from(Array.from({ length: 64 * 64 }, texel).flat(), (value) => Math.round(255 * value));
}

/** The colours of a map of anisotropy, and of a normal map. */
export const swirl = (u, v) => [0.5 + 0.5 * Math.cos(u + v), 0.5 + 0.5 * Math.sin(u + v), 0.8 + 0.2 * Math.sin(v)];
export const bumps = (u, v) => [0.5 + 0.12 * Math.sin(4 * u), 0.5 + 0.12 * Math.sin(3 * v), 1];

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/**
 * The light as a grid of points. One with `intensity` is a point light that gives the irradiance intensity / distance^2
 * along the light's `normal`, and that times the cosine in any other direction.
 */
export function lightPoints({ centre, halfX, halfY, radiance }, across, up) {
  const normal = [0, 1, 2].map((at) => halfX[(at + 1) % 3] * halfY[(at + 2) % 3] - halfX[(at + 2) % 3] * halfY[(at + 1) % 3]);
  const quarterArea = Math.sqrt(dot(normal, normal));
  return Array.from({ length: across * up }, (_, index) => {
    const [x, y] = [(2 * (index % across) + 1) / across - 1, (2 * Math.floor(index / across) + 1) / up - 1];
    return {
      position: centre.map((value, at) => value + x * halfX[at] + y * halfY[at]),
      normal: normal.map((value) => value / quarterArea),
      intensity: (4 * quarterArea * radiance) / (across * up),
    };
  });
}

/** 100 x sum |picture - reference| / sum reference, over the colours of two arrays of linear RGBA. */
export function errorPercent(picture, reference) {
  if (picture.length !== reference.length) throw new Error(`${picture.length} values are compared with ${reference.length}`);
  let [miss, total] = [0, 0];
  reference.forEach((value, at) => {
    if (at % 4 === 3) return;
    miss += Math.abs(picture[at] - value);
    total += value;
  });
  if (!(total > 0 && Number.isFinite(miss))) throw new Error(`the reference sums to ${total}, and the miss to ${miss}`);
  return (100 * miss) / total;
}
