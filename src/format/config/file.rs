//! The config as it is written. The doc comments here become the descriptions in its JSON Schema.

use super::section::from_table;
use crate::format::keys::value::{Name, Real, Whole};
use crate::format::keys::{
    AXIS_NODES, Container, Language, Model, Optimizer, Precision, Prefix, Start, Supercompression,
};
use crate::format::layout::Layout;
use serde::Deserialize;

pub(super) type Nodes = Whole<{ AXIS_NODES.0 }, { AXIS_NODES.1 }>;

/// An ltcbake config. Every key is optional.
#[derive(Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields, expecting = "a table")]
#[cfg_attr(feature = "cli", schemars(title = "ltcbake config"))]
pub(super) struct File {
    /// The stem of every output file.
    pub name: Option<Name>,
    #[serde(deserialize_with = "from_table")]
    pub brdf: Brdf,
    #[serde(deserialize_with = "from_table")]
    pub table: Table,
    #[serde(deserialize_with = "from_table")]
    pub fit: Fit,
    #[serde(deserialize_with = "from_table")]
    pub shader: Shader,
    #[serde(deserialize_with = "from_table")]
    pub output: Output,
}

/// The material.
#[derive(Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields, expecting = "a table")]
pub(super) struct Brdf {
    /// A built-in BRDF.
    pub model: Option<Model>,
    /// In place of a model, a GLSL file that defines `float brdf(vec3 view, vec3 light, vec2 alpha)`. The path is
    /// relative to the config.
    pub source: Option<String>,
}

/// What is tabulated.
#[derive(Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields, expecting = "a table")]
pub(super) struct Table {
    /// One 3D texture with one LTC or two, the paper's three textures, the two 2D textures of isotropic LTC shaders,
    /// none for the include alone, or the one texture of a BRDF other than GGX.
    pub layout: Option<Layout>,
    #[serde(deserialize_with = "from_table")]
    pub resolution: Resolution,
    /// The largest GGX alpha. The lookup clamps larger ones.
    pub alpha_max: Option<Real<50, 4000>>,
}

/// Nodes on each axis.
#[derive(Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields, expecting = "a table such as { theta = 8, phi = 8, alpha = 8, ratio = 8 }")]
pub(super) struct Resolution {
    /// The view's angle from the normal.
    pub theta: Option<Nodes>,
    /// The view's azimuth. The isotropic layout has no such axis.
    pub phi: Option<Nodes>,
    /// The larger alpha.
    pub alpha: Option<Nodes>,
    /// The smaller alpha over the larger. The isotropic layout has no such axis.
    pub ratio: Option<Nodes>,
}

/// How each entry is fitted.
#[derive(Default, PartialEq, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields, expecting = "a table")]
pub(super) struct Fit {
    /// Optimiser steps.
    pub steps: Option<Whole<1, 100_000>>,
    /// Samples of each lobe for each direction.
    pub samples: Option<Whole<16, 4096>>,
    /// Projection directions in each step.
    pub directions: Option<Whole<1, 256>>,
    /// Seeds the directions and the samples.
    pub seed: Option<Whole<0, { u32::MAX }>>,
    /// The optimiser.
    pub optimizer: Option<Optimizer>,
    /// The starting point: an estimate from the lobe's moments, or the identity matrix.
    pub start: Option<Start>,
    /// The first step's size; it decays to 0 along a cosine.
    pub learning_rate: Option<Real<1, 10_000>>,
    /// The weight of the total variation beside the sliced Wasserstein distance.
    pub density_weight: Option<Real<0, 10_000>>,
    /// Whether to fit the LTC as the include shades it: clipped to the horizon and renormalised.
    pub clip_to_horizon: Option<bool>,
    /// Steps of descent on the shading error itself. Only the dual layout has this stage.
    pub refine_steps: Option<Whole<1, 10_000>>,
}

/// What the include computes.
#[derive(Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields, expecting = "a table")]
pub(super) struct Shader {
    /// Whether the light functions evaluate GGX itself in a highlight's dim tail, where an LTC is black.
    pub tails: Option<bool>,
    /// What the names in the include start with, in place of `ltc`.
    pub prefix: Prefix,
    /// The public functions to keep, with what they need. Without this key the include has them all.
    pub functions: Option<Vec<String>>,
}

/// What is written. The manifest, the GLSL include and a table's KTX2 textures always are.
#[derive(Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields, expecting = "a table")]
pub(super) struct Output {
    /// RGBA16F or RGBA32F.
    pub precision: Option<Precision>,
    /// The shading languages to write an include in.
    pub languages: Vec<Language>,
    /// The file formats to write the textures in.
    pub containers: Vec<Container>,
    /// Lossless compression of the KTX2 files.
    pub supercompression: Option<Supercompression>,
    /// Writes the isotropic layout's two tables as one texture of two array layers.
    pub layered: Option<bool>,
}

impl File {
    /// The keys that are set and that mean something only with a table. `false` and `[]` ask for nothing.
    pub fn keys_for_a_table(&self) -> Vec<&'static str> {
        // No field is left out, so that a new key must be given its place here.
        let Table { layout: _, resolution: Resolution { theta, phi, alpha, ratio }, alpha_max } = &self.table;
        let Shader { tails, prefix: _, functions: _ } = &self.shader;
        let Output { precision, languages: _, containers, supercompression, layered } = &self.output;
        let keys = [
            ("table.resolution", [theta, phi, alpha, ratio].iter().any(|nodes| nodes.is_some())),
            ("table.alpha_max", alpha_max.is_some()),
            ("fit", self.fit != Fit::default()),
            ("shader.tails", *tails == Some(true)),
            ("output.precision", precision.is_some()),
            ("output.containers", !containers.is_empty()),
            ("output.supercompression", supercompression.is_some()),
            ("output.layered", *layered == Some(true)),
        ];
        keys.into_iter().filter_map(|(key, is_set)| is_set.then_some(key)).collect()
    }
}

/// The JSON Schema of a config.
#[cfg(feature = "cli")]
pub fn schema() -> serde_json::Value {
    let settings = schemars::generate::SchemaSettings::draft07().with(|settings| settings.inline_subschemas = true);
    settings.into_generator().into_root_schema_for::<File>().to_value()
}
