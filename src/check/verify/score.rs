//! One method's shading error by class of case, and its worst cases.

use super::shape_scores::ShapeScore;
use crate::truth::Case;
use crate::truth::measures::screen_errors;
use crate::truth::measures::{error_percent, largest_error};
use glam::DVec2;
use serde::Serialize;
use serde_json::{Map, Value};

const WORST_CASES: usize = 5;

/// The reflectance at normal incidence of plastic, paint, wood and clear coats.
pub(super) const DIELECTRIC_F0: f64 = 0.04;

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

/// What a non-metal with an f90 of 1 reflects, from the plain and the Schlick-weighted integral.
fn dielectric(plain: f64, weighted: f64) -> f64 {
    DIELECTRIC_F0 * plain + (1.0 - DIELECTRIC_F0) * weighted
}

/// One method's integrals for each case.
pub(super) struct Estimates {
    /// At F = 1.
    pub plain: Vec<f64>,
    /// Schlick-weighted, if the method has a Fresnel term.
    pub weighted: Option<Vec<f64>>,
}

impl Estimates {
    pub fn from_integrals(integrals: &[DVec2]) -> Self {
        let (plain, weighted) = integrals.iter().map(|both| (both.x, both.y)).unzip();
        Self { plain, weighted: Some(weighted) }
    }
}

/// Cases with their true integrals, plain and Schlick-weighted. The first `main` are the main set; each further set is
/// a class of its own.
pub(super) struct Suite {
    pub cases: Vec<Case>,
    pub truth: Vec<DVec2>,
    pub main: usize,
    pub further: Vec<(&'static str, std::ops::Range<usize>)>,
}

/// A case that was shaded badly.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Miss {
    pub theta_degrees: f64,
    pub phi_degrees: f64,
    pub alpha: [f64; 2],
    pub light_degrees: f64,
    pub corners: [[f64; 3]; 4],
    pub truth: f64,
    pub estimate: f64,
}

/// One method's error on one class of rectangular lights. `docs/accuracy.md` defines the classes and the figures.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ClassScore {
    /// Such as "all", "small" or "grazing".
    pub class: &'static str,
    /// 100 x sum |estimate - truth| / sum truth, at F = 1.
    pub error_percent: f64,
    /// The same for a non-metal, with an F0 of 0.04 and an f90 of 1. "npy" has no Fresnel term, and so has none.
    pub dielectric_error_percent: Option<f64>,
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
    /// "table", "quick", "precise" or "npy".
    pub method: &'static str,
    /// The error by class of case, "all" first.
    #[serde(flatten, serialize_with = "by_figure")]
    pub classes: Vec<ClassScore>,
    pub(super) worst: Vec<Miss>,
    /// The error by shape of light.
    pub shapes: Vec<ShapeScore>,
}

/// An object for each figure that the method has, with a member for each class.
fn by_figure<S: serde::Serializer>(classes: &[ClassScore], out: S) -> Result<S::Ok, S::Error> {
    let object = |figure: fn(&ClassScore) -> Option<f64>| -> Option<Map<String, Value>> {
        classes.iter().map(|score| Some((score.class.to_owned(), figure(score)?.into()))).collect()
    };
    let figures = [
        ("error_percent", object(|it| Some(it.error_percent))),
        ("dielectric_error_percent", object(|it| it.dielectric_error_percent)),
        ("largest_error", object(|it| Some(it.largest_error))),
        ("screen_error", object(|it| Some(it.screen_error))),
        ("black_holes_percent", object(|it| Some(it.black_holes_percent))),
    ];
    out.collect_map(Vec::from_iter(figures.into_iter().filter_map(|(key, object)| Some((key, object?)))))
}

impl Score {
    /// For an include without the method's function for quads. Its one class is the worst ordinary set of its shapes,
    /// for which the figures of a screen are not measured.
    pub(super) fn of_shapes(method: &'static str, shapes: Vec<ShapeScore>) -> Self {
        let ordinary = || shapes.iter().filter(|it| it.set == "ordinary");
        let all = ClassScore {
            class: "all",
            error_percent: ordinary().map(|it| it.error_percent.abs()).max_by(f64::total_cmp).unwrap_or(f64::NAN),
            dielectric_error_percent: None,
            largest_error: ordinary().map(|it| it.largest_error).fold(0.0, f64::max),
            screen_error: f64::NAN,
            black_holes_percent: f64::NAN,
        };
        Self { method, classes: vec![all], worst: Vec::new(), shapes }
    }

    /// The error over the main set of cases.
    pub fn overall(&self) -> &ClassScore {
        &self.classes[0]
    }
}

impl Suite {
    pub fn score(&self, method: &'static str, estimates: &Estimates, shapes: Vec<ShapeScore>) -> Score {
        let Estimates { plain, weighted } = estimates;
        let members =
            |(class, belongs): Class| (class, (0..self.main).filter(|&index| belongs(&self.cases[index])).collect());
        let further = self.further.iter().map(|(class, range)| (*class, range.clone().collect()));
        let classes = CLASSES
            .map(members)
            .into_iter()
            .chain(further)
            .filter(|(_, members): &(_, Vec<usize>)| !members.is_empty());
        let errors = |(class, members): (&'static str, Vec<usize>)| {
            let pairs = || members.iter().map(|&index| (plain[index], self.truth[index].x));
            let exposures = members.iter().map(|&index| self.cases[index].exposure());
            let lit =
                pairs().zip(exposures).map(|((estimate, truth), exposure)| (estimate * exposure, truth * exposure));
            let (screen_error, black_holes_percent) = screen_errors(lit);
            let dielectric_error = |weighted: &[f64]| {
                let truth = members.iter().map(|&index| dielectric(self.truth[index].x, self.truth[index].y));
                error_percent(members.iter().map(|&index| dielectric(plain[index], weighted[index])).zip(truth))
            };
            ClassScore {
                class,
                error_percent: error_percent(pairs()),
                dielectric_error_percent: weighted.as_deref().map(dielectric_error),
                largest_error: largest_error(pairs()),
                screen_error,
                black_holes_percent,
            }
        };
        let classes = classes.map(errors).collect();

        let mut order: Vec<usize> = (0..self.cases.len()).collect();
        let miss = |index: usize| (plain[index] - self.truth[index].x).abs();
        order.sort_by(|&a, &b| miss(b).total_cmp(&miss(a)));
        let describe = |&index: &usize| {
            let case = &self.cases[index];
            Miss {
                theta_degrees: case.lobe.view.z.acos().to_degrees(),
                phi_degrees: case.lobe.view.truncate().to_angle().to_degrees().rem_euclid(360.0),
                alpha: case.lobe.alpha.into(),
                light_degrees: 2.0 * case.size().atan().to_degrees(),
                corners: case.corners.map(Into::into),
                truth: self.truth[index].x,
                estimate: plain[index],
            }
        };
        let worst = order.iter().take(WORST_CASES).map(describe).collect();
        Score { method, classes, worst, shapes }
    }
}
