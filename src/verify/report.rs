//! Shading error by class of case, and the worst cases.

use super::Case;
use serde::Serialize;
use serde_json::{Map, Value};
use std::fmt;

const WORST_CASES: usize = 5;

type Class = (&'static str, fn(&Case) -> bool);

fn ratio(case: &Case) -> f64 {
    case.lobe.alpha.min_element() / case.lobe.alpha.max_element()
}

const CLASSES: [Class; 7] = [
    ("all", |_| true),
    ("small", |case| case.size() < 0.12),
    ("large", |case| case.size() > 0.4),
    ("smooth", |case| case.lobe.alpha.max_element() < 0.1),
    ("grazing", |case| case.lobe.view.z < 70_f64.to_radians().cos()),
    ("anisotropic", |case| ratio(case) < 0.15),
    ("mild", |case| ratio(case) > 0.4),
];

/// 100 x sum |estimate - truth| / sum truth, over pairs of estimate and truth. A NaN estimate makes it infinite.
pub fn error_percent(pairs: impl Iterator<Item = (f64, f64)>) -> f64 {
    let (miss, total) =
        pairs.fold((0.0, 0.0), |(miss, total), (estimate, truth)| (miss + (estimate - truth).abs(), total + truth));
    if f64::is_nan(miss) { f64::INFINITY } else { 100.0 * miss / total }
}

/// Cases with their true values. The first `main` are the main set; each further set is a class of its own.
pub(super) struct Suite {
    pub cases: Vec<Case>,
    pub truth: Vec<f64>,
    pub main: usize,
    pub further: Vec<(&'static str, std::ops::Range<usize>)>,
}

/// A case that was shaded badly.
#[derive(Debug, Serialize)]
pub struct Miss {
    theta_degrees: f64,
    phi_degrees: f64,
    alpha: [f64; 2],
    light_degrees: f64,
    corners: [[f64; 3]; 4],
    truth: f64,
    estimate: f64,
}

/// One method's error.
#[derive(Debug, Serialize)]
pub struct Score {
    /// "table", "precise" or "npy".
    pub method: &'static str,
    #[serde(rename = "error_percent", serialize_with = "as_object")]
    classes: Vec<(&'static str, f64)>,
    worst: Vec<Miss>,
}

fn as_object<S: serde::Serializer>(classes: &[(&'static str, f64)], out: S) -> Result<S::Ok, S::Error> {
    classes
        .iter()
        .map(|&(class, error)| (class.to_owned(), error.into()))
        .collect::<Map<String, Value>>()
        .serialize(out)
}

impl Score {
    /// The error over the main set of cases, in percent.
    pub fn overall(&self) -> f64 {
        self.classes[0].1
    }
}

impl Suite {
    pub fn score(&self, method: &'static str, estimates: &[f64]) -> Score {
        let members =
            |(class, belongs): Class| (class, (0..self.main).filter(|&index| belongs(&self.cases[index])).collect());
        let further = self.further.iter().map(|(class, range)| (*class, range.clone().collect()));
        let classes = CLASSES
            .map(members)
            .into_iter()
            .chain(further)
            .filter(|(_, members): &(_, Vec<usize>)| !members.is_empty());
        let error =
            |members: Vec<usize>| error_percent(members.into_iter().map(|index| (estimates[index], self.truth[index])));

        let mut order: Vec<usize> = (0..self.cases.len()).collect();
        let miss = |index: usize| (estimates[index] - self.truth[index]).abs();
        order.sort_by(|&a, &b| miss(b).total_cmp(&miss(a)));
        let describe = |&index: &usize| {
            let case = &self.cases[index];
            Miss {
                theta_degrees: case.lobe.view.z.acos().to_degrees(),
                phi_degrees: case.lobe.view.truncate().to_angle().to_degrees().rem_euclid(360.0),
                alpha: case.lobe.alpha.into(),
                light_degrees: 2.0 * case.size().atan().to_degrees(),
                corners: case.corners.map(Into::into),
                truth: self.truth[index],
                estimate: estimates[index],
            }
        };
        let worst = order.iter().take(WORST_CASES).map(describe).collect();
        Score { method, classes: classes.map(|(class, members)| (class, error(members))).collect(), worst }
    }
}

/// What `verify` found.
#[derive(Debug, Serialize)]
pub struct Report {
    /// The number of cases.
    pub cases: usize,
    /// A score for each method; there is at least one.
    pub scores: Vec<Score>,
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "Shading error in percent, sum |estimate - truth| / sum truth, on {} cases\n", self.cases)?;
        let row = |label: &str, cell: &dyn Fn(&Score) -> String| {
            format!("{label:<12}{}", self.scores.iter().map(|score| format!("{:>10}", cell(score))).collect::<String>())
        };
        writeln!(f, "{}", row("class", &|score| score.method.to_owned()))?;
        for (line, (class, _)) in self.scores[0].classes.iter().enumerate() {
            writeln!(f, "{}", row(class, &|score| format!("{:.2}", score.classes[line].1)))?;
        }
        for score in &self.scores {
            writeln!(
                f,
                "\nWorst cases, {} (angles in degrees)\n theta    phi  alpha.x  alpha.y  light    truth  estimate",
                score.method
            )?;
            for Miss {
                theta_degrees: theta,
                phi_degrees: phi,
                alpha: [x, y],
                light_degrees: light,
                truth,
                estimate,
                ..
            } in &score.worst
            {
                writeln!(f, "{theta:6.1} {phi:6.1} {x:8.3} {y:8.3} {light:6.1} {truth:8.4} {estimate:9.4}")?;
            }
        }
        Ok(())
    }
}
