// The changes to PlayCanvas's shader chunks. Its GLSL and WGSL are so alike that one set of patterns serves both.
import shaders from "../../built/shaders/playcanvas.js";
import { requireHooks } from "../shared/error.js";

/** @typedef {"glsl" | "wgsl"} Language */
/** @typedef {(name: string) => string | undefined} Chunks Gives a chunk's text. */

/** The engine's preprocessor does not know GL_ES, so it drops the include's own precision statements. */
const PRECISION = { glsl: "precision highp float;\nprecision highp sampler3D;", wgsl: "" };

/** For each chunk, the patterns to find and what replaces them. @type {Record<string, [RegExp, string][]>} */
const EDITS = {
  litForwardBackendPS: [[/calcLTCLightValues\(/, `\n${shaders["prepare.glsl"]}$&`]],
  lightFunctionLightPS: [
    [
      /#if (LIGHT\{i\}SHAPE != PUNCTUAL\s+#ifdef LIT_SPECULAR\s+dDiffuseLight)/,
      `#if LIGHT{i}SHAPE == RECT\n${shaders["light.glsl"]}#elif $1`,
    ],
    [/#ifdef (LIGHT\{i\}AFFECT_SPECULARITY)(?=\s+#if LIGHT)/, "#if defined($1) && LIGHT{i}SHAPE != RECT"],
  ],
  clusteredLightPS: [
    [/lobe < 4(?=;)/, "$& && light.shape != {LIGHTSHAPE_RECT}"],
    [
      /if \(light\.shape != \{LIGHTSHAPE_PUNCTUAL\}\)(?=[\s{]+(vec3|var) areaDiffuse)/,
      `\n${shaders["clustered.glsl"]}$&`,
    ],
  ],
};

/** What our shader text reads, or has to agree with, in the chunks that stay. @type {Record<string, RegExp[]>} */
const ASSUMPTIONS = {
  ltcPS: [/dLTCCoords = getLTCLightCoords\(/],
  falloffInvSquaredPS: [/falloff (\*=|= falloff \*) 16\.0/],
  fresnelSchlickPS: [/getFresnel\(/, /getFresnelCC\(/],
  lightSpecularAnisoGGXPS: [
    /= max\(\(1\.0 - gloss\) \* \(1\.0 - gloss\), 0\.001\)/,
    /alphaRoughness(: f32)? = roughness \* roughness/,
    /mix\(alphaRoughness, 1\.0, anisotropy \* anisotropy\)/,
    /dAnisotropyRotation/,
  ],
};

/** The engine's debug build keeps comments that its other builds lack. @param {string} [text] @returns {string} */
const withoutComments = (text = "") => text.replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, "");

/**
 * The chunks that must replace the given ones. Throws if one of those lacks a hook.
 * @param {string} owner Whose chunks they are, for the error.
 * @param {Chunks} chunks @param {Language} language @param {string} source From `resolveOptions`.
 * @returns {Record<string, string>}
 */
export function patchChunks(owner, chunks, language, source) {
  const edited = Object.entries(EDITS).map(([name, edits]) => {
    const text = withoutComments(chunks(name));
    requireHooks(owner, name, text, edits.map(([pattern]) => pattern));
    return [name, edits.reduce((result, [pattern, replacement]) => result.replace(pattern, replacement), text)];
  });
  // A user's own anisotropy chunk need not declare the engine's uniform.
  const hasIntensity = withoutComments(chunks("anisotropyPS")).includes("material_anisotropyIntensity");
  const defines = hasIntensity ? "#define LTCBAKE_HAS_INTENSITY" : "";
  const ltcPS = [chunks("ltcPS"), defines, PRECISION[language], source, shaders[`pars.${language}`]].join("\n");
  return { ...Object.fromEntries(edited), ltcPS };
}

/** Throws unless the engine's chunks can be served. @param {string} engine @param {Chunks} chunks @returns {void} */
export function checkChunks(engine, chunks) {
  patchChunks(engine, chunks, "glsl", "");
  for (const [name, hooks] of Object.entries(ASSUMPTIONS)) requireHooks(engine, name, withoutComments(chunks(name)), hooks);
}
