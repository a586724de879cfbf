//! The shader include: the files of glsl/runtime behind a header of this table's constants.

use super::translate::{SAMPLER_TYPES, separate_overloads, to_hlsl, to_wgsl};
use super::{BANNER, identifier, variants};
use crate::config::{Language, Settings};
use crate::layout::runtime;
use crate::table::{constant, general_constants};

const DEFAULT_QUALITY: u32 = 2;
const QUALITY_NOTE: &str = "// Trades the speed of the precise functions for accuracy: a whole number from 1 to 8.";
const BAD_QUALITY: &str = "LTC_PRECISE_QUALITY < 1 || LTC_PRECISE_QUALITY > 8";

const INTRODUCTION: &str = "\
// Area lights on anisotropic GGX. The Quick and the Precise functions need no texture. If a table was baked with this
// file, ltcLookup reads its Linearly Transformed Cosines (Heitz, Dupuy, Hill and Neubelt 2016; KT, Heitz, Dupuy and
// Narayanan 2022). Give it only those textures, sampled linearly, clamped to the edge, without mips.
//
// Everything is in the tangent frame: the shading point at the origin, x the tangent, z the normal. `view` points
// from the surface to the eye. `alpha` is GGX alpha, not perceptual roughness, along x and y.
";

/// The files that every include has. The table's come after them.
const SHARED: &[&str] = &[
    runtime!("geometry/vector"),
    runtime!("geometry/arc"),
    runtime!("geometry/facing"),
    runtime!("geometry/outline"),
    runtime!("geometry/cone"),
    runtime!("geometry/curve"),
    runtime!("geometry/halfway"),
    runtime!("material"),
    runtime!("studio/doors"),
    runtime!("studio/footprint"),
    runtime!("quick/lap"),
    runtime!("quick/edges"),
    runtime!("quick/lights"),
    runtime!("quick/albedo"),
    runtime!("studio/colour"),
    runtime!("quick/colour"),
    runtime!("fan/aim"),
    runtime!("precise/nodes"),
    runtime!("fan/sweep"),
    runtime!("fan/outlines"),
    runtime!("precise/lights"),
];

/// The light functions that take a lobe.
const WITH_A_LOBE: &[&str] = &[
    runtime!("table/cover"),
    runtime!("table/sum"),
    runtime!("table/quad"),
    runtime!("table/polygon"),
    runtime!("table/round"),
    runtime!("table/tube"),
    runtime!("table/seen"),
    runtime!("lobes/albedo"),
    runtime!("studio/textured"),
];

/// The GLSL that every language is made from.
fn source(settings: &Settings) -> String {
    // Resolving also undoes the CRLF line ends that a checkout may have given the sources.
    let shared = variants::resolve(&format!("{}\n{}", general_constants(), SHARED.join("\n")), &[]);
    shared + &table_source(settings).unwrap_or_default()
}

/// All that needs a table, if there is one.
fn table_source(Settings { table, shader, output, .. }: &Settings) -> Option<String> {
    let sides: Vec<f64> = table.shapes(false).first()?.sides().iter().map(|&side| side.into()).collect();
    let lookup = table.layout.design().lookup(&table.grid(), output.layered);
    let constants = constant("ALPHA_MAX", &[table.alpha_max]) + &constant("TEXTURE_SIZE", &sides) + &lookup.constants;
    let tail = shader.tails.then_some(runtime!("lobes/tail"));
    let files = [
        &["// ---- The table ----", &constants],
        tail.as_slice(),
        &[runtime!("lobes/lobe")],
        &lookup.sources,
        WITH_A_LOBE,
    ];
    let defined = [lookup.variants, shader.tails.then_some("LTC_WITH_TAILS").as_slice()].concat();
    Some(variants::resolve(&format!("\n{}", files.concat().join("\n")), &defined))
}

/// The include in one language.
pub(super) fn include(settings: &Settings, language: Language) -> String {
    let source = source(settings);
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
