//! Shading error by class of case, and the worst cases.

use super::shape_scores::ShapeScore;
use super::{Case, screen_errors};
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

/// The largest |estimate - truth|, over pairs of estimate and truth. A NaN estimate makes it infinite.
pub fn largest_error(pairs: impl Iterator<Item = (f64, f64)>) -> f64 {
    let misses = pairs.map(|(estimate, truth)| (estimate - truth).abs());
    misses.map(|miss| if miss.is_nan() { f64::INFINITY } else { miss }).fold(0.0, f64::max)
}

/// Cases with their true values. The first `main` are the main set; each further set is a class of its own.
pub(super) struct Suite {
    pub cases: Vec<Case>,
    pub truth: Vec<f64>,
    pub main: usize,
    pub further: Vec<(&'static str, std::ops::Range<usize>)>,
}

/// A case that was shaded badly.
#[derive(Clone, Debug, Serialize)]
struct Miss {
    theta_degrees: f64,
    phi_degrees: f64,
    alpha: [f64; 2],
    light_degrees: f64,
    corners: [[f64; 3]; 4],
    truth: f64,
    estimate: f64,
}

/// One method's error on one class of rectangular lights. `docs/accuracy.md` defines the classes and the figures.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ClassScore {
    /// Such as "all", "small" or "grazing".
    pub class: &'static str,
    /// 100 x sum |estimate - truth| / sum truth.
    pub error_percent: f64,
    /// The largest |estimate - truth|, where a white mirror reflects 1.
    pub largest_error: f64,
    /// The mean difference on a screen, in levels of 255.
    pub screen_error: f64,
    /// The cases that should be plainly lit and are all but black, in percent.
    pub black_holes_percent: f64,
}

/// One method's error.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Score {
    /// "table", "precise" or "npy".
    pub method: &'static str,
    /// The error by class of case, "all" first.
    #[serde(flatten, serialize_with = "by_figure")]
    pub classes: Vec<ClassScore>,
    worst: Vec<Miss>,
    /// The error by shape of light.
    pub shapes: Vec<ShapeScore>,
}

/// An object for each figure, with a member for each class.
fn by_figure<S: serde::Serializer>(classes: &[ClassScore], out: S) -> Result<S::Ok, S::Error> {
    let object = |figure: fn(&ClassScore) -> f64| -> Map<String, Value> {
        classes.iter().map(|score| (score.class.to_owned(), figure(score).into())).collect()
    };
    out.collect_map([
        ("error_percent", object(|it| it.error_percent)),
        ("largest_error", object(|it| it.largest_error)),
        ("screen_error", object(|it| it.screen_error)),
        ("black_holes_percent", object(|it| it.black_holes_percent)),
    ])
}

impl Score {
    /// The error over the main set of cases.
    pub fn overall(&self) -> &ClassScore {
        &self.classes[0]
    }
}

impl Suite {
    pub fn score(&self, method: &'static str, estimates: &[f64], shapes: Vec<ShapeScore>) -> Score {
        let members =
            |(class, belongs): Class| (class, (0..self.main).filter(|&index| belongs(&self.cases[index])).collect());
        let further = self.further.iter().map(|(class, range)| (*class, range.clone().collect()));
        let classes = CLASSES
            .map(members)
            .into_iter()
            .chain(further)
            .filter(|(_, members): &(_, Vec<usize>)| !members.is_empty());
        let errors = |(class, members): (&'static str, Vec<usize>)| {
            let pairs = || members.iter().map(|&index| (estimates[index], self.truth[index]));
            let exposures = members.iter().map(|&index| self.cases[index].exposure());
            let lit =
                pairs().zip(exposures).map(|((estimate, truth), exposure)| (estimate * exposure, truth * exposure));
            let (screen_error, black_holes_percent) = screen_errors(lit);
            ClassScore {
                class,
                error_percent: error_percent(pairs()),
                largest_error: largest_error(pairs()),
                screen_error,
                black_holes_percent,
            }
        };
        let classes = classes.map(errors).collect();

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
        Score { method, classes, worst, shapes }
    }
}

/// What a verification found. `Display` gives it as `ltcbake verify` prints it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The number of cases in the classes, which leaves out the shapes' sets.
    pub cases: usize,
    /// A score for each method. For a baked table those are "table" and then "precise".
    pub scores: Vec<Score>,
    /// A warning for each device that was passed over. `Display` leaves them out.
    pub warnings: Vec<String>,
}

/// A line of a table: the mean error in percent and the largest error, for each method that has them.
fn row(label: &str, cells: impl Iterator<Item = Option<(f64, f64)>>) -> String {
    let cell = |errors: Option<(f64, f64)>| match errors {
        Some((mean, largest)) => format!("{mean:>11.2}{largest:>9.4}"),
        None => format!("{:>11}{:>9}", "-", "-"),
    };
    format!("{label:<18}{}", cells.map(cell).collect::<String>())
}

fn heading<'a>(label: &str, scores: impl Iterator<Item = &'a Score>) -> String {
    let cell = |score: &Score| format!("{:>11}{:>9}", format!("{} %", score.method), "largest");
    format!("\n{label:<18}{}", scores.map(cell).collect::<String>())
}

impl Report {
    fn write_screen_errors(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "\nOn a screen: the mean error in levels of 255, and the black holes in percent of the cases")?;
        let titles: String = self.scores.iter().map(|score| format!("{:>11}{:>9}", score.method, "holes")).collect();
        writeln!(f, "\n{:<18}{titles}", "class")?;
        for (line, ClassScore { class, .. }) in self.scores[0].classes.iter().enumerate() {
            let cell = |ClassScore { screen_error, black_holes_percent: holes, .. }: &ClassScore| {
                format!("{screen_error:>11.2}{holes:>9.2}")
            };
            writeln!(
                f,
                "{class:<18}{}",
                self.scores.iter().map(|score| cell(&score.classes[line])).collect::<String>()
            )?;
        }
        Ok(())
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "Shading error in percent, sum |estimate - truth| / sum truth, on {} cases,", self.cases)?;
        writeln!(f, "and the largest single |estimate - truth|, where a white mirror reflects 1")?;
        writeln!(f, "{}", heading("class", self.scores.iter()))?;
        for (line, ClassScore { class, .. }) in self.scores[0].classes.iter().enumerate() {
            let cell = |score: &Score| Some((score.classes[line].error_percent, score.classes[line].largest_error));
            writeln!(f, "{}", row(class, self.scores.iter().map(cell)))?;
        }
        let with_shapes = || self.scores.iter().filter(|score| !score.shapes.is_empty());
        if let Some(first) = with_shapes().next() {
            writeln!(f, "{}", heading(&format!("shape, {} each", first.shapes[0].cases), with_shapes()))?;
            for &ShapeScore { shape, set, .. } in &first.shapes {
                let cell = |score: &Score| {
                    let same = score.shapes.iter().find(|it| (it.shape, it.set) == (shape, set));
                    same.map(|it| (it.error_percent, it.largest_error))
                };
                writeln!(f, "{}", row(&format!("{shape:<8}{set}"), with_shapes().map(cell)))?;
            }
        }
        self.write_screen_errors(f)?;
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
