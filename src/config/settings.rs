//! Validated settings: the config with every default filled in and every rule between keys checked.

use super::file::{File, Nodes};
use super::value::choice;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

/// The most entries in a table.
pub const MAX_ENTRIES: u64 = 1 << 20;

/// The most samples in a fit, over all entries, steps and directions. The paper's own schedule needs 2^42.3.
const MAX_WORK: u64 = 1 << 43;

choice! {
    /// How the table is laid out in textures.
    Layout {
        /// One 3D texture with warped axes.
        Compact = "compact",
        /// Three 3D textures with uniform axes.
        Paper = "paper",
        /// The two 2D textures of isotropic LTC shaders.
        Isotropic = "isotropic",
    }
}

choice! {
    /// How a gradient becomes a step.
    Optimizer {
        /// Adam.
        Adam = "adam",
        /// Plain stochastic gradient descent.
        Sgd = "sgd",
    }
}

choice! {
    /// Where the fit starts.
    Start {
        /// From the lobe's moments.
        Moments = "moments",
        /// From the cosine lobe.
        Identity = "identity",
    }
}

choice! {
    /// The type of a texel's four channels.
    Precision {
        /// RGBA16F.
        Half = "half",
        /// RGBA32F.
        Float = "float",
    }
}

choice! {
    /// A shading language.
    Language {
        /// GLSL.
        Glsl = "glsl",
        /// HLSL.
        Hlsl = "hlsl",
        /// WGSL.
        Wgsl = "wgsl",
    }
}

choice! {
    /// A file format for the textures.
    Container {
        /// KTX 2.0.
        Ktx2 = "ktx2",
        /// DirectDraw Surface.
        Dds = "dds",
        /// A C header.
        C = "c",
        /// A NumPy array.
        Npy = "npy",
    }
}

choice! {
    /// Lossless compression of a KTX2 file.
    Supercompression {
        /// None.
        None = "none",
        /// Zstandard.
        Zstd = "zstd",
    }
}

/// Nodes on each axis. The isotropic layout has one on `phi` and on `ratio`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Resolution {
    /// The view's angle from the normal.
    pub theta: u32,
    /// The view's azimuth.
    pub phi: u32,
    /// The larger alpha.
    pub alpha: u32,
    /// The smaller alpha over the larger.
    pub ratio: u32,
}

impl Resolution {
    /// The number of entries.
    pub fn entries(&self) -> u64 {
        [self.theta, self.phi, self.alpha, self.ratio].map(u64::from).into_iter().fold(1, u64::saturating_mul)
    }
}

/// The `[table]` section.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct TableSettings {
    /// How the table is laid out.
    pub layout: Layout,
    /// Nodes on each axis.
    pub resolution: Resolution,
    /// The largest alpha.
    pub alpha_max: f64,
}

/// The `[fit]` section; docs/config.md describes each key.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[allow(missing_docs)]
pub struct FitSettings {
    pub steps: u32,
    pub samples: u32,
    pub directions: u32,
    pub seed: u32,
    pub optimizer: Optimizer,
    pub start: Start,
    pub learning_rate: f64,
    pub density_weight: f64,
    pub clip_to_horizon: bool,
}

/// The `[output]` section; docs/config.md describes each key.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[allow(missing_docs)]
pub struct OutputSettings {
    pub precision: Precision,
    pub languages: BTreeSet<Language>,
    pub containers: BTreeSet<Container>,
    pub supercompression: Supercompression,
    pub layered: bool,
}

/// Everything that a config decides.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Settings {
    /// The stem of the output files.
    pub name: String,
    /// What is tabulated.
    pub table: TableSettings,
    /// How it is fitted.
    pub fit: FitSettings,
    /// What is written.
    pub output: OutputSettings,
}

/// Values that are each allowed, but not together.
pub(super) struct Conflict {
    pub key: &'static str,
    pub message: String,
}

fn require(holds: bool, key: &'static str, message: impl FnOnce() -> String) -> Result<(), Conflict> {
    if holds { Ok(()) } else { Err(Conflict { key, message: message() }) }
}

impl Settings {
    pub(super) fn resolve(file: File) -> Result<Self, Conflict> {
        let table = resolve_table(&file)?;
        let fit = resolve_fit(&file, &table)?;
        let isotropic = table.layout == Layout::Isotropic;
        let output = OutputSettings {
            precision: file.output.precision.unwrap_or(Precision::Half),
            languages: file.output.languages.into_iter().chain([Language::Glsl]).collect(),
            containers: file.output.containers.into_iter().chain([Container::Ktx2]).collect(),
            supercompression: file.output.supercompression.unwrap_or(Supercompression::None),
            layered: file.output.layered.unwrap_or(false),
        };
        require(isotropic || !output.layered, "output.layered", || {
            "true is allowed only with layout = \"isotropic\"".into()
        })?;
        let name = file.name.map_or_else(|| if isotropic { "ltc" } else { "ltc_aniso" }.to_owned(), |name| name.0);
        Ok(Self { name, table, fit, output })
    }
}

fn resolve_table(file: &File) -> Result<TableSettings, Conflict> {
    let (layout, given) = (file.table.layout.unwrap_or(Layout::Compact), &file.table.resolution);
    let alpha_max = file.table.alpha_max.map_or(1.0, |value| value.0);
    let nodes = |count: Option<Nodes>, default: u32| count.map_or(default, |count| count.0);
    let (main, other) = if layout == Layout::Isotropic { (64, 1) } else { (8, 8) };
    if layout == Layout::Isotropic {
        let absent = || "the isotropic layout has no such axis; only theta and alpha are allowed".to_owned();
        require(given.phi.is_none(), "table.resolution.phi", absent)?;
        require(given.ratio.is_none(), "table.resolution.ratio", absent)?;
        require(alpha_max == 1.0, "table.alpha_max", || {
            format!("found {alpha_max}, expected 1: shaders for the isotropic layout assume it")
        })?;
    }
    let resolution = Resolution {
        theta: nodes(given.theta, main),
        phi: nodes(given.phi, other),
        alpha: nodes(given.alpha, main),
        ratio: nodes(given.ratio, other),
    };
    let entries = resolution.entries();
    require(entries <= MAX_ENTRIES, "table.resolution", || {
        format!("found {entries} entries, expected at most {MAX_ENTRIES}")
    })?;
    Ok(TableSettings { layout, resolution, alpha_max })
}

fn resolve_fit(File { fit, .. }: &File, table: &TableSettings) -> Result<FitSettings, Conflict> {
    // The paper has neither refinement, and shaders for the isotropic layout do not clip to the real horizon.
    let (density_weight, clip_to_horizon) = match table.layout {
        Layout::Compact => (0.35, true),
        Layout::Paper => (0.0, false),
        Layout::Isotropic => (0.7, false),
    };
    let optimizer = fit.optimizer.unwrap_or(Optimizer::Adam);
    let fit = FitSettings {
        steps: fit.steps.map_or(48, |value| value.0),
        samples: fit.samples.map_or(128, |value| value.0),
        directions: fit.directions.map_or(8, |value| value.0),
        seed: fit.seed.map_or(1, |value| value.0),
        optimizer,
        start: fit.start.unwrap_or(Start::Moments),
        learning_rate: fit.learning_rate.map_or(if optimizer == Optimizer::Adam { 0.04 } else { 0.2 }, |value| value.0),
        density_weight: fit.density_weight.map_or(density_weight, |value| value.0),
        clip_to_horizon: fit.clip_to_horizon.unwrap_or(clip_to_horizon),
    };
    let work =
        [fit.steps, fit.samples, fit.directions].map(u64::from).iter().product::<u64>() * table.resolution.entries();
    require(work <= MAX_WORK, "fit", || {
        format!(
            "entries x steps x samples x directions is {:.2e}, expected at most {:.2e}",
            work as f64, MAX_WORK as f64
        )
    })?;
    Ok(fit)
}
