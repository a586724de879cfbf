//! What a layout with a table says about itself.

use crate::format::keys::Resolution;
use crate::format::table::{Axis, Grid, Shape};
use serde_json::Value;

/// A layout's table: its defaults, its limits and its form.
pub struct Design {
    /// The default stem of the output files.
    pub name: &'static str,
    /// The default resolution.
    pub resolution: Resolution,
    /// Whether it has the axes phi and ratio.
    pub anisotropic: bool,
    /// How many LTCs make up a lobe. With none, the include evaluates the BRDF itself.
    pub ltcs: u32,
    /// Whether it can hold GGX.
    pub holds_ggx: bool,
    /// Whether it can hold another BRDF.
    pub holds_others: bool,
    /// The only `alpha_max` that it allows, if there is just one.
    pub fixed_alpha_max: Option<f64>,
    /// Whether its textures can be the layers of one.
    pub can_be_layered: bool,
    /// The default of `fit.density_weight`.
    pub density_weight: f64,
    /// The default of `fit.clip_to_horizon`.
    pub clip_to_horizon: bool,
    /// The default of `fit.refine_steps`, if the layout has that stage.
    pub refine_steps: Option<u32>,
    /// The default of `shader.tails`.
    pub tails: bool,
    /// Theta, phi, alpha and ratio, for an `alpha_max`.
    pub axes: fn(Resolution, f64) -> [Axis; 4],
    /// The textures, layered or not. They take the planes in order, each as many as it has room for.
    pub shapes: fn(Resolution, bool) -> Vec<Shape>,
    /// Its part of the include, layered or not.
    pub lookup: fn(&Grid, bool) -> Lookup,
    /// The manifest's description of the texels.
    pub encoding: fn() -> Value,
}

/// A layout's part of the include.
pub struct Lookup {
    /// The GLSL type of the samplers that `ltcLookup` takes.
    pub sampler: &'static str,
    /// GLSL declarations of the constants that it needs beyond those of every layout.
    pub constants: String,
    /// The files of glsl/runtime that define `ltcLookup`.
    pub sources: Vec<&'static str>,
}

/// What the manifest says of the two integrals, in every layout.
pub const INTEGRALS: &str =
    "albedo is the integral of BRDF * cosine at F = 1; schlick_albedo weights it by (1 - v.h)^5.";
