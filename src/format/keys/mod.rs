//! The values that config keys take. Every other module may name them, so this one names no other.

mod prefix;
pub(crate) mod value;

pub use prefix::Prefix;

use serde::{Deserialize, Serialize};
use value::choice;

/// The fewest and the most nodes on an axis.
pub const AXIS_NODES: (u32, u32) = (2, 64);

/// The most entries in a table.
pub const MAX_ENTRIES: u64 = 1 << 20;

choice! {
    /// A built-in BRDF.
    Model {
        /// Anisotropic GGX.
        Ggx = "ggx",
        /// Anisotropic Beckmann.
        Beckmann = "beckmann",
        /// Estevez and Kulla's sheen.
        Charlie = "charlie",
        /// Burley's diffuse term.
        DisneyDiffuse = "disney-diffuse",
        /// OpenPBR's rough diffuse.
        Eon = "eon",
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
    /// That of the layout without a table.
    pub const EMPTY: Self = Self { theta: 0, phi: 0, alpha: 0, ratio: 0 };

    /// The number of entries.
    pub fn entries(&self) -> u64 {
        [self.theta, self.phi, self.alpha, self.ratio].map(u64::from).into_iter().fold(1, u64::saturating_mul)
    }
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
    #[serde(skip_serializing_if = "Option::is_none")]
    pub refine_steps: Option<u32>,
}
