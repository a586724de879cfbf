//! The shader include: the files of glsl/runtime behind a header of this table's constants.

use super::translate::{SAMPLER_TYPES, separate_overloads, to_hlsl, to_wgsl};
use super::{BANNER, Findings, identifier, trim::trim, variants};
use crate::format::config::{Language, Settings};
use crate::format::runtime::{COMMON, DEFAULT_QUALITY, GGX_TIERS, LTC_LIGHTS, RAYS, SHADOWS, runtime};
use crate::format::table::{constant, general_constants};

const QUALITY_NOTE: &str =
    "// Trades speed for accuracy wherever an outline is followed in a fan: a whole number from 1 to 8.\n";
const SPECIALISED_NOTE: &str =
    "// For SPIR-V it may name a specialisation constant, which the preprocessor cannot read.\n";
const BAD_QUALITY: &str = "LTC_PRECISE_QUALITY < 1 || LTC_PRECISE_QUALITY > 8";

/// The plug-ins tell such an include from an earlier release's by the name of the key.
const TRIMMED_NOTE: &str = "// It has only the functions that shader.functions names, and what those need.\n";

const ON_GGX: &str = "\
// Area lights on anisotropic GGX. The Quick and the Precise functions need no texture. If a table was baked with this
// file, ltcLookup reads its Linearly Transformed Cosines (Heitz, Dupuy, Hill and Neubelt 2016; KT, Heitz, Dupuy and
// Narayanan 2022). Give it only those textures, sampled linearly, clamped to the edge, without mips.
";

const ON_OTHERS: &str = "\
// Area lights on the BRDF that ltcBrdf evaluates. Give ltcLookup only the textures that were baked with this file,
// sampled linearly, clamped to the edge, without mips.
";

const CONVENTIONS: &str = "\
//
// Everything is in the tangent frame: the shading point at the origin, x the tangent, z the normal. `view` points
// from the surface to the eye. `alpha` is the BRDF's alpha, not perceptual roughness, along x and y.
";

/// The GLSL that every language is made from.
fn source(Settings { table, shader, output, .. }: &Settings, Findings { brdf, verdict }: Findings) -> String {
    let (general, method) = (general_constants(), verdict.map(|verdict| verdict.method));
    let own = brdf.map_or_else(|| GGX_TIERS.to_vec(), |brdf| vec![brdf.function.as_str()]);
    let mut files = [&[general.as_str()], COMMON, RAYS, &own, SHADOWS].concat();
    let mut defined = Vec::from_iter(method.into_iter().flat_map(|method| method.variants()));

    let constants;
    if let Some((design, grid)) = table.design() {
        let sides: Vec<f64> = table.shapes(false)[0].sides().iter().map(|&side| side.into()).collect();
        let lookup = (design.lookup)(&grid, output.layered);
        constants = constant("ALPHA_MAX", &[table.alpha_max]) + &constant("TEXTURE_SIZE", &sides) + &lookup.constants;
        let tail = shader.tails.then_some(runtime!("lobes/tail"));
        let lobe_and_lights = match method {
            Some(method) => [method.sources(), lookup.sources].concat(),
            None => [tail.as_slice(), &[runtime!("lobes/lobe")], &lookup.sources, LTC_LIGHTS].concat(),
        };
        files.extend(["// ---- The table ----\n", &constants]);
        files.extend(lobe_and_lights.into_iter().chain([runtime!("lobes/albedo"), runtime!("studio/textured")]));
        defined.extend((design.ltcs == 2).then_some("LTC_WITH_SECOND_LOBE"));
        defined.extend(shader.tails.then_some("LTC_WITH_TAILS"));
        defined.extend(brdf.filter(|brdf| brdf.isotropic).map(|_| "LTC_WITH_ONE_ALPHA"));
    }
    // Resolving also undoes the CRLF line ends that a checkout may have given the sources.
    let whole = variants::resolve(&files.join("\n"), &defined);
    if shader.functions.is_empty() {
        return whole;
    }
    // Ground truth for another BRDF comes from the include's own.
    let always = ["LTC_PI"].into_iter().chain(brdf.map(|_| "ltcBrdf"));
    trim(&whole, shader.functions.iter().map(String::as_str).chain(always))
}

/// The default of `LTC_PRECISE_QUALITY`, and the check of its range.
fn quality(language: Language) -> String {
    let default = format!("#ifndef LTC_PRECISE_QUALITY\n#define LTC_PRECISE_QUALITY {DEFAULT_QUALITY}\n#endif\n");
    let check = format!("#if {BAD_QUALITY}\n#error LTC_PRECISE_QUALITY must be from 1 to 8\n#endif\n");
    let lines = match language {
        Language::Glsl => format!(
            "{default}{SPECIALISED_NOTE}#if defined(VULKAN) || defined(GL_SPIRV)\n\
             struct LtcQualityMustBeFrom1To8 {{ bool isRight[{BAD_QUALITY} ? 0 : 1]; }};\n#else\n{check}#endif\n"
        ),
        Language::Hlsl => format!("{default}{SPECIALISED_NOTE}#ifndef __spirv__\n{check}#endif\n"),
        Language::Wgsl => {
            format!("const LTC_PRECISE_QUALITY: i32 = {DEFAULT_QUALITY};\nconst_assert !({BAD_QUALITY});\n")
        }
    };
    format!("{QUALITY_NOTE}{lines}\n")
}

/// The include in one language.
pub(super) fn include(settings: &Settings, findings: Findings, language: Language) -> String {
    let source = source(settings, findings);
    let quality = if source.contains("LTC_PRECISE_QUALITY") { quality(language) } else { String::new() };
    let guard = format!("LTC_{}_INCLUDED", identifier(&settings.name).to_uppercase()).replace("__", "_");
    let guarded = |body: String| format!("#ifndef {guard}\n#define {guard}\n\n{quality}{body}\n#endif\n");
    let body = match language {
        Language::Glsl => guarded(glsl(&source)),
        Language::Hlsl => guarded(to_hlsl(&source)),
        Language::Wgsl => format!("{quality}{}", to_wgsl(&source)),
    };
    let introduction = if findings.brdf.is_some() { ON_OTHERS } else { ON_GGX };
    let part = if settings.shader.functions.is_empty() { "" } else { TRIMMED_NOTE };
    settings.shader.prefix.apply(&format!("{BANNER}{part}{introduction}{CONVENTIONS}\n{body}"))
}

/// The source between the precisions that GLSL ES needs and the host's own, and the overloads for Vulkan after it.
///
/// `highp` on each declaration would not do. It draws a warning in desktop Vulkan GLSL, and a shader that has no
/// default of its own needs these statements, which no directive can find out.
fn glsl(source: &str) -> String {
    let used = SAMPLER_TYPES.iter().filter(|(sampler, _)| source.contains(&format!("{sampler} ")));
    let (samplers, textures): (Vec<&str>, Vec<&str>) = used.copied().unzip();
    let (combined, apart) = ([&["float"], &samplers[..]].concat(), [&textures[..], &["sampler"]].concat());
    let precisions = |precision: &str| {
        let lines =
            |types: &[&str]| types.iter().map(|it| format!("precision {precision} {it};\n")).collect::<String>();
        format!("{}#ifdef VULKAN\n{}#endif\n#endif\n", lines(&combined), lines(&apart))
    };
    format!(
        "#ifdef GL_ES\n{}\n{source}\n\
         // Overloads for Vulkan engines that bind textures and samplers apart.\n#ifdef VULKAN\n{}#endif\n\n\
         // Define this as mediump before the include, to have that default back after it.\n\
         #if defined(GL_ES) && defined(LTC_HOST_PRECISION)\n{}",
        precisions("highp"),
        separate_overloads(source),
        precisions("LTC_HOST_PRECISION")
    )
}
