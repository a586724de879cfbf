//! What a bake asks of a BRDF other than GGX before the fit, and what it says of it afterwards.

use super::layouts::Found;
use crate::Result;
use crate::bake::fit::survey;
use crate::format::brdf::{Brdf, Origin, Sound};
use crate::format::config::TableSettings;
use crate::gpu::Gpu;

/// An albedo is over 1 if it is over this, which allows for the noise of its samples.
const BRIGHTEST: f64 = 1.03;

/// A fit is poor beyond either of these: the error in percent, and on a screen in levels of 255.
const POOR: (f64, f64) = (10.0, 5.0);

/// LTCs fit poorly if the BRDF sends more than this share of their light elsewhere. For GGX it is 0.04.
const MOST_MISPLACED: f64 = 0.07;

/// Fails unless the BRDF is sound and the layout can hold it. `function` is what it compiled to.
pub(super) fn check(
    gpu: &Gpu,
    brdf: &Brdf,
    function: String,
    table: &TableSettings,
    pulse: &mut dyn FnMut() -> Result<()>,
) -> Result<Sound> {
    let sound = survey::check(gpu, brdf, function, table.alpha_max, pulse)?;
    if !sound.isotropic && table.layout.design().is_some_and(|design| !design.anisotropic) {
        let cause = "it is anisotropic; leave table.layout out, or have the BRDF read only alpha.x";
        return Err(brdf.refusal(None, format!("the {} layout cannot hold this BRDF, because {cause}", table.layout)));
    }
    Ok(sound)
}

pub(super) fn warnings(brdf: &Brdf, found: &Found) -> Vec<String> {
    let label = brdf.label();
    // The built-in models that gain energy are defined so, and the manual says which they are.
    let bright = found.brightest.filter(|&(_, albedo)| albedo > BRIGHTEST && matches!(brdf.origin, Origin::File(_)));
    let bright = bright.map(|(lobe, albedo)| {
        let (view, alpha) = (lobe.view, lobe.alpha);
        format!("{label} reflects more light than it gets: its albedo is {albedo:.2} for view {view:.3} and alpha {alpha:.4}")
    });
    let poor = found.verdict.filter(|verdict| verdict.error_percent > POOR.0 || verdict.screen_levels > POOR.1);
    let poor = poor.map(|verdict| {
        format!(
            "the fit of {label} is poor: {:.1} % off, and {:.1} levels on a screen; a narrow lobe that is not around the \
             mirror direction does that",
            verdict.error_percent, verdict.screen_levels
        )
    });
    let unlike = (found.misplaced > MOST_MISPLACED).then(|| {
        format!(
            "the fit of {label} is poor: one LTC puts {:.0} % of its light in the wrong place; without table.layout, the \
             include would evaluate the BRDF itself",
            100.0 * found.misplaced
        )
    });
    bright.into_iter().chain(poor).chain(unlike).collect()
}
