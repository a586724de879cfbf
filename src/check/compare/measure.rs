//! The figures by which two pictures of one size differ.

use super::flip;
use super::image::{Image, decode_code, encode_code, encode_srgb};
use crate::truth::measures::screen_level;
use glam::Vec3;
use rayon::prelude::*;
use serde::Serialize;

/// The radiance that a screen shows as one level.
pub(super) const ONE_LEVEL: f32 = 3e-4;

/// A mean radiance under this is the rounding error of a black picture.
pub(super) const BLACK: f32 = 1e-8;

/// The colour of what a mask leaves out, in a difference picture.
const UNJUDGED: [u8; 3] = [40, 52, 56];

/// How far two pictures differ, over the pixels that are judged.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Differences {
    /// The mean FLIP error, from 0 to 1.
    pub flip: f64,
    /// Its 99.8th percentile, which sees a seam or a blotch that the mean hides.
    pub local_flip: f64,
    /// How much more the actual picture's radiance sums to, in percent. It is negative if that is darker.
    pub energy_percent: f64,
    /// The mean difference of a channel on a screen, in levels of 255.
    pub levels: f64,
}

/// Two pictures, and the terms on which they are compared.
pub(super) struct Pair<'a> {
    pub expected: &'a Image,
    pub actual: &'a Image,
    mask: Option<&'a [bool]>,
    /// The gain before the screen's curve.
    pub exposure: f32,
    /// The coarser picture's code for white.
    white: Option<u16>,
}

impl<'a> Pair<'a> {
    /// Only scenes have a mask. They are lit for an exposure of 1, and their limits assume it.
    pub fn new(expected: &'a Image, actual: &'a Image, mask: Option<&'a [bool]>) -> Self {
        let white = expected.white.into_iter().chain(actual.white).min();
        let exposure = if mask.is_some() || white.is_some() { 1.0 } else { exposure(expected) };
        Self { expected, actual, mask, exposure, white }
    }

    pub fn is_scene(&self) -> bool {
        self.mask.is_some()
    }

    /// The indices of the pixels that count.
    pub fn judged(&self) -> impl Iterator<Item = usize> {
        (0..self.expected.pixels.len()).filter(|&index| self.is_judged(index))
    }

    fn is_judged(&self, index: usize) -> bool {
        self.mask.is_none_or(|mask| mask[index])
    }

    /// What a reader must know to make sense of the figures.
    pub fn note(&self) -> Option<String> {
        match self.white {
            Some(white) if self.expected.white != self.actual.white => Some(format!(
                "One picture is {0}-bit sRGB, so both were clipped at 1 and rounded to {0} bits.",
                white.count_ones()
            )),
            _ if self.exposure != 1.0 => Some(format!(
                "The expected picture is too {} for a screen, so both were exposed by {:+} stops.",
                if self.exposure > 1.0 { "dim" } else { "bright" },
                self.exposure.log2().round()
            )),
            _ => None,
        }
    }

    /// A pixel of `image`, with no more in it than both files could hold.
    fn fair(&self, image: &Image, index: usize) -> Vec3 {
        match self.white {
            Some(white) if image.white != self.white => {
                image.pixels[index].map(|value| decode_code(encode_code(value, white), white))
            }
            _ => image.pixels[index],
        }
    }

    /// Its levels on a screen. Two sRGB pictures are shown as they are, and radiance through Reinhard's curve.
    fn levels(&self, image: &Image, index: usize) -> Vec3 {
        let pixel = self.fair(image, index);
        if self.expected.white.is_some() && self.actual.white.is_some() {
            pixel.map(|value| 255.0 * encode_srgb(value))
        } else {
            pixel.map(|value| screen_level(f64::from(value) * f64::from(self.exposure)) as f32)
        }
    }

    /// One of the pictures on a screen. What is not finite is magenta.
    pub fn show(&self, image: &Image) -> Vec<[u8; 3]> {
        let show = |index| match image.pixels[index] {
            pixel if Vec3::is_finite(pixel) => self.levels(image, index).to_array().map(|level| level.round() as u8),
            _ => [255, 0, 255],
        };
        (0..image.pixels.len()).into_par_iter().map(show).collect()
    }

    /// The figures and the difference picture, given what [`Self::show`] makes of each picture.
    pub fn measure(&self, expected: &[[u8; 3]], actual: &[[u8; 3]]) -> (Differences, Vec<[u8; 3]>) {
        // FLIP blurs, so what differs outside the mask would otherwise spread into it.
        let masked = |index| if self.is_judged(index) { actual[index] } else { expected[index] };
        let errors = flip::errors(self.expected.width, expected, &Vec::from_iter((0..actual.len()).map(masked)));
        let palette = flip::palette();
        let colour = |(index, error): (usize, &f32)| {
            if self.is_judged(index) { palette[usize::from((error * 255.0).round() as u8)] } else { UNJUDGED }
        };
        let picture = errors.iter().enumerate().map(colour).collect();

        let mut errors: Vec<f32> = self.judged().map(|index| errors[index]).collect();
        let count = errors.len() as f64;
        let sum = |of: &dyn Fn(usize) -> Vec3| {
            self.judged().map(|index| of(index).as_dvec3().element_sum()).sum::<f64>() / (3.0 * count)
        };
        let [wanted, found] = [self.expected, self.actual].map(|image| sum(&|index| self.fair(image, index)));
        let whole = if wanted.abs() > f64::from(BLACK) { wanted.abs() } else { f64::from(ONE_LEVEL) };
        let differences = Differences {
            flip: errors.iter().map(|&error| f64::from(error)).sum::<f64>() / count,
            local_flip: quantile(&mut errors, 998).into(),
            energy_percent: 100.0 * (found - wanted) / whole,
            levels: sum(&|index| (self.levels(self.actual, index) - self.levels(self.expected, index)).abs()),
        };
        (differences, picture)
    }
}

/// 1, unless a screen would show the picture as nearly black or nearly white, where no difference could be seen.
fn exposure(image: &Image) -> f32 {
    let brightness = image.pixels.iter().filter(|pixel| pixel.is_finite()).map(|pixel| pixel.max_element());
    let mut lit: Vec<f32> = brightness.filter(|&value| value > BLACK).collect();
    if lit.is_empty() {
        return 1.0;
    }
    let (low, high) = (quantile(&mut lit, 250), quantile(&mut lit, 998));
    let gain = if high < 0.05 {
        0.5 / high
    } else if low > 4.0 {
        0.5 / low
    } else {
        1.0
    };
    gain.log2().round().exp2()
}

fn quantile(values: &mut [f32], per_mille: u64) -> f32 {
    let rank = values.len() as u64 * per_mille / 1000;
    *values.select_nth_unstable_by(rank as usize, f32::total_cmp).1
}
