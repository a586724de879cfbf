//! What a fit lowers.

use crate::lessons::Lesson;
use glam::DVec2;
use ltcbake::internals::screen_level;

/// A measure of error. Both channels of a result count alike.
#[derive(Clone, Copy, PartialEq)]
pub enum Measure {
    /// The sum of the misses over that of the truths, as `ltcbake verify` has it.
    Percent,
    /// The mean miss on a screen.
    Levels,
    /// The largest miss.
    Largest,
    /// As `Percent`, for the truth interpolated with the result added. A cell's 16 corners come before its middle.
    Interpolated,
}

impl Measure {
    pub fn unit(self) -> &'static str {
        match self {
            Self::Percent | Self::Interpolated => "error in percent",
            Self::Levels => "error on a screen in levels",
            Self::Largest => "largest error in millionths",
        }
    }

    /// The power of the misses whose sum stands for the error in a search.
    pub fn power(self) -> i32 {
        if self == Self::Largest { 8 } else { 1 }
    }

    /// The signed misses of a set, which takes its results from the front of `results`.
    pub fn misses(self, set: &[Lesson], results: impl Iterator<Item = DVec2>) -> Vec<f64> {
        let pairs: Vec<_> =
            set.iter().zip(results).map(|(it, result)| (result * it.weight, it.truth * it.weight)).collect();
        let percent = 50.0 / pairs.iter().map(|pair| pair.1).sum::<DVec2>();
        let miss = |run: &[(DVec2, DVec2)]| match (self, run[run.len() - 1]) {
            (Self::Percent, (result, truth)) => (result - truth) * percent,
            (Self::Levels, (result, truth)) => {
                (result.map(screen_level) - truth.map(screen_level)) * 0.5 / set.len() as f64
            }
            (Self::Largest, (result, truth)) => (result - truth) * 1e6,
            (Self::Interpolated, (result, truth)) => {
                (run[..16].iter().map(|corner| corner.0 + corner.1).sum::<DVec2>() / 16.0 - result - truth)
                    * percent
                    * 17.0
            }
        };
        pairs.chunks(if self == Self::Interpolated { 17 } else { 1 }).flat_map(|run| miss(run).to_array()).collect()
    }

    /// The error of a set with these misses. A NaN makes it infinite.
    pub fn error(self, misses: &[f64]) -> f64 {
        let sizes = misses.iter().map(|miss| if miss.is_nan() { f64::INFINITY } else { miss.abs() });
        if self == Self::Largest { sizes.fold(0.0, f64::max) } else { sizes.sum() }
    }
}
