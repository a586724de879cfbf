//! How far a right integration may be from each scene's ground truth.
//!
//! A limit is the tier's own error with a margin, plus an allowance for what engines' material models differ by.

use crate::check::scenes::manifest::{Limits, TierLimits};
use std::collections::BTreeMap;

/// The size at which the tiers and the engines were measured.
pub const MEASURED_SIZE: u32 = 128;

/// With a wider allowance, real mistakes would pass.
const MOST_WIDENING: f64 = 4.0;

/// The tiers' errors are multiplied by this, for other drivers and other bakes.
const MARGIN: f64 = 1.3;

/// The errors of quick, precise, dual and compact on each scene. `scripts/measure-limits` writes it.
const TIERS: &str = include_str!("tiers.toml");

/// Each is FLIP, energy in percent and screen levels.
pub(super) struct Measured {
    engines: [f64; 3],
    tiers: [[f64; 3]; 4],
}

impl Measured {
    /// `engines` is chosen by eye: round numbers a little over what js/test/scenes.test.js prints for the plug-ins. Less
    /// fails right engines, and more lets small mistakes pass.
    pub fn new(scene: &str, engines: [f64; 3]) -> Self {
        let all: BTreeMap<String, _> = toml::from_str(TIERS).expect("the embedded figures are valid");
        // A new scene has none until it has been measured.
        Self { engines, tiers: all.get(scene).copied().unwrap_or_default() }
    }

    pub fn limits(&self) -> TierLimits {
        self.widened([1.0; 3])
    }

    /// Engines add to the roughness how far the normal turns within a pixel, which is more in a smaller picture. That
    /// moves light about more than it adds any.
    pub fn limits_when_curved(&self, size: u32) -> TierLimits {
        let coarseness = (f64::from(MEASURED_SIZE) / f64::from(size)).clamp(1.0, MOST_WIDENING);
        self.widened([coarseness, coarseness.sqrt(), coarseness])
    }

    fn widened(&self, engines_weights: [f64; 3]) -> TierLimits {
        let [quick, precise, dual, compact] = self.tiers.map(|tier| {
            let limit = |at: usize, steps: f64| {
                ((MARGIN * tier[at] + engines_weights[at] * self.engines[at]) * steps).ceil() / steps
            };
            Limits { flip: limit(0, 1000.0), energy_percent: limit(1, 10.0), levels: limit(2, 10.0) }
        });
        TierLimits { quick, precise, dual, compact }
    }
}
