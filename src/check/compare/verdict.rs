//! The judgement of one picture.

use super::cause::{Cause, Finding};
use super::diagnose::diagnose;
use super::measure::Pair;
use super::scene::Scene;
use super::view::{View, Views};
use super::{Differences, Image, Limits};
use serde::Serialize;
use std::fmt;

/// Whether a picture matches, by how much it differs, and why. `Display` says all of it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Verdict {
    /// The expected file's stem.
    pub name: String,
    /// Whether it is within every limit.
    pub passed: bool,
    /// The mistakes that explain a failure, likeliest first. There are none if nothing known explains most of it.
    pub causes: Vec<Cause>,
    /// A sentence for each cause, with the likely mend.
    pub messages: Vec<String>,
    /// Whether there was no actual picture.
    pub missing: bool,
    /// The figures, unless the picture is missing, of another size or not finite.
    pub differences: Option<Differences>,
    /// What they were held to.
    pub limits: Limits,
    /// What was done to compare fairly, such as clipping a picture to the range of a PNG.
    pub notes: Vec<String>,
    #[serde(skip)]
    pub(super) views: Views,
}

impl Verdict {
    /// Compares two pictures in memory.
    pub fn new(name: &str, expected: &Image, actual: &Image, limits: Limits) -> Self {
        Self::judge(name, expected, actual, limits, None)
    }

    pub(super) fn missing(name: &str, expected: &Image, limits: Limits) -> Self {
        let shown = View::new(expected, Pair::new(expected, expected, None).show(expected));
        Self { missing: true, views: Views { expected: Some(shown), ..Views::default() }, ..Self::failed(name, limits) }
    }

    pub(super) fn judge(name: &str, expected: &Image, actual: &Image, limits: Limits, scene: Option<&Scene>) -> Self {
        let mut verdict = Self::failed(name, limits);
        let pair = Pair::new(expected, actual, scene.map(|scene| &scene.mask[..]));
        let shown = [expected, actual].map(|image| pair.show(image));
        let flaws = [other_size(expected, actual), not_finite("actual", actual).or(not_finite("expected", expected))];
        let mut findings: Vec<Finding> = flaws.into_iter().flatten().collect();
        if findings.is_empty() {
            let (found, difference) = pair.measure(&shown[0], &shown[1]);
            verdict.passed = limits.judge(&found).iter().all(|(_, is_within)| *is_within);
            if !verdict.passed {
                findings = diagnose(&pair, &found, &limits, scene.map_or(&[], |scene| &scene.mistakes));
            }
            verdict.differences = Some(found);
            verdict.notes.extend(pair.note());
            verdict.views.difference = Some(View::new(expected, difference));
        }
        (verdict.causes, verdict.messages) = findings.into_iter().unzip();
        let [wanted, found] = shown;
        verdict.views.expected = Some(View::new(expected, wanted));
        verdict.views.actual = Some(View::new(actual, found));
        verdict
    }

    fn failed(name: &str, limits: Limits) -> Self {
        Self {
            name: name.into(),
            passed: false,
            causes: Vec::new(),
            messages: Vec::new(),
            missing: false,
            differences: None,
            limits,
            notes: Vec::new(),
            views: Views::default(),
        }
    }

    /// The figures, each with its limit if it is over.
    pub(super) fn figures(&self) -> String {
        match &self.differences {
            Some(found) => self.limits.judge(found).map(|(figure, _)| figure).join(", "),
            None if self.missing => "there is no actual picture of this name".into(),
            None => "not measured".into(),
        }
    }

    /// Each cause with its sentence, and then the notes.
    pub(super) fn remarks(&self) -> impl Iterator<Item = String> {
        let causes = self.causes.iter().zip(&self.messages).map(|(cause, message)| format!("{cause}: {message}"));
        let is_unexplained = !self.passed && !self.missing && self.causes.is_empty();
        let unexplained = is_unexplained.then(|| "No known mistake explains the difference.".into());
        causes.chain(unexplained).chain(self.notes.iter().cloned())
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let name = self.name.replace(char::is_control, "\u{fffd}");
        write!(f, "{}  {name}: {}", if self.passed { "pass" } else { "FAIL" }, self.figures())?;
        self.remarks().try_for_each(|remark| write!(f, "\n      {remark}"))
    }
}

fn other_size(expected: &Image, actual: &Image) -> Option<Finding> {
    let [wanted, found] = [expected, actual].map(|image| format!("{} x {}", image.width, image.height));
    let mend = "check the target's size and the device's pixel ratio";
    (wanted != found).then(|| (Cause::Size, format!("The picture is {found} pixels, and should be {wanted}: {mend}.")))
}

/// No mask excuses these, because bloom or a temporal filter would spread them.
pub(super) fn not_finite(which: &str, image: &Image) -> Option<Finding> {
    let mut faults = (0..image.pixels.len()).filter(|&index| !image.pixels[index].is_finite());
    let first = faults.next()?;
    let (x, y, count) = (first % image.width, first / image.width, 1 + faults.count());
    let message = format!(
        "The {which} picture is NaN or infinite in {count} of its pixels, first at x = {x}, y = {y}: is a zero vector \
         normalised, or does a half float overflow?"
    );
    Some((Cause::NotFinite, message))
}
