//! The shader include: the files of glsl/runtime behind a header of this table's constants.

use super::translate::{SAMPLER_TYPES, separate_overloads, to_hlsl, to_wgsl};
use super::{BANNER, identifier, variants};
use crate::config::{Language, Settings, TableSettings};
use crate::layout::runtime;
use crate::table::{constant, general_constants};

const DEFAULT_QUALITY: u32 = 2;
const QUALITY_NOTE: &str = "// Trades the speed of the precise functions for accuracy: a whole number from 1 to 8.";
const BAD_QUALITY: &str = "LTC_PRECISE_QUALITY < 1 || LTC_PRECISE_QUALITY > 8";

const INTRODUCTION: &str = "\
// Area lights on anisotropic GGX with Linearly Transformed Cosines (Heitz, Dupuy, Hill and Neubelt 2016;
// KT, Heitz, Dupuy and Narayanan 2022). Use it only with the textures that were baked with it, sampled linearly,
// clamped to the edge, without mips.
//
// Everything is in the tangent frame: the shading point at the origin, x the tangent, z the normal. `view` points
// from the surface to the eye. `alpha` is GGX alpha, not perceptual roughness, along x and y.
";

/// The include in one language.
pub(super) fn include(settings: &Settings, language: Language) -> String {
    let table = &settings.table;
    let lookup = table.layout.design().lookup(&table.grid(), settings.output.layered);
    let files: [&str; _] = [
        &(constants(table) + &lookup.constants),
        runtime!("geometry/vector"),
        runtime!("geometry/arc"),
        if settings.shader.tails { runtime!("lobes/tail") } else { "" },
        runtime!("lobes/lobe"),
        &lookup.sources.join("\n"),
        runtime!("geometry/facing"),
        runtime!("geometry/outline"),
        runtime!("geometry/cone"),
        runtime!("table/cover"),
        runtime!("table/sum"),
        runtime!("table/quad"),
        runtime!("table/polygon"),
        runtime!("table/round"),
        runtime!("table/tube"),
        runtime!("studio/doors"),
        runtime!("studio/footprint"),
        runtime!("studio/textured"),
        runtime!("geometry/curve"),
        runtime!("precise/fan"),
        runtime!("precise/lights"),
        runtime!("material"),
    ];
    let defined = [lookup.variants, settings.shader.tails.then_some("LTC_WITH_TAILS").as_slice()].concat();
    // This also undoes the CRLF line ends that a checkout may have given the sources.
    let source =
        variants::resolve(&Vec::from_iter(files.into_iter().filter(|file| !file.is_empty())).join("\n"), &defined);

    let guard = format!("LTC_{}_INCLUDED", identifier(&settings.name).to_uppercase()).replace("__", "_");
    let guarded = |body: String| {
        format!(
            "#ifndef {guard}\n#define {guard}\n\n{QUALITY_NOTE}\n#ifndef LTC_PRECISE_QUALITY\n\
             #define LTC_PRECISE_QUALITY {DEFAULT_QUALITY}\n#endif\n\
             #if {BAD_QUALITY}\n#error LTC_PRECISE_QUALITY must be from 1 to 8\n#endif\n\n{body}\n#endif\n"
        )
    };
    let body = match language {
        Language::Glsl => guarded(glsl(&source)),
        Language::Hlsl => guarded(to_hlsl(&source)),
        Language::Wgsl => {
            let quality = to_wgsl(&format!("{QUALITY_NOTE}\nconst int LTC_PRECISE_QUALITY = {DEFAULT_QUALITY};\n"));
            format!("{quality}const_assert !({BAD_QUALITY});\n\n{}", to_wgsl(&source))
        }
    };
    format!("{BANNER}{INTRODUCTION}\n{body}")
}

/// The source with the precisions that GLSL ES needs before it, and the overloads for Vulkan after it.
fn glsl(source: &str) -> String {
    let used = SAMPLER_TYPES.iter().filter(|(sampler, _)| source.contains(&format!("{sampler} ")));
    let highp = |name: &str| format!("precision highp {name};\n");
    let (samplers, textures): (String, String) =
        used.map(|(sampler, texture)| (highp(sampler), highp(texture))).unzip();
    format!(
        "#ifdef GL_ES\nprecision highp float;\n{samplers}#endif\n\n{source}\n\
         // Overloads for Vulkan engines that bind textures and samplers apart.\n\
         #ifdef VULKAN\n#ifdef GL_ES\n{textures}precision highp sampler;\n#endif\n\n{}#endif\n",
        separate_overloads(source)
    )
}

/// The constants of every layout.
fn constants(table: &TableSettings) -> String {
    let sides: Vec<f64> = table.shapes(false)[0].sides().iter().map(|&side| side.into()).collect();
    general_constants() + &constant("ALPHA_MAX", &[table.alpha_max]) + &constant("TEXTURE_SIZE", &sides)
}
