//! Samples of pictures as ranges of radiance, and how well one set of them fits another.
//!
//! A PNG tells only between which two values a sample lay, and of white only that it was at least 1. As ranges, clipped
//! and rounded samples stay true under any scale or curve.

use super::image::{Image, decode_code, encode_code};
use super::measure::{BLACK, ONE_LEVEL};
use glam::{DMat3, DVec3};

/// What a file says of one channel of one pixel.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub low: f32,
    pub high: f32,
}

impl Sample {
    /// The three channels of each of these pixels.
    pub fn gather(image: &Image, pixels: impl Iterator<Item = usize>) -> Vec<Self> {
        let sample = |value: f32| match image.white {
            None => Self::exact(value),
            Some(white) => {
                let code = encode_code(value, white);
                let high = if code < f32::from(white) { decode_code(code + 0.5, white) } else { f32::INFINITY };
                Self { low: decode_code(code - 0.5, white).max(0.0), high }
            }
        };
        pixels.flat_map(|index| image.pixels[index].to_array().map(sample)).collect()
    }

    pub fn exact(value: f32) -> Self {
        Self { low: value.max(0.0), high: value.max(0.0) }
    }

    pub fn map(self, rising: impl Fn(f32) -> f32) -> Self {
        Self { low: rising(self.low), high: rising(self.high) }
    }

    /// Its value, if it is lit and known to a fifth.
    pub fn value(self) -> Option<f32> {
        (self.low > 0.0 && self.high < 1.4 * self.low).then_some(self.low.midpoint(self.high))
    }

    pub fn is_black(self) -> bool {
        self.low < ONE_LEVEL
    }

    /// How many levels this is above `other` at the least, or minus how many below.
    pub fn excess(self, other: Self) -> f32 {
        if self.low > other.high {
            level(self.low) - level(other.high)
        } else if self.high < other.low {
            level(self.high) - level(other.low)
        } else {
            0.0
        }
    }
}

/// Near to the screen's curve, and much quicker, for it is taken millions of times. The offset keeps the slope at black
/// as gentle as sRGB's.
pub(super) fn level(radiance: f32) -> f32 {
    255.0 * ((1.0 - 1.0 / (1.0 + radiance) + 0.0016).sqrt() - 0.04)
}

pub(super) fn mean(values: impl Iterator<Item = f32>) -> f32 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + f64::from(value), count + 1.0));
    (sum / f64::max(count, 1.0)) as f32
}

/// The mean distance in levels that is left when `actual` is divided by `scale`.
pub(super) fn miss(model: &[Sample], actual: &[Sample], scale: f32) -> f32 {
    mean(model.iter().zip(actual).map(|(&model, actual)| actual.map(|value| value / scale).excess(model).abs()))
}

/// How many times brighter `actual` is. It is a median, weighted by the model's levels, so a blotch does not move it.
pub(super) fn scale(model: &[Sample], actual: &[Sample]) -> Option<f32> {
    let ratio = |(model, actual): (&Sample, &Sample)| {
        let model = model.value().filter(|&value| value > BLACK)?;
        Some((actual.value()? / model, level(model)))
    };
    let mut ratios: Vec<(f32, f32)> = model.iter().zip(actual).filter_map(ratio).collect();
    let total: f32 = ratios.iter().map(|(_, weight)| weight).sum();
    // A picture that is clipped or black nearly everywhere would fit anything.
    if total < 0.02 * model.iter().map(|sample| level(sample.low)).sum::<f32>() {
        return None;
    }
    ratios.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let mut below = 0.0;
    let median = ratios.into_iter().find(|(_, weight)| {
        below += weight;
        below >= 0.5 * total
    });
    median.map(|(ratio, _)| ratio).filter(|ratio| ratio.is_normal())
}

/// The weights of three terms whose sum is nearest to `actual` on a screen, by least squares. A term may be all zero.
pub(super) fn weights(terms: &[DVec3], actual: &[Sample]) -> DVec3 {
    let (mut normal, mut right) = (DMat3::ZERO, DVec3::ZERO);
    for (&terms, actual) in terms.iter().zip(actual).filter(|(_, actual)| actual.high.is_finite()) {
        let value = f64::from(actual.low.midpoint(actual.high));
        // The square of the slope of `level`, but for a constant.
        let weighted = terms / ((value + 0.01) * (1.0 + value).powi(3));
        normal += DMat3::from_cols(weighted * terms.x, weighted * terms.y, weighted * terms.z);
        right += weighted * value;
    }
    let ridge = 1e-9 * (normal.x_axis.x + normal.y_axis.y + normal.z_axis.z) + 1e-30;
    (normal + DMat3::IDENTITY * ridge).inverse() * right
}
