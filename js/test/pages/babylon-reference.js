// The truth for Babylon.js: real point lights, whose shader code runs in a loop that moves each over its rectangle.
import { PointLight } from "@babylonjs/core/Lights/pointLight.js";
import { MaterialPluginBase } from "@babylonjs/core/Materials/materialPluginBase.js";
import { inScene } from "./babylon-scene.js";
import { lightPoints } from "./stage.js";

const [ACROSS, UP] = [24, 14];

/** A user's plug-in. The engine tells shaders apart by `name`. */
export function addPlugin(material, name, code) {
  class Plugin extends MaterialPluginBase {
    getClassName() {
      return name;
    }
    getCustomCode(shaderType) {
      return shaderType === "fragment" ? code : null;
    }
  }
  return new Plugin(material, name, 200, {}, true, true);
}

export function pointLight(scene, { centre, colour = [1, 1, 1] }, intensity) {
  const light = Object.assign(new PointLight("point", inScene(scene, centre), scene), { intensity });
  light.diffuse.fromArray(colour);
  return light;
}

// The engine's BRDF is right only in an orthonormal frame, which its own is not under a normal map.
const OPEN_LOOP = `
#ifdef ANISOTROPIC
anisotropicOut.anisotropicBitangent = normalize(cross(normalW, anisotropicOut.anisotropicTangent));
anisotropicOut.anisotropicTangent = cross(anisotropicOut.anisotropicBitangent, normalW);
#endif
for (int point = 0; point < ${ACROSS * UP}; point++) {
vec2 at = (2.0 * vec2(point % ${ACROSS}, point / ${ACROSS}) + 1.0) / vec2(${ACROSS}, ${UP}) - 1.0;
vec4 moved = light$1.vLightData + vec4(AXES$1 * vec3(at, 0.0), 0.0);
$0
diffuse$1.rgb *= max(dot(AXES$1[2], normalize(vPositionW - moved.xyz)), 0.0);
`;

let count = 0;

/** Lights the scene's materials by `rectangles`, with no area light. */
export function sumOfPoints(scene, rectangles) {
  const axes = rectangles.map((it, index) => {
    const [{ normal, intensity }] = lightPoints(it, ACROSS, UP);
    pointLight(scene, it, intensity);
    return `const mat3 AXES${index} = mat3(${[it.halfX, it.halfY, normal].flatMap((axis) => inScene(scene, axis).asArray())});`;
  });
  const code = {
    CUSTOM_FRAGMENT_DEFINITIONS: axes.join("\n"),
    "!vec4 diffuse(\\d)=light\\d\\.vLightDiffuse;": OPEN_LOOP,
    "!(computePointAndSpotPreLightingInfo\\()light\\d\\.vLightData": "$1moved",
    "!sheenBase\\+=info.sheen.rgb\\*shadow;(\\s#endif){3}(?=\\s#endif)": "$0\n}",
  };
  const name = `SumOfPoints${++count}`;
  scene.materials.forEach((material) => addPlugin(material, name, code));
}
