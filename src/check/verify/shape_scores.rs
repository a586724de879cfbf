//! Each tier's error on each shape's ordinary and extreme cases.

use super::BrdfTruth;
use crate::Result;
use crate::check::probe::Probe;
use crate::check::shading::Shading;
use crate::format::capabilities::Tier;
use crate::truth::measures::{error_percent, largest_error};
use crate::truth::{ShapeCase, ShapeKind, shape_truth};
use glam::DVec4;
use serde::Serialize;

/// The case with the largest error, with all that is needed to shade it again.
#[derive(Clone, Debug, Serialize)]
struct ShapeMiss {
    view: [f64; 3],
    alpha: [f64; 2],
    points: Vec<[f64; 3]>,
    radius: f64,
    truth: f64,
    estimate: f64,
}

/// One tier's error on one shape of light.
#[derive(Clone, Debug, Serialize)]
pub struct ShapeScore {
    /// Such as "quad" or "tube".
    pub shape: &'static str,
    /// "ordinary" or "extreme".
    pub set: &'static str,
    /// The number of cases.
    pub cases: usize,
    /// 100 x sum |estimate - truth| / sum truth.
    pub error_percent: f64,
    /// The largest |estimate - truth|.
    pub largest_error: f64,
    worst: Option<ShapeMiss>,
}

impl ShapeScore {
    fn new(kind: ShapeKind, set: &'static str, cases: &[ShapeCase], estimates: &[f64], truth: &[f64]) -> Self {
        let pairs = || estimates.iter().copied().zip(truth.iter().copied());
        let miss = |index: usize| (estimates[index] - truth[index]).abs();
        let worst = (0..cases.len()).max_by(|&a, &b| miss(a).total_cmp(&miss(b))).map(|index| ShapeMiss {
            view: cases[index].lobe.view.into(),
            alpha: cases[index].lobe.alpha.into(),
            points: cases[index].light.points().into_iter().map(Into::into).collect(),
            radius: cases[index].light.radius(),
            truth: truth[index],
            estimate: estimates[index],
        });
        let (error_percent, largest_error) = (error_percent(pairs()), largest_error(pairs()));
        Self { shape: kind.name(), set, cases: cases.len(), error_percent, largest_error, worst }
    }
}

/// One shape's ordinary cases and then as many extreme ones.
struct Sets {
    kind: ShapeKind,
    /// The cases as drawn, and then all again with alphas that the table holds.
    cases: Vec<ShapeCase>,
    /// Each tier's expression, if the include has its function. One shader serves them all, because compiling takes
    /// longer than shading.
    calls: Vec<Option<String>>,
}

impl Sets {
    /// The true value of each case. Those that the table's alphas leave as they are, are integrated once.
    fn truth(&self) -> Vec<f64> {
        let plain = |cases: &[ShapeCase]| Vec::from_iter(shape_truth(cases).iter().map(|truth| truth.x));
        let (drawn, held) = self.cases.split_at(self.cases.len() / 2);
        let mut truth = plain(drawn).repeat(2);
        let differing = (0..held.len()).filter(|&at| held[at].lobe.alpha != drawn[at].lobe.alpha);
        let cases: Vec<ShapeCase> = differing.clone().map(|at| held[at].clone()).collect();
        differing.zip(plain(&cases)).for_each(|(at, value)| truth[drawn.len() + at] = value);
        truth
    }

    /// The same for a BRDF other than GGX. Its one tier reads the table, so the cases as drawn are not integrated.
    fn truth_of(&self, brdf: &BrdfTruth) -> Result<Vec<f64>> {
        let (drawn, held) = self.cases.split_at(self.cases.len() / 2);
        Ok(drawn.iter().map(|_| f64::NAN).chain(brdf.of_shapes(held)?.iter().map(|truth| truth.x)).collect())
    }

    /// A channel for each tier.
    fn expression(&self) -> String {
        [0, 1, 2, 3].map(|at| self.calls.get(at).and_then(Option::as_deref).unwrap_or("0.0")).join(", ")
    }

    fn score(&self, tier: &Tier, estimates: &[f64], truth: &[f64]) -> [ShapeScore; 2] {
        let (cases, count) = (&self.cases, self.cases.len() / 4);
        let first = if *tier == Tier::Table { 2 * count } else { 0 };
        let sets = [("ordinary", first..first + count), ("extreme", first + count..first + 2 * count)];
        sets.map(|(set, at)| ShapeScore::new(self.kind, set, &cases[at.clone()], &estimates[at.clone()], &truth[at]))
    }
}

/// The estimates for every shape. Shapes with the same expression share a run.
fn shade(shading: &Shading, shapes: &[Sets]) -> Result<Vec<Vec<DVec4>>> {
    let mut estimates = Vec::new();
    for alike in shapes.chunk_by(|a, b| a.calls == b.calls) {
        let cases = Vec::from_iter(alike.iter().flat_map(|sets| &sets.cases).cloned());
        let mut values = Probe::new(shading, "", &alike[0].expression())?.run(&cases)?.into_iter();
        estimates.extend(alike.iter().map(|sets| values.by_ref().take(sets.cases.len()).collect()));
    }
    Ok(estimates)
}

/// The scores of each of up to four tiers, on `count` cases a set. `fit` gives a case the alphas that the table
/// holds. A tier has no score for a shape whose function the include lacks.
pub(super) fn score_shapes(
    shading: &Shading,
    brdf: Option<&BrdfTruth>,
    tiers: &[Tier],
    fit: impl Fn(&ShapeCase) -> ShapeCase,
    count: usize,
    seed: u64,
) -> Result<Vec<Vec<ShapeScore>>> {
    let mut seeds = fastrand::Rng::with_seed(seed);
    let shapes = ShapeKind::ALL.map(|kind| {
        let cases = [false, true].map(|extreme| ShapeCase::draw(seeds.u64(..), count, kind, extreme)).concat();
        let held = cases.iter().map(&fit).collect();
        let calls =
            tiers.iter().map(|tier| kind.tier_call(*tier, &shading.can).map(|call| format!("({call}).x"))).collect();
        Sets { kind, cases: [cases, held].concat(), calls }
    });

    let mut truth: Vec<Vec<f64>> = Vec::new();
    let estimates = rayon::in_place_scope(|scope| {
        match brdf {
            Some(brdf) => truth = shapes.iter().map(|sets| sets.truth_of(brdf)).collect::<Result<_>>()?,
            // The driver compiles on one core, so the others work out the truth meanwhile.
            None => scope.spawn(|_| truth.extend(shapes.iter().map(Sets::truth))),
        }
        shade(shading, &shapes)
    })?;

    let mut scores = vec![Vec::new(); tiers.len()];
    for ((sets, estimates), truth) in shapes.iter().zip(estimates).zip(truth) {
        for (at, tier) in tiers.iter().enumerate().filter(|&(at, _)| sets.calls[at].is_some()) {
            scores[at].extend(sets.score(tier, &Vec::from_iter(estimates.iter().map(|value| value[at])), &truth));
        }
    }
    Ok(scores)
}
