// The changes to PlayCanvas's shader chunks. Its GLSL and WGSL are so alike that one set of patterns serves both.
// A named import would keep an engine that lacks ShaderChunks from loading, and so from being refused.
import * as pc from "playcanvas";
import shaders from "../../built/shaders/playcanvas.js";
import { LtcbakeError, requireHooks } from "../shared/error.js";

/** @typedef {"glsl" | "wgsl"} Language */
/** @typedef {Map<string, string>} Chunks Each chunk's text by its name. */

/** The engine's preprocessor does not know GL_ES, so it drops the include's own precision statements. */
const PRECISION = { glsl: "precision highp float;\nprecision highp sampler3D;", wgsl: "" };

const IF_AREA_LIGHT = String.raw`if \(light\.shape != \{LIGHTSHAPE_PUNCTUAL\}\)`;

/**
 * For each chunk, the patterns to find and what replaces them. The engine's own area-light code stays as dead text,
 * which spares us knowing where it ends in each version. Its two tables go, so that their samplers are free.
 * @type {Record<string, [RegExp, string][]>}
 */
const EDITS = {
  lightingPS: [[/(uniform highp sampler2D|var) areaLightsLutTex[^;]*;/g, ""]],
  ltcPS: [
    [/texture\w+\(\s*areaLightsLutTex[^()]*\)/g, "vec4(0.0)"],
    [/dLTCCoords = getLTCLightCoords\(lightPos, halfWidth, halfHeight\)/, "ltcbakePlace(lightPos, halfWidth, halfHeight)"],
    [/dLTCCoords = getSphereLightCoords\(lightPos, halfWidth, halfHeight\)/, "ltcbakePlace(lightPos, halfWidth, halfHeight)"],
  ],
  litForwardBackendPS: [[/calcLTCLightValues\([^;]*;/, `\n${shaders["prepare.glsl"]}`]],
  lightFunctionLightPS: [
    [
      /#if (LIGHT\{i\}SHAPE != PUNCTUAL)(?=\s+#ifdef LIT_SPECULAR\s+dDiffuseLight)/,
      `$&\n${shaders["light.glsl"]}#elif $1`,
    ],
    [/#ifdef (LIGHT\{i\}AFFECT_SPECULARITY)(?=\s+#if LIGHT)/, "#if defined($1) && LIGHT{i}SHAPE == PUNCTUAL"],
  ],
  clusteredLightPS: [
    [new RegExp(String.raw`> 0\.00001\)\s*\{\s*#ifdef CLUSTER_AREALIGHTS\s+${IF_AREA_LIGHT}`), "$& {} else if (false)"],
    [
      new RegExp(String.raw`${IF_AREA_LIGHT}(?=[\s{]+(vec3|var) areaDiffuse)`),
      `$& {\n${shaders["clustered.glsl"]}} else if (false)`,
    ],
  ],
};

/** What no longer works once the chunks are edited. */
const STOCK_NAMES = /areaLightsLutTex|\b(d|cc)LTC[A-Z]|\bdSphereRadius|\bget(Rect|Disk|Sphere)Light|\b(get|calc)LTCLight|LTC_EvaluateDisk/;

/** Finds a copy of ltcbake's include, whose names ours would declare again. */
const OWN_INCLUDE = /\bLTC_PI\s*[=:]/;

const SHAPE_DEFINES = { RECTANGLES: pc.LIGHTSHAPE_RECT, DISKS: pc.LIGHTSHAPE_DISK, SPHERES: pc.LIGHTSHAPE_SPHERE };

/** What our shader text reads, or has to agree with, in the chunks that stay. @type {Record<string, RegExp[]>} */
const ASSUMPTIONS = {
  falloffInvSquaredPS: [/falloff (\*=|= falloff \*) 16\.0/],
  fresnelSchlickPS: [/getFresnel\(/, /getFresnelCC\(/],
  lightSheenPS: [/getLightSpecularSheen\(([^,()]+,){4}[^,()]+\)/],
  lightSpecularAnisoGGXPS: [
    /= max\(\(1\.0 - gloss\) \* \(1\.0 - gloss\), 0\.001\)/,
    /alphaRoughness(: f32)? = roughness \* roughness/,
    /mix\(alphaRoughness, 1\.0, anisotropy \* anisotropy\)/,
    /dAnisotropyRotation/,
  ],
};

/** The engine's debug build keeps comments that its other builds lack. @param {string} [text] @returns {string} */
const withoutComments = (text = "") => text.replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, "");

/** @param {string} name @param {string | undefined} text @returns {string} */
function edited(name, text) {
  return EDITS[name].reduce((result, [pattern, replacement]) => result.replace(pattern, replacement), withoutComments(text));
}

/** Why these chunks cannot be patched, if they cannot. @param {Chunks} chunks @returns {string | undefined} */
function obstacleIn(chunks) {
  for (const [name, edits] of Object.entries(EDITS)) {
    const text = withoutComments(chunks.get(name));
    if (edits.some(([pattern]) => text.search(pattern) < 0)) return `its chunk ${name} lacks the lines that ltcbake replaces`;
  }
  for (const [name, whole] of chunks) {
    const text = withoutComments(whole ?? "");
    const uses = Object.hasOwn(EDITS, name) ? edited(name, text).includes("areaLightsLutTex") : STOCK_NAMES.test(text);
    if (uses) return `its chunk ${name} uses the engine's own area-light code`;
    if (OWN_INCLUDE.test(text)) return `its chunk ${name} holds an ltcbake include already`;
  }
  return undefined;
}

/**
 * The directives that fit pars.glsl to the engine's version, the language and the lights.
 * @param {Chunks} chunks @param {Language} language @param {number} shapes @returns {string}
 */
function definesFor(chunks, language, shapes) {
  const has = (/** @type {string} */ name, /** @type {string} */ text) => withoutComments(chunks.get(name)).includes(text);
  // Early versions have no isotropic GGX.
  const always = !has("litForwardPostCodePS", "LIT_ANISOTROPY");
  const flags = {
    ...Object.fromEntries(Object.entries(SHAPE_DEFINES).map(([name, shape]) => [name, shapes & (1 << shape)])),
    WGSL: language === "wgsl",
    ALWAYS_ANISOTROPIC: always,
    // A user's own anisotropy chunk need not declare the engine's uniform.
    HAS_INTENSITY: has("anisotropyPS", "material_anisotropyIntensity"),
    // Early versions leave the coat's amount to the area lights.
    SCALES_COAT: has("litForwardBackendPS", "litArgs_clearcoat_specularity = 1.0"),
  };
  const lines = Object.entries(flags).flatMap(([name, set]) => (set ? [`#define LTCBAKE_${name}`] : []));
  return [...lines, `#ifdef ${always ? "LIT_GGX_SPECULAR" : "LIT_ANISOTROPY"}`, "#define LTCBAKE_ANISOTROPY", "#endif"].join("\n");
}

/**
 * The chunks that must replace the given ones, in which `obstacleIn` has found nothing.
 * @param {Chunks} chunks @param {Language} language @param {string} source From `resolveOptions`.
 * @param {number} shapes Has the bit 1 << shape for each shape of light that the shader can meet.
 * @returns {Record<string, string>}
 */
function patchChunks(chunks, language, source, shapes) {
  const patched = Object.fromEntries(Object.keys(EDITS).map((name) => [name, edited(name, chunks.get(name))]));
  return { ...patched, ltcPS: [definesFor(chunks, language, shapes), PRECISION[language], source, shaders[`pars.${language}`], patched.ltcPS].join("\n") };
}

/**
 * Gives the function from a material's own chunks to those that serve it, or to the reason why none can. Most materials
 * have the same, so each answer is kept.
 * @param {ReturnType<typeof pc.ShaderChunks.get>} engineChunks @param {Language} language
 * @returns {(own: pc.ShaderChunks | null, source: string, shapes: number) => pc.ShaderChunks | string} See `patchChunks`.
 */
export function patcher(engineChunks, language) {
  /** By source, and then by the rest. @type {Map<string, Map<string, pc.ShaderChunks | string>>} */
  const kept = new Map();
  /** @type {ReturnType<typeof patcher>} */
  const patch = (own, source, shapes) => {
    const chunks = own ? new pc.ShaderChunks().copy(own) : new pc.ShaderChunks();
    if (language === "wgsl" && !chunks.useWGSL) return "it has only GLSL chunks, and WebGPU needs them in WGSL";
    const all = new Map([...engineChunks, ...chunks[language]]);
    const obstacle = obstacleIn(all);
    if (obstacle) return obstacle;
    // The debug build warns of chunks that do not say which version they are for. Ours are made from the engine's.
    if (chunks[language].size === 0) chunks.version = pc.version.split(".", 2).join(".");
    chunks[language].add(patchChunks(all, language, source, shapes));
    return chunks;
  };
  return (own, source, shapes) => {
    const answers = kept.get(source) ?? new Map();
    const key = [engineChunks.key, own?.key, shapes].join("\n");
    if (!answers.has(key)) kept.set(source, answers.set(key, patch(own, source, shapes)));
    return answers.get(key);
  };
}

/** Throws unless the engine's chunks can be served. @param {string} engine @param {Chunks} chunks @returns {void} */
export function checkChunks(engine, chunks) {
  const obstacle = obstacleIn(chunks);
  if (obstacle) throw new LtcbakeError(`${engine} cannot be served, because ${obstacle}`);
  for (const [name, hooks] of Object.entries(ASSUMPTIONS)) requireHooks(engine, name, withoutComments(chunks.get(name)), hooks);
}
