//! The files of glsl/runtime, in the groups that includes and kernels are made of.

/// The text of a file in glsl/runtime.
macro_rules! runtime {
    ($name:literal) => {
        include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/glsl/runtime/", $name, ".glsl"))
    };
}
pub(crate) use runtime;

/// What every include starts with.
pub const COMMON: &[&str] = &[
    runtime!("geometry/vector"),
    runtime!("geometry/arc"),
    runtime!("geometry/facing"),
    runtime!("geometry/outline"),
    runtime!("geometry/cone"),
    runtime!("geometry/curve"),
    runtime!("geometry/halfway"),
    runtime!("material"),
    runtime!("bounds"),
    runtime!("studio/doors"),
    runtime!("studio/footprint"),
    runtime!("rays/target"),
    runtime!("rays/aim"),
    runtime!("studio/colour"),
];

/// The quick tier's lap, and the rays that it aims. They stand in for another BRDF's too.
pub const RAYS: &[&str] = &[runtime!("quick/lap"), runtime!("quick/edges"), runtime!("rays/rays")];

/// The quick and the precise tier.
pub const GGX_TIERS: &[&str] = &[
    runtime!("rays/ggx"),
    runtime!("quick/spot"),
    runtime!("quick/short"),
    runtime!("quick/lights"),
    runtime!("quick/albedo"),
    runtime!("quick/colour"),
    runtime!("fan/diffuse"),
    runtime!("fan/aim"),
    runtime!("precise/nodes"),
    runtime!("fan/sweep"),
    runtime!("fan/outlines"),
    runtime!("precise/lights"),
];

/// Shadows, which call `ltcBrdf`.
pub const SHADOWS: &[&str] = &[runtime!("shadows/ratio"), runtime!("shadows/maps"), runtime!("shadows/march")];

/// The light functions for a lobe of LTCs.
pub const LTC_LIGHTS: &[&str] = &[
    runtime!("table/cover"),
    runtime!("table/sum"),
    runtime!("table/quad"),
    runtime!("table/polygon"),
    runtime!("table/round"),
    runtime!("table/tube"),
    runtime!("table/seen"),
];

/// The default of `LTC_PRECISE_QUALITY`.
pub const DEFAULT_QUALITY: u32 = 2;
