//! The error of a baked folder, shaded on the device through its own include, against the ground truth of its BRDF.

mod brdf_report;
mod brdf_truth;
mod npy;
mod report;
mod request;
mod score;
mod shape_scores;

pub use brdf_report::{BrdfReport, brdf_name};
pub use brdf_truth::BrdfTruth;
pub use npy::NpyTable;
pub use report::Report;
pub use request::Verify;
pub use score::{ClassScore, Score};
pub use shape_scores::ShapeScore;

use crate::Result;
use crate::check::probe::Probe;
use crate::check::shading::Shading;
use crate::format::baked::Baked;
use crate::format::capabilities::{LightShape, Tier};
use crate::gpu::Gpu;
use crate::truth::{Case, ShapeKind, ground_truth};
use glam::DVec2;
use score::{Estimates, Suite};
use shape_scores::score_shapes;

/// The main set is this many times as large as a shape's set, which makes all twelve about as costly as it is.
const SHAPE_SET_DIVISOR: usize = 50;

/// With fewer cases, all of a set's lights might be out of sight, which leaves no error in percent.
const SMALLEST_SHAPE_SET: usize = 16;

/// Scores each method of a baked folder, a table in the authors' layout, or both, on `count` random cases and half as
/// many for each further class. A baked folder is also scored on every shape of light.
pub fn verify(baked: Option<(&Baked, &Gpu)>, npy: Option<&NpyTable>, count: usize, seed: u64) -> Result<Report> {
    let shading = baked.map(|(baked, gpu)| Shading::new(gpu, baked)).transpose()?;
    let brdf = shading.as_ref().map_or(Ok(None), BrdfTruth::of)?;
    let one_alpha = brdf.as_ref().map_or(Ok(false), BrdfTruth::is_isotropic)?;
    let (alpha_max, isotropic) =
        shading.as_ref().map_or((1.0, false), |it| (it.can.alpha_max, one_alpha || !it.can.anisotropic));
    // The main set stops at alpha 1, so that all tables are compared on the same cases.
    let mut cases = Case::draw(seed, count, alpha_max.min(1.0), isotropic);
    let mut further = Vec::new();
    let mut add = |class: &'static str, more: Vec<Case>| {
        further.push((class, cases.len()..cases.len() + more.len()));
        cases.extend(more);
    };
    add("isotropic", Case::draw(seed.wrapping_add(1), count / 2, alpha_max.min(1.0), true));
    if alpha_max > 1.0 {
        add("full range", Case::draw(seed.wrapping_add(2), count / 2, alpha_max, one_alpha));
    }

    let mut estimates = Vec::new();
    if let Some(shading) = &shading {
        // Programs find the scores by their places, and beside a table the quick tier's is the last.
        let mut tiers = shading.can.tiers.clone();
        tiers.get_mut(1..).unwrap_or_default().reverse();
        if tiers.is_empty() {
            // A text that is no shader has none either, and the compiler says that better.
            Probe::new(shading, "", "0.0")?;
            return Err(shading.lacks("any function that shades a light"));
        }
        let integrals = shade_quads(shading, &tiers, &cases)?;
        let in_a_set = (count / SHAPE_SET_DIVISOR).max(SMALLEST_SHAPE_SET);
        let shapes =
            score_shapes(shading, brdf.as_ref(), &tiers, |case| case.within(alpha_max, isotropic), in_a_set, seed)?;
        for ((tier, integrals), shapes) in tiers.iter().zip(integrals).zip(shapes) {
            let has_quads = shading.can.function(*tier, LightShape::Quad).is_some();
            estimates.push((tier.name(), has_quads.then(|| Estimates::from_integrals(&integrals)), shapes));
        }
    }
    if let Some(table) = npy {
        // Programs find this score by its place, which is third after a folder's.
        let place = estimates.len().min(2);
        estimates.insert(place, ("npy", Some(Estimates { plain: table.shade(&cases), weighted: None }), Vec::new()));
    }

    let truth = brdf.as_ref().map_or_else(|| Ok(ground_truth(&cases)), |brdf| brdf.of_quads(&cases))?;
    let suite = Suite { truth, cases, main: count, further };
    let score = |(method, values, shapes)| match values {
        Some(values) => suite.score(method, &values, shapes),
        None => Score::of_shapes(method, shapes),
    };
    let scores: Vec<Score> = estimates.into_iter().map(score).collect();
    let brdf = baked.and_then(|(baked, _)| BrdfReport::new(&baked.manifest, scores[0].overall()));
    let mut warnings = baked.map_or_else(Vec::new, |(_, gpu)| gpu.warnings().to_vec());
    warnings.extend(brdf.as_ref().and_then(|brdf| brdf.warning(scores[0].overall())));
    Ok(Report { cases: suite.cases.len(), brdf, scores, warnings })
}

/// Each tier's integrals for each case. Two tiers share a shader, because compiling takes longer than shading.
fn shade_quads(shading: &Shading, tiers: &[Tier], cases: &[Case]) -> Result<Vec<Vec<DVec2>>> {
    let mut integrals = Vec::new();
    for pair in tiers.chunks(2) {
        let calls = [0, 1].map(|at| pair.get(at).and_then(|&tier| ShapeKind::Quad.tier_call(tier, &shading.can)));
        let values =
            Probe::new(shading, "", &calls.map(|call| call.unwrap_or("vec2(0.0)".into())).join(", "))?.run(cases)?;
        let of_tier = |at: usize| values.iter().map(|value| DVec2::new(value[2 * at], value[2 * at + 1])).collect();
        integrals.extend((0..pair.len()).map(of_tier));
    }
    Ok(integrals)
}
