//! The error of the table and of the precise functions on each shape's ordinary and extreme cases.

use super::measures::{error_percent, largest_error};
use super::{Probe, ShapeCase, ShapeKind, shape_truth};
use crate::Result;
use crate::shading::Shading;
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

/// One method's error on one shape of light.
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

/// One shape's ordinary cases and then as many extreme ones, for each method.
struct Sets {
    kind: ShapeKind,
    /// The cases with alphas that the table holds.
    table: Vec<ShapeCase>,
    /// The cases as drawn, or none if the include lacks the precise function.
    precise: Vec<ShapeCase>,
}

/// A value for each of the table's cases and for each of the precise function's.
type Values = [Vec<f64>; 2];

impl Sets {
    fn truth(&self) -> Values {
        let plain = |cases: &[ShapeCase]| Vec::from_iter(shape_truth(cases).iter().map(|truth| truth.x));
        let table = plain(&self.table);
        let mut precise = table[..self.precise.len()].to_vec();
        let differing = (0..precise.len()).filter(|&at| self.precise[at].lobe.alpha != self.table[at].lobe.alpha);
        let cases: Vec<ShapeCase> = differing.clone().map(|at| self.precise[at].clone()).collect();
        differing.zip(plain(&cases)).for_each(|(at, value)| precise[at] = value);
        [table, precise]
    }

    /// One shader serves both methods, because compiling takes longer than shading.
    fn expression(&self) -> String {
        let precise = if self.precise.is_empty() { "0.0, 0.0".to_owned() } else { self.kind.precise_call() };
        format!("{} * lobe.albedo, {precise}, 0.0", self.kind.share_call("lobe"))
    }

    fn score(&self, cases: &[ShapeCase], estimates: &[f64], truth: &[f64]) -> Vec<ShapeScore> {
        let half = cases.len() / 2;
        let sets = [("ordinary", 0..half), ("extreme", half..2 * half)].into_iter().filter(|_| half > 0);
        sets.map(|(set, at)| ShapeScore::new(self.kind, set, &cases[at.clone()], &estimates[at.clone()], &truth[at]))
            .collect()
    }
}

/// The estimates for every shape. Shapes with the same expression share a run.
fn shade(shading: &Shading, shapes: &[Sets]) -> Result<Vec<Values>> {
    let mut estimates = Vec::new();
    for alike in shapes.chunk_by(|a, b| a.expression() == b.expression()) {
        let cases = Vec::from_iter(alike.iter().flat_map(|sets| sets.table.iter().chain(&sets.precise)).cloned());
        let mut values = Probe::new(shading, "", &alike[0].expression())?.run(&cases)?.into_iter();
        for sets in alike {
            let table = values.by_ref().take(sets.table.len()).map(|value| value.x).collect();
            estimates.push([table, values.by_ref().take(sets.precise.len()).map(|value| value.y).collect()]);
        }
    }
    Ok(estimates)
}

/// The scores of the table and of the precise functions, on `count` cases a set. `fit` gives a case the alphas that
/// the table holds. A shape whose precise function the include lacks has no precise score.
pub(super) fn score_shapes(
    shading: &Shading,
    fit: impl Fn(&ShapeCase) -> ShapeCase,
    count: usize,
    seed: u64,
) -> Result<[Vec<ShapeScore>; 2]> {
    let mut seeds = fastrand::Rng::with_seed(seed);
    let shapes = ShapeKind::ALL.map(|kind| {
        let cases = [false, true].map(|extreme| ShapeCase::draw(seeds.u64(..), count, kind, extreme)).concat();
        let table = cases.iter().map(&fit).collect();
        Sets { kind, table, precise: if shading.defines(&kind.precise_function()) { cases } else { Vec::new() } }
    });

    // The driver compiles on one core, so the others work out the truth meanwhile.
    let mut truth: Vec<Values> = Vec::new();
    let estimates = rayon::in_place_scope(|scope| {
        scope.spawn(|_| truth.extend(shapes.iter().map(Sets::truth)));
        shade(shading, &shapes)
    })?;

    let (mut table, mut precise) = (Vec::new(), Vec::new());
    for ((sets, estimates), truth) in shapes.iter().zip(estimates).zip(truth) {
        table.extend(sets.score(&sets.table, &estimates[0], &truth[0]));
        precise.extend(sets.score(&sets.precise, &estimates[1], &truth[1]));
    }
    Ok([table, precise])
}
