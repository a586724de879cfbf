//! Names what is wrong, by undoing each combination of known mistakes and seeing how much of the difference is left.

use super::cause::{self, Cause, Finding};
use super::fit::{self, Sample, level, mean};
use super::image::{decode_srgb, encode_srgb};
use super::measure::{BLACK, Pair};
use super::scene::Mistake;
use super::{Differences, Image, Limits};
use glam::DVec3;
use rayon::prelude::*;

/// Larger pictures are diagnosed on a random choice of this many pixels.
const MAX_PIXELS: usize = 1 << 12;

// By how much a mistake must divide the miss to be named. The more freely it can be fitted, the more it must explain.
const STORED: f32 = 2.0;
const GENERIC: f32 = 2.3;
const SCALE: f32 = 2.4;
const FREE_FORM: f32 = 5.0;

/// A miss of fewer levels than this is as good as none.
const NEGLIGIBLE: f32 = 0.03;

// The shares of the expected energy under which a picture is dark: in any case, and if nothing else explains it.
const SURELY_DARK: f64 = 0.001;
const DARK: f64 = 0.02;

/// The causes of a failure, likeliest first.
pub(super) fn diagnose(pair: &Pair, found: &Differences, limits: &Limits, mistakes: &[Mistake]) -> Vec<Finding> {
    let mut pixels: Vec<usize> = pair.judged().collect();
    if pixels.len() > MAX_PIXELS {
        pixels = fastrand::Rng::with_seed(0).choose_multiple(pixels, MAX_PIXELS);
        pixels.sort_unstable();
    }
    let gather = |image: &Image| {
        let samples = Sample::gather(image, pixels.iter().copied());
        Vec::from_iter(samples.into_iter().map(|sample| sample.map(|value| value * pair.exposure)))
    };
    let search = Search {
        truth: gather(pair.expected),
        mistakes: mistakes.iter().map(|mistake| (mistake, gather(&mistake.picture))).collect(),
        heights: pixels
            .iter()
            .map(|index| (index / pair.expected.width) as f64 / pair.expected.height as f64)
            .collect(),
    };
    let guesses: Vec<Guess> =
        Reading::all().par_iter().flat_map_iter(|it| search.guesses(*it, pair, &pixels)).collect();
    // The first guess undoes nothing. Having no cause, it wins unless another earns its own.
    let best =
        guesses.iter().filter(|guess| guess.is_alike).chain(&guesses[..1]).min_by(|a, b| a.cost.total_cmp(&b.cost));
    let mut findings = best.map_or(Vec::new(), |guess| guess.findings(pair, limits));
    if findings.is_empty() && pair.is_scene() && search.is_leak(&gather(pair.actual)) {
        findings.push((Cause::Leak, cause::LEAK.into()));
    }

    let share = 1.0 + found.energy_percent / 100.0;
    let is_lit = mean(search.truth.iter().map(|sample| sample.low)) > BLACK;
    if is_lit && (share.abs() < SURELY_DARK || share < DARK && findings.is_empty()) {
        findings.retain(|(cause, _)| *cause == Cause::Scale);
        findings.insert(0, (Cause::Dark, cause::DARK.into()));
    }
    findings
}

/// One way in which the actual picture may have been saved.
#[derive(Clone, Copy)]
struct Reading {
    upside_down: bool,
    mirrored: bool,
    curve: Curve,
}

#[derive(Clone, Copy, PartialEq)]
enum Curve {
    Right,
    OnceTooOften,
    OnceTooSeldom,
}

impl Reading {
    /// The right one comes first.
    fn all() -> Vec<Self> {
        let turns = [(false, false), (true, false), (false, true), (true, true)];
        let turned = |curve| turns.map(|(upside_down, mirrored)| Self { upside_down, mirrored, curve });
        [Curve::Right, Curve::OnceTooOften, Curve::OnceTooSeldom].map(turned).concat()
    }

    /// What the actual picture would have held at these pixels, had it been saved rightly.
    fn undo(self, pair: &Pair, pixels: &[usize]) -> Vec<Sample> {
        let [width, height] = pair.actual.size();
        let turn = |at: usize, size: usize, is_turned: bool| if is_turned { size - 1 - at } else { at };
        let source = |index: &usize| {
            turn(index / width, height, self.upside_down) * width + turn(index % width, width, self.mirrored)
        };
        let restore = |value: f32| match self.curve {
            Curve::Right => value * pair.exposure,
            Curve::OnceTooOften => decode_srgb(value) * pair.exposure,
            Curve::OnceTooSeldom => encode_srgb(value) * pair.exposure,
        };
        let mut samples = Sample::gather(pair.actual, pixels.iter().map(source));
        // Floats that went through an sRGB target were clipped there.
        if self.curve == Curve::OnceTooOften && samples.iter().all(|sample| sample.low <= 1.0) {
            samples.iter_mut().filter(|sample| sample.low > 0.999).for_each(|sample| sample.high = f32::INFINITY);
        }
        samples.into_iter().map(|sample| sample.map(restore)).collect()
    }

    fn findings(self, has_codes: bool) -> Vec<(Cause, &'static str)> {
        let curve = match (self.curve, has_codes) {
            (Curve::Right, _) => None,
            (Curve::OnceTooOften, false) => Some(cause::ENCODED_AS_FLOATS),
            (Curve::OnceTooOften, true) => Some(cause::ENCODED_TWICE),
            (Curve::OnceTooSeldom, false) => Some(cause::DECODED_TWICE),
            (Curve::OnceTooSeldom, true) => Some(cause::LINEAR_AS_CODES),
        };
        let turns = [
            self.upside_down.then_some((Cause::UpsideDown, cause::UPSIDE_DOWN)),
            self.mirrored.then_some((Cause::Mirrored, cause::MIRRORED)),
        ];
        turns.into_iter().flatten().chain(curve.map(|message| (Cause::Srgb, message))).collect()
    }
}

/// A combination of mistakes, and how well it explains the actual picture.
struct Guess<'a> {
    shading: Option<(Cause, &'a str)>,
    reading: Reading,
    scale: Option<f32>,
    /// The miss that is left, times the price of each mistake.
    cost: f32,
    /// Whether what is left is small beside the picture's own contrast. A scale brings even unrelated pictures nearer.
    is_alike: bool,
}

impl Guess<'_> {
    fn findings(&self, pair: &Pair, limits: &Limits) -> Vec<Finding> {
        let named = self.shading.into_iter().chain(self.reading.findings(pair.actual.white.is_some()));
        let mut findings: Vec<Finding> = named.map(|(cause, message)| (cause, message.into())).collect();
        let matters = |scale: &f32| findings.is_empty() || 100.0 * f64::from(scale - 1.0).abs() > limits.energy_percent;
        findings.extend(self.scale.filter(matters).map(cause::scaled));
        findings
    }
}

/// The pictures that the actual one is held against, at the chosen pixels.
struct Search<'a> {
    truth: Vec<Sample>,
    mistakes: Vec<(&'a Mistake, Vec<Sample>)>,
    /// How far down the picture each pixel is, from 0 to 1.
    heights: Vec<f64>,
}

impl<'a> Search<'a> {
    fn guesses(&self, reading: Reading, pair: &Pair, pixels: &[usize]) -> Vec<Guess<'a>> {
        let actual = reading.undo(pair, pixels);
        let reading_price = GENERIC.powi(reading.findings(false).len() as i32);
        let (mut guesses, whole) = (Vec::new(), brightness(&self.truth));
        let mut guess = |shading, price: f32, model: &[Sample], scale: Option<f32>| {
            let miss = fit::miss(model, &actual, scale.unwrap_or(1.0));
            // A dim model would otherwise miss by fewer levels for being dim.
            let cost =
                (miss * whole / brightness(model) + NEGLIGIBLE) * price * reading_price * scale.map_or(1.0, |_| SCALE);
            // Undoing sRGB crushes any haze over black, so a curve has to be right where there is light too.
            let is_alike = miss <= tolerance(model, &actual, scale.unwrap_or(1.0))
                && (reading.curve == Curve::Right || fits_where_lit(model, &actual, scale.unwrap_or(1.0)));
            guesses.push(Guess { shading, reading, scale, cost, is_alike });
        };

        let stored = self.mistakes.iter().map(|(it, model)| (Some((it.cause, it.message.as_str())), STORED, model));
        for (shading, price, model) in [(None, 1.0, &self.truth)].into_iter().chain(stored) {
            for scale in scales(model, &actual) {
                guess(shading, price, model, scale);
            }
        }
        for (shading, model) in self.free_models(&actual) {
            guess(Some(shading), FREE_FORM, &model, None);
        }
        guesses
    }

    fn stored(&self, cause: Cause) -> impl Iterator<Item = &Vec<Sample>> {
        self.mistakes.iter().filter(move |(mistake, _)| mistake.cause == cause).map(|(_, model)| model)
    }

    /// The nearest pictures with another Fresnel term or another amount of leak, in a scene that shows one.
    ///
    /// Shading is linear in f0, f90 and the light, so those give a sum of the truth and of a stored mistake. A Fresnel
    /// term taken at the wrong angle gives a gain that follows the angle of view, and so the height in the picture.
    fn free_models(&self, actual: &[Sample]) -> Vec<((Cause, &'static str), Vec<Sample>)> {
        let (fresnel, leak) = ((Cause::Fresnel, cause::FRESNEL), (Cause::Leak, cause::LEAK));
        let truth = || self.truth.iter().map(|sample| f64::from(sample.low));
        let blend = |mistake: &Vec<Sample>| -> Vec<DVec3> {
            truth().zip(mistake).map(|(truth, mistake)| DVec3::new(truth, mistake.low.into(), 0.0)).collect()
        };
        let mut families = Vec::from_iter(self.stored(Cause::Fresnel).map(|mistake| (fresnel, blend(mistake))));
        if !families.is_empty() {
            let gain = |(index, truth): (usize, f64)| {
                let height = self.heights[index / 3];
                truth * DVec3::new(1.0, height, height * height)
            };
            families.push((fresnel, truth().enumerate().map(gain).collect()));
        }
        families.extend(self.stored(Cause::Leak).map(|mistake| (leak, blend(mistake))));
        let nearest = |(shading, terms): (_, Vec<DVec3>)| {
            let weights = fit::weights(&terms, actual);
            (shading, terms.iter().map(|terms| Sample::exact(terms.dot(weights) as f32)).collect())
        };
        families.into_iter().map(nearest).collect()
    }

    /// Whether a smooth light covers enough of the truth's black, and no more than that light is wrong elsewhere.
    /// Many pictures that are too bright fit this, so it is asked only when nothing else fits.
    fn is_leak(&self, actual: &[Sample]) -> bool {
        let in_black = self.truth.iter().zip(actual).filter(|(truth, _)| truth.is_black());
        let leaked: Vec<f32> = in_black.map(|(_, actual)| actual.low).collect();
        // Where the scene was made to show a leak, a part of the black is enough.
        let enough = if self.stored(Cause::Leak).next().is_some() { 0.1 } else { 0.75 };
        let covered = mean(leaked.iter().map(|&value| f32::from(level(value) > 1.0)));
        // Noise changes from one pixel to the next by a good part of its own level.
        let grain = mean(leaked.windows(4).map(|run| (level(run[3]) - level(run[0])).abs()));
        let is_smooth = grain < 0.2 * mean(leaked.iter().map(|&value| level(value)));
        if leaked.len() < self.truth.len() / 50 || covered < enough || !is_smooth {
            return false;
        }
        let most = leaked.into_iter().fold(0.0, f32::max);
        let model = Vec::from_iter(self.truth.iter().map(|truth| Sample { low: truth.low, high: truth.high + most }));
        let left = fit::miss(&model, actual, 1.0);
        left * STORED < fit::miss(&self.truth, actual, 1.0) && left < 0.3 * tolerance(&model, actual, 1.0)
    }
}

fn fits_where_lit(model: &[Sample], actual: &[Sample], scale: f32) -> bool {
    let middle = mean(model.iter().map(|sample| level(sample.low)));
    let lit = model.iter().zip(actual).filter(|(model, _)| level(model.low) >= middle);
    let (model, actual): (Vec<Sample>, Vec<Sample>) = lit.unzip();
    fit::miss(&model, &actual, scale) <= 0.06 * brightness(&model)
}

fn brightness(model: &[Sample]) -> f32 {
    1.0 + mean(model.iter().map(|sample| level(sample.low)))
}

/// No scale, and then the one that fits best.
fn scales(model: &[Sample], actual: &[Sample]) -> impl Iterator<Item = Option<f32>> + use<> {
    [None].into_iter().chain(fit::scale(model, actual).map(Some))
}

/// The largest miss at which `actual` is still a picture of `model`: a share of the contrast that both could show, or
/// for a flat picture a share of its level.
fn tolerance(model: &[Sample], actual: &[Sample], scale: f32) -> f32 {
    let clipped = actual.iter().find(|sample| sample.high.is_infinite());
    let ceiling = clipped.map_or(f32::INFINITY, |sample| sample.low / scale);
    let levels = || model.iter().map(|sample| level(sample.low.min(ceiling)));
    let middle = mean(levels());
    (0.25 * mean(levels().map(|level| (level - middle).abs()))).max(0.02 * middle).max(NEGLIGIBLE)
}
