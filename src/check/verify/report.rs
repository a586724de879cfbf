//! The scores of a verification, and how they are printed.

use super::BrdfReport;
use super::score::{ClassScore, DIELECTRIC_F0, Miss, Score};
use crate::truth::ShapeKind;
use serde::Serialize;
use std::fmt;

/// What a verification found. `Display` gives it as `ltcbake verify` prints it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The number of cases in the classes, which leaves out the shapes' sets.
    pub cases: usize,
    /// The folder's BRDF, unless it is GGX.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub brdf: Option<BrdfReport>,
    /// A score for each method. For a baked table those are "table", "precise" and, if its include has that tier,
    /// "quick". For a folder without a table they are "quick" and "precise". Another BRDF has only "table".
    pub scores: Vec<Score>,
    /// A warning for each device that was passed over, and then one for a poor fit. `Display` leaves them out.
    pub warnings: Vec<String>,
}

/// The mean error in percent and the largest error, or dashes.
fn errors_cell(errors: Option<(f64, f64)>) -> String {
    match errors {
        Some((mean, largest)) => format!("{mean:>11.2}{largest:>9.4}"),
        None => format!("{:>11}{:>9}", "-", "-"),
    }
}

fn errors_title(score: &Score) -> String {
    format!("{:>11}{:>9}", format!("{} %", score.method), "largest")
}

fn write_row(f: &mut fmt::Formatter<'_>, label: &str, cells: impl Iterator<Item = String>) -> fmt::Result {
    writeln!(f, "{label:<18}{}", cells.collect::<String>())
}

impl Report {
    /// A row for each class, with a cell for each method.
    fn write_classes(
        &self,
        f: &mut fmt::Formatter<'_>,
        title: impl Fn(&Score) -> String,
        cell: impl Fn(&ClassScore) -> String,
    ) -> fmt::Result {
        writeln!(f)?;
        write_row(f, "class", self.scores.iter().map(&title))?;
        let fullest = self.scores.iter().map(|score| &score.classes).max_by_key(|classes| classes.len());
        for (line, ClassScore { class, .. }) in fullest.into_iter().flatten().enumerate() {
            let blank = |score: &Score| " ".repeat(title(score).len());
            write_row(f, class, self.scores.iter().map(|it| it.classes.get(line).map_or_else(|| blank(it), &cell)))?;
        }
        Ok(())
    }

    fn write_errors(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "Shading error in percent, sum |estimate - truth| / sum truth, on {} cases,", self.cases)?;
        writeln!(f, "and the largest single |estimate - truth|, where a white mirror reflects 1.")?;
        writeln!(f, "Both are at F = 1. Beside them is the error in percent on a non-metal.")?;
        let title = |score: &Score| format!("{}{:>11}", errors_title(score), format!("F0={DIELECTRIC_F0} %"));
        self.write_classes(f, title, |score| {
            let dielectric = score.dielectric_error_percent.map_or_else(|| "-".into(), |error| format!("{error:.2}"));
            format!("{}{dielectric:>11}", errors_cell(Some((score.error_percent, score.largest_error))))
        })
    }

    fn write_shapes(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let with_shapes = || self.scores.iter().filter(|score| !score.shapes.is_empty());
        let Some(first) = with_shapes().next() else { return Ok(()) };
        writeln!(f)?;
        write_row(f, &format!("shape, {} each", first.shapes[0].cases), with_shapes().map(errors_title))?;
        let has = |kind: ShapeKind| with_shapes().flat_map(|it| &it.shapes).any(|it| it.shape == kind.name());
        let kinds = ShapeKind::ALL.into_iter().filter(|&kind| has(kind));
        for (shape, set) in kinds.flat_map(|kind| ["ordinary", "extreme"].map(|set| (kind.name(), set))) {
            let cell = |score: &Score| {
                let same = score.shapes.iter().find(|it| (it.shape, it.set) == (shape, set));
                errors_cell(same.map(|it| (it.error_percent, it.largest_error)))
            };
            write_row(f, &format!("{shape:<8}{set}"), with_shapes().map(cell))?;
        }
        Ok(())
    }

    fn write_screen_errors(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "\nOn a screen: the mean error in levels of 255, and the black holes in percent of the cases")?;
        let title = |score: &Score| format!("{:>11}{:>9}", score.method, "holes");
        self.write_classes(f, title, |score| {
            format!("{:>11.2}{:>9.2}", score.screen_error, score.black_holes_percent).replace("NaN", "  -")
        })
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(BrdfReport { name, method, poor_fit }) = &self.brdf {
            let verdict = if *poor_fit { " The fit is poor." } else { "" };
            writeln!(f, "BRDF: {name}, shaded by the {method} method.{verdict}\n")?;
        }
        self.write_errors(f)?;
        self.write_shapes(f)?;
        self.write_screen_errors(f)?;
        for score in self.scores.iter().filter(|score| !score.worst.is_empty()) {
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
