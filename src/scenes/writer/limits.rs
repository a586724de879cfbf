//! How far a right integration may be from each scene's ground truth.
//!
//! A limit is the tier's own error with a margin, plus what engines' material models differ by on that scene. The
//! first is printed by `cargo test --test suite -- --nocapture scenes::each_tier`, and the second by
//! js/test/scenes.test.js.

use crate::scenes::manifest::{Limits, TierLimits};

/// The size at which the balls were measured.
const MEASURED_SIZE: f64 = 128.0;

/// The tiers' errors are multiplied by this, for other drivers and other bakes.
const MARGIN: f64 = 1.3;

/// Each is FLIP, energy in percent and screen levels.
pub(super) struct Measured {
    engines: [f64; 3],
    /// Quick, precise, dual and compact.
    tiers: [[f64; 3]; 4],
}

const GUESS: [[f64; 3]; 4] = [[0.01, 1.0, 0.5], [0.005, 0.3, 0.2], [0.03, 3.0, 2.0], [0.06, 6.0, 5.0]];
pub(super) const BRUSHED_BALL: Measured = Measured { engines: [0.03, 4.0, 1.5], tiers: GUESS };
pub(super) const ROTATED_TANGENT: Measured = Measured { engines: [0.02, 3.0, 1.0], tiers: GUESS };
pub(super) const MIRRORED_UVS: Measured = Measured { engines: [0.02, 3.0, 1.0], tiers: GUESS };
pub(super) const PLASTIC_FLOOR: Measured = Measured { engines: [0.02, 3.0, 1.0], tiers: GUESS };
pub(super) const STANDING_LIGHT: Measured = Measured { engines: [0.02, 3.0, 1.0], tiers: GUESS };
pub(super) const ONE_SIDED: Measured = Measured { engines: [0.02, 3.0, 1.0], tiers: GUESS };
pub(super) const LIGHT_BEHIND: Measured = Measured { engines: [0.03, 8.0, 2.0], tiers: GUESS };
pub(super) const MIRROR: Measured = Measured { engines: [0.02, 3.0, 1.0], tiers: GUESS };
pub(super) const DIFFUSE_WALL: Measured = Measured { engines: [0.04, 4.5, 2.5], tiers: GUESS };

impl Measured {
    pub fn on_a_plane(&self) -> TierLimits {
        self.limits(1.0)
    }

    /// Engines add to the roughness how far the normal turns within a pixel, which is more in a smaller picture.
    pub fn on_a_ball(&self, size: u32) -> TierLimits {
        self.limits((MEASURED_SIZE / f64::from(size)).max(1.0).sqrt())
    }

    fn limits(&self, engines_weight: f64) -> TierLimits {
        let [quick, precise, dual, compact] = self.tiers.map(|tier| {
            let limit = |at: usize, steps: f64| {
                ((MARGIN * tier[at] + engines_weight * self.engines[at]) * steps).ceil() / steps
            };
            Limits { flip: limit(0, 1000.0), energy_percent: limit(1, 10.0), levels: limit(2, 10.0) }
        });
        TierLimits { quick, precise, dual, compact }
    }
}
