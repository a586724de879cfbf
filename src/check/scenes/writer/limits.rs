//! How far a right integration may be from each scene's ground truth.
//!
//! A limit is the tier's own error with a margin, plus what engines' material models differ by on that scene. The
//! first is printed by `cargo test --test suite -- --nocapture scenes::each_tier`, and the second by
//! js/test/scenes.test.js.

use crate::check::scenes::manifest::{Limits, TierLimits};

/// The size at which the engines were measured.
const MEASURED_SIZE: f64 = 128.0;

/// With a wider allowance, real mistakes would pass.
const MOST_WIDENING: f64 = 4.0;

/// The tiers' errors are multiplied by this, for other drivers and other bakes.
const MARGIN: f64 = 1.3;

/// Each is FLIP, energy in percent and screen levels.
pub(super) struct Measured {
    engines: [f64; 3],
    /// Quick, precise, dual and compact.
    tiers: [[f64; 3]; 4],
}

pub(super) const BRUSHED_BALL: Measured = Measured {
    engines: [0.05, 4.0, 1.9],
    tiers: [[0.01, 0.3, 0.21], [0.008, 0.2, 0.13], [0.027, 0.5, 0.73], [0.099, 0.6, 4.98]],
};
pub(super) const ROTATED_TANGENT: Measured = Measured {
    engines: [0.025, 3.0, 0.8],
    tiers: [[0.004, 0.1, 0.06], [0.004, 0.1, 0.06], [0.031, 2.7, 0.93], [0.105, 0.1, 5.06]],
};
pub(super) const MIRRORED_UVS: Measured = Measured {
    engines: [0.025, 3.0, 0.8],
    tiers: [[0.004, 0.1, 0.08], [0.004, 0.1, 0.07], [0.028, 1.7, 0.82], [0.09, 2.3, 4.08]],
};
pub(super) const PLASTIC_FLOOR: Measured = Measured {
    engines: [0.025, 3.0, 0.8],
    tiers: [[0.009, 1.2, 0.2], [0.008, 0.6, 0.15], [0.041, 0.6, 1.52], [0.09, 2.2, 4.56]],
};
pub(super) const STANDING_LIGHT: Measured = Measured {
    engines: [0.025, 3.0, 0.8],
    tiers: [[0.031, 2.1, 0.81], [0.015, 1.2, 0.3], [0.041, 0.9, 1.28], [0.047, 2.1, 1.61]],
};
pub(super) const ONE_SIDED: Measured = Measured {
    engines: [0.02, 3.5, 0.7],
    tiers: [[0.021, 5.1, 0.56], [0.009, 1.0, 0.16], [0.032, 3.5, 1.04], [0.04, 4.9, 1.57]],
};
pub(super) const LIGHT_BEHIND: Measured = Measured {
    engines: [0.03, 9.0, 1.2],
    tiers: [[0.003, 0.4, 0.03], [0.003, 0.3, 0.03], [0.005, 0.6, 0.08], [0.006, 0.6, 0.1]],
};
pub(super) const MIRROR: Measured = Measured {
    engines: [0.02, 2.0, 0.7],
    tiers: [[0.002, 0.1, 0.05], [0.001, 0.1, 0.04], [0.003, 0.1, 0.09], [0.005, 0.1, 0.12]],
};
pub(super) const DIFFUSE_WALL: Measured = Measured {
    engines: [0.05, 4.5, 2.0],
    tiers: [[0.001, 0.1, 0.01], [0.001, 0.1, 0.01], [0.001, 0.1, 0.01], [0.001, 0.1, 0.01]],
};

impl Measured {
    pub fn limits(&self) -> TierLimits {
        self.widened([1.0; 3])
    }

    /// Engines add to the roughness how far the normal turns within a pixel, which is more in a smaller picture. That
    /// moves light about more than it adds any.
    pub fn limits_when_curved(&self, size: u32) -> TierLimits {
        let coarseness = (MEASURED_SIZE / f64::from(size)).clamp(1.0, MOST_WIDENING);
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
