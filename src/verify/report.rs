//! The scores of a verification, and how they are printed.

use super::score::{ClassScore, Miss, Score};
use super::shape_scores::ShapeScore;
use serde::Serialize;
use std::fmt;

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
