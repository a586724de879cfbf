//! What a folder of `ltcbake scenes` knows about one of its pictures.

use super::{Cause, Image, Limits, Tier};
use crate::check::scenes::manifest::{self, TierLimits};
use crate::{Error, Result};
use std::path::Path;

/// A scene's mask and mistakes.
pub(super) struct Scene {
    pub mask: Vec<bool>,
    pub mistakes: Vec<Mistake>,
}

pub(super) struct Mistake {
    pub cause: Cause,
    pub message: String,
    pub picture: Image,
}

impl Scene {
    pub fn open(folder: &Path, entry: &manifest::Scene, truth: &Image) -> Result<Self> {
        let open = |name: &str| {
            let path = folder.join(name);
            let image = Image::open(&path)?;
            if image.size() != truth.size() {
                let reason = format!("its size is not that of {}; run ltcbake scenes again", entry.picture);
                return Err(Error::bad_file(&path, reason));
            }
            Ok(image)
        };
        let mask: Vec<bool> = open(&entry.mask)?.pixels.iter().map(|pixel| pixel.x > 0.5).collect();
        if !mask.contains(&true) {
            return Err(Error::bad_file(&folder.join(&entry.mask), "the mask leaves no pixel to judge"));
        }
        let mut mistakes = Vec::new();
        for mistake in &entry.mistakes {
            // A later release may know more causes.
            if let Ok(cause) = serde_json::from_value(mistake.cause.as_str().into()) {
                mistakes.push(Mistake { cause, message: mistake.message.clone(), picture: open(&mistake.picture)? });
            }
        }
        Ok(Self { mask, mistakes })
    }
}

/// With no tier, the limits pass whichever of quick, precise and dual an engine uses.
pub(super) fn limits(all: &TierLimits, tier: Option<Tier>) -> Limits {
    let tiers = match tier {
        None => vec![all.quick, all.precise, all.dual],
        Some(Tier::Quick) => vec![all.quick],
        Some(Tier::Precise) => vec![all.precise],
        Some(Tier::Dual) => vec![all.dual],
        Some(Tier::Compact) => vec![all.compact],
    };
    let widest = |limit: fn(&manifest::Limits) -> f64| tiers.iter().map(limit).fold(0.0, f64::max);
    Limits {
        flip: widest(|tier| tier.flip),
        local_flip: 1.0,
        energy_percent: widest(|tier| tier.energy_percent),
        levels: widest(|tier| tier.levels),
    }
}
