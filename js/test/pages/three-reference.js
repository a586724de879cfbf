// three.js's own point-light BRDF on WebGL, summed over a light.
import * as THREE from "three";

// The engine's BRDF is right only in an orthonormal frame, which its own is not under a normal map.
const ORTHONORMAL = `
#ifdef USE_ANISOTROPY
  material.anisotropyT = normalize(material.anisotropyT - normal * dot(normal, material.anisotropyT));
  material.anisotropyB = cross(normal, material.anisotropyT);
#endif`;

const shade = (colour) =>
  `RE_Direct(IncidentLight(${colour}, normalize(to), true), geometryPosition, geometryNormal, geometryViewDir, geometryClearcoatNormal, material, reflectedLight);`;

const OVER_RECTANGLES = `
for (int i = 0; i < NUM_RECT_AREA_LIGHTS; i++) {
  RectAreaLight light = rectAreaLights[i];
  for (int point = 0; point < 24 * 14; point++) {
    vec2 at = (2.0 * vec2(point % 24, point / 24) + 1.0) / vec2(24.0, 14.0) - 1.0;
    vec3 to = light.position + at.x * light.halfWidth + at.y * light.halfHeight - geometryPosition;
    float solidAngle = 4.0 / (24.0 * 14.0) * max(dot(cross(light.halfWidth, light.halfHeight), to), 0.0) / pow(length(to), 3.0);
    ${shade("light.color * solidAngle")}
  }
}`;

const OVER_POINTS = `
mat4 lightToView = viewMatrix * lightToWorld;
vec3 pixel = (inverse(lightToView) * vec4(geometryPosition, 1.0)).xyz;
for (int point = 0; point < textureSize(points, 0).y; point++) {
  vec3 origin = texelFetch(points, ivec2(0, point), 0).xyz;
  vec3 ray = pixel - origin;
  float solidAngle = max(dot(texelFetch(points, ivec2(1, point), 0).xyz, ray), 0.0) / pow(length(ray), 3.0);
  vec2 crossing = origin.xy + ray.xy * mouth.z / max(-ray.z, 1e-9);
  if (any(greaterThan(abs(crossing), mouth.xy))) solidAngle = 0.0;
  vec3 to = mat3(lightToView) * -ray;
  ${shade("texelFetch(points, ivec2(2, point), 0).rgb * solidAngle")}
}`;

function withSum(scene, sum, declarations = "", uniforms = {}) {
  // With a dark point light in the scene, the engine sets up its point lights' energy compensation.
  const copy = scene.clone().add(new THREE.PointLight(0));
  copy.traverse((object) => {
    if (!object.isMesh) return;
    object.material = Object.assign(object.material.clone(), { customProgramCacheKey: () => declarations });
    object.material.onBeforeCompile = (shader) => {
      Object.assign(shader.uniforms, uniforms);
      shader.fragmentShader = shader.fragmentShader
        .replace("void main()", `#undef RE_Direct_RectArea\n${declarations}\nvoid main()`)
        .replace("#include <lights_fragment_maps>", `${ORTHONORMAL}${sum}\n$&`);
    };
  });
  return copy;
}

/** A copy of the scene, with sums of points for its rectangle lights. */
export const withSumsOfPoints = (scene) => withSum(scene, OVER_RECTANGLES);

/** Gives a function from a light, as three-lights.js's `asPoints` gives it, to a scene of the model under those points. */
export function sumOfPoints(model) {
  const uniforms = { points: {}, mouth: {}, lightToWorld: {} };
  const scene = withSum(model, OVER_POINTS, "uniform sampler2D points; uniform vec3 mouth; uniform mat4 lightToWorld;", uniforms);
  return ({ points, mouth, matrixWorld }) => {
    [uniforms.points.value, uniforms.mouth.value, uniforms.lightToWorld.value] = [points, mouth, matrixWorld];
    return scene;
  };
}
