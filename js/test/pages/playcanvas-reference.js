// The picture to match: the engine's own function for a clustered point light, called for a grid of points on each light.
import * as pc from "playcanvas";
import { changeMaterials } from "./playcanvas-scene.js";

const vec3 = (values) => `vec3(${values.map((value) => value.toFixed(6))})`;

// For each shape, a point's offset from the centre and the area that it shows along `to`, were it the whole light. `at`
// is in a square grid, and `along` and `turn` make a sunflower's spiral.
const SHAPES = {
  rectangle: ["at.x * x + at.y * y", "4.0 * abs(dot(cross(x, y), normalize(to)))"],
  disk: ["sqrt(along) * (cos(turn) * x + sin(turn) * y)", "3.141593 * abs(dot(cross(x, y), normalize(to)))"],
  sphere: [
    "radius * vec3(2.0 * sqrt(along - along * along) * vec2(cos(turn), sin(turn)), 2.0 * along - 1.0)",
    "12.566371 * radius * max(-dot(offset, normalize(to)), 0.0)",
  ],
};

// A patch of the light is the point light that gives a matte surface what the stock rectangle does. The engine's falloff
// has 1 + distance^2 under the line. The grid is finer where the lobe is narrow.
const sumOfPoints = ({ centre, halfX, halfY, radiance, colour = [1, 1, 1], shape = "rectangle" }, across) => `
for (int index = 0; index < ${across * across}; index++) {
  vec2 at = (2.0 * vec2(index % ${across}, index / ${across}) + 1.0) / ${across}.0 - 1.0;
  float along = (float(index) + 0.5) / ${across * across}.0, turn = 6.283185 * fract(0.618034 * float(index));
  vec3 x = ${vec3(halfX)}, y = ${vec3(halfY)};
  float radius = max(length(x), length(y));
  vec3 offset = ${SHAPES[shape][0]};
  ClusterLightData point;
  point.position = ${vec3(centre)} + offset;
  vec3 to = point.position - vPositionW;
  float area = ${SHAPES[shape][1]} / ${across * across}.0;
  point.color = ${vec3(colour.map((value) => (value * radiance) / Math.PI))} * area * (1.0 + 1.0 / dot(to, to));
  point.range = 2000.0;
  point.shape = 0u;
  point.isSpot = point.falloffModeLinear = false;
  evaluateLight(point, litArgs_worldNormal, dViewDirW, dReflDirW,
#ifdef LIT_CLEARCOAT
    ccReflDirW,
#endif
    litArgs_gloss, litArgs_specularity, dVertexNormalW, dTBN,
#ifdef LIT_IRIDESCENCE
    iridescenceFresnel,
#endif
    litArgs_clearcoat_worldNormal, litArgs_clearcoat_gloss, litArgs_sheen_gloss, litArgs_iridescence_intensity);
}
`;

// Without anisotropy the engine has Blinn's lobe, or a GGX whose masking has another alpha than its distribution. This is
// true GGX with the alpha of that distribution.
const trueGgx = (scale) => `
float getLightSpecular(vec3 h, vec3 reflected, vec3 n, vec3 v, vec3 fromLight, float gloss, mat3 frame) {
  float a2 = pow(1.0 - gloss, 4.0);
  vec2 cosines = max(vec2(dot(n, v), -dot(n, fromLight)), 1e-4);
  vec2 lambdas = 0.5 * sqrt(1.0 + a2 * (1.0 / (cosines * cosines) - 1.0)) - 0.5;
  float spread = mix(1.0, a2, dot(n, h) * dot(n, h));
  return ${scale.toFixed(8)} * a2 / (spread * spread * (1.0 + lambdas.x + lambdas.y) * 4.0 * cosines.x * cosines.y);
}
`;

function replaced(text, pattern, replacement) {
  if (text.search(pattern) < 0) throw new Error(`the reference needs ${pattern}`);
  return text.replace(pattern, replacement);
}

/** `stage` must be clustered and on WebGL. */
export async function reference(stage, parameters, lights) {
  const engine = pc.ShaderChunks.get(stage.app.graphicsDevice, "glsl");
  // The engine's BRDF is right only in an orthonormal frame, which its own is not under a normal map.
  const orthonormal = replaced(
    engine.get("lightSpecularAnisoGGXPS"),
    /vec3 anisotropicB = .*/,
    "vec3 anisotropicB = normalize(cross(worldNormal, anisotropicT)); anisotropicT = cross(anisotropicB, worldNormal);",
  );
  // It takes a coat's cosine from the base's normal, and can divide by zero for a light under the horizon.
  const brdf = replaced(
    orthonormal,
    /return D \* G;/,
    "return NoL > 0.0 ? D * G * NoL / max(-dot(litArgs_worldNormal, lightDirNorm), 1e-6) : 0.0;",
  );
  const spheres = changeMaterials(await stage.spheres(parameters), (material) => {
    const narrow = material.gloss < 0.3 && material.anisotropyIntensity > 0;
    const sums = lights.map((light) => sumOfPoints(light, narrow ? 112 : 24)).join("");
    material.getShaderChunks("glsl").add({
      litForwardBackendPS: replaced(engine.get("litForwardBackendPS"), /addClusteredLights\(/, `${sums}$&`),
      lightSpecularAnisoGGXPS: brdf,
      lightSpecularGGXPS: trueGgx(1 / Math.PI),
      lightSpecularBlinnPS: trueGgx(1),
    });
  });
  return stage.draw(spheres);
}
