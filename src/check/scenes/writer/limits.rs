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

/// The errors of quick, precise, dual and compact on each scene. `scripts/measure-limits` adds the rows that are
/// missing. A released scene keeps its row, so that an engine with that release's include still passes.
const TIERS: &str = include_str!("tiers.toml");

/// Engines add to the roughness how far the normal turns within a pixel, which is more in a smaller picture of a curved
/// surface. That moves light about more than it adds any.
pub(super) fn when_curved([flip, energy, levels]: [f64; 3], size: u32) -> [f64; 3] {
    let coarseness = (f64::from(MEASURED_SIZE) / f64::from(size)).clamp(1.0, MOST_WIDENING);
    [coarseness * flip, coarseness.sqrt() * energy, coarseness * levels]
}

/// `engines` is FLIP, energy in percent and screen levels, chosen by eye: round numbers a little over what
/// js/test/scenes.test.js prints for the plug-ins. Less fails right engines, and more lets small mistakes pass.
pub(super) fn limits(scene: &str, engines: [f64; 3]) -> TierLimits {
    let all: BTreeMap<String, [[f64; 3]; 4]> = toml::from_str(TIERS).expect("the embedded figures are valid");
    // A new scene has none until it has been measured.
    let [quick, precise, dual, compact] = all.get(scene).copied().unwrap_or_default().map(|tier| {
        let limit = |at: usize, steps: f64| ((MARGIN * tier[at] + engines[at]) * steps).ceil() / steps;
        Limits { flip: limit(0, 1000.0), energy_percent: limit(1, 10.0), levels: limit(2, 10.0) }
    });
    TierLimits { quick, precise, dual, compact }
}
