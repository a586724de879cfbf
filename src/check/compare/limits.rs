//! How far two pictures may differ.

use super::Differences;
use serde::Serialize;

/// The largest [`Differences`] that pass. Start from [`Self::DEFAULT`] and change its fields.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Limits {
    /// For the mean FLIP error.
    pub flip: f64,
    /// For FLIP's 99.8th percentile. No error is over 1.
    pub local_flip: f64,
    /// For the difference in energy, in either direction.
    pub energy_percent: f64,
    /// For the mean difference on a screen.
    pub levels: f64,
}

impl Limits {
    /// For two pictures that should differ only by their device, rounding and file format.
    pub const DEFAULT: Self = Self { flip: 0.02, local_flip: 0.15, energy_percent: 2.0, levels: 1.0 };

    /// Every figure with its limit, in words. The second of each pair says whether it is within it.
    pub(super) fn judge(&self, found: &Differences) -> [(String, bool); 4] {
        let judge = |figure: String, found: f64, limit: f64| {
            if found <= limit { (figure, true) } else { (format!("{figure} (limit {limit})"), false) }
        };
        [
            judge(format!("FLIP {:.4}", found.flip), found.flip, self.flip),
            judge(format!("local FLIP {:.3}", found.local_flip), found.local_flip, self.local_flip),
            judge(format!("energy {:+.2} %", found.energy_percent), found.energy_percent.abs(), self.energy_percent),
            judge(format!("{:.2} levels", found.levels), found.levels, self.levels),
        ]
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// The way an engine shades, which chooses among the limits of a scene.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Tier {
    /// The quick functions
    Quick,
    /// The precise functions
    Precise,
    /// The dual table
    Dual,
    /// The compact table
    Compact,
}
