// The truth for Babylon.js: real point lights, whose shader code runs in a loop that moves each over its rectangle.
import { PointLight } from "@babylonjs/core/Lights/pointLight.js";
import { MaterialPluginBase } from "@babylonjs/core/Materials/materialPluginBase.js";
import { inScene } from "./babylon-scene.js";
import { lightPoints } from "./stage.js";

/** A user's plug-in. The engine tells shaders apart by `name`. */
export function addPlugin(material, name, code) {
  class Plugin extends MaterialPluginBase {
    getClassName() {
      return name;
    }
    isCompatible() {
      return true;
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
const openLoop = (index, [across, up]) => `
#ifdef ANISOTROPIC
anisotropicOut.anisotropicBitangent = normalize(cross(normalW, anisotropicOut.anisotropicTangent));
anisotropicOut.anisotropicTangent = cross(anisotropicOut.anisotropicBitangent, normalW);
#endif
for (int point = 0; point < ${across * up}; point++) {
vec2 at = (2.0 * vec2(point % ${across}, point / ${across}) + 1.0) / vec2(${across}, ${up}) - 1.0;
vec4 moved = light${index}.vLightData + vec4(AXES${index} * vec3(at, 0.0), 0.0);
$0
diffuse${index}.rgb *= max(dot(AXES${index}[2], normalize(vPositionW - moved.xyz)), 0.0);
`;

let count = 0;

/** Lights the scene's materials by `rectangles`, with no area light. `grid` counts the points along their sides. */
export function sumOfPoints(scene, rectangles, grid = [24, 14]) {
  const axes = rectangles.map((it, index) => {
    const [{ normal, intensity }] = lightPoints(it, ...grid);
    pointLight(scene, it, intensity);
    return `const mat3 AXES${index} = mat3(${[it.halfX, it.halfY, normal].flatMap((axis) => inScene(scene, axis).asArray())});`;
  });
  const code = {
    CUSTOM_FRAGMENT_DEFINITIONS: axes.join("\n"),
    // Old engines fill in only the first $1, so each light has a pattern of its own.
    ...Object.fromEntries(rectangles.map((_, index) => [`!vec4 diffuse${index}=light\\d\\.vLightDiffuse;`, openLoop(index, grid)])),
    "!(computePointAndSpotPreLightingInfo\\()light\\d\\.vLightData": "$1moved",
    "!sheenBase\\+=info.sheen.rgb\\*shadow;(\\s#endif){3}(?=\\s#endif)": "$0\n}",
  };
  const name = `SumOfPoints${++count}`;
  scene.materials.forEach((material) => addPlugin(Object.assign(material, { maxSimultaneousLights: rectangles.length }), name, code));
}
