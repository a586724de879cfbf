//! A picture in linear light, and what its file could hold.

use crate::{Error, Result};
use glam::Vec3;
use std::fmt;

/// A picture in linear RGB, top row first. Alpha is dropped.
#[derive(Clone)]
pub struct Image {
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) pixels: Vec<Vec3>,
    /// The code for white, if the picture was stored as sRGB integers.
    pub(super) white: Option<u16>,
}

impl Image {
    /// From linear samples, top row first. Their number says whether they are grey, grey and alpha, RGB or RGBA.
    pub fn from_linear(width: usize, height: usize, samples: &[f32]) -> Result<Self> {
        Self::from_samples(width, height, samples, None, |sample| sample).map_err(Error::Usage)
    }

    /// As [`Self::from_linear`], from 8-bit sRGB samples.
    pub fn from_srgb8(width: usize, height: usize, samples: &[u8]) -> Result<Self> {
        Self::from_codes(width, height, samples, u8::MAX.into(), usize::from).map_err(Error::Usage)
    }

    /// Pixels in a row.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The linear pixels, top row first.
    pub fn pixels(&self) -> impl ExactSizeIterator<Item = [f32; 3]> {
        self.pixels.iter().map(|pixel| pixel.to_array())
    }

    pub(super) fn from_codes<T: Copy>(
        width: usize,
        height: usize,
        samples: &[T],
        white: u16,
        code: impl Fn(T) -> usize,
    ) -> Result<Self, String> {
        let linear: Vec<f32> = (0..=white).map(|code| decode_code(code.into(), white)).collect();
        Self::from_samples(width, height, samples, Some(white), |sample| linear[code(sample)])
    }

    pub(super) fn from_samples<T: Copy>(
        width: usize,
        height: usize,
        samples: &[T],
        white: Option<u16>,
        linear: impl Fn(T) -> f32,
    ) -> Result<Self, String> {
        let count = pixel_count(width, height)?;
        let Some(channels) = (1..=4).find(|channels| channels * count == samples.len()) else {
            return Err(format!("found {} samples, expected 1 to 4 for each of {count} pixels", samples.len()));
        };
        let colour = |pixel: &[T]| match *pixel {
            [red, green, blue, ..] => Vec3::new(linear(red), linear(green), linear(blue)),
            _ => Vec3::splat(linear(pixel[0])),
        };
        Ok(Self { width, height, pixels: samples.chunks(channels).map(colour).collect(), white })
    }

    pub(super) fn size(&self) -> [usize; 2] {
        [self.width, self.height]
    }
}

impl fmt::Debug for Image {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Image({} x {})", self.width, self.height)
    }
}

/// Refuses a size that is empty, or that would take too much memory. An 8K screen fits.
pub(super) fn pixel_count(width: usize, height: usize) -> Result<usize, String> {
    const MAX_SIDE: usize = 1 << 15;
    const MAX_PIXELS: usize = 1 << 25;
    if width == 0 || height == 0 {
        Err(format!("the picture is empty, at {width} x {height} pixels"))
    } else if width.max(height) > MAX_SIDE || width * height > MAX_PIXELS {
        Err(format!(
            "the picture is too large, at {width} x {height} pixels; the limits are {MAX_SIDE} a side and {MAX_PIXELS} in all"
        ))
    } else {
        Ok(width * height)
    }
}

pub(super) fn encode_srgb(linear: f32) -> f32 {
    if linear <= 0.003_130_8 { 12.92 * linear } else { 1.055 * linear.powf(1.0 / 2.4) - 0.055 }
}

pub(super) fn decode_srgb(encoded: f32) -> f32 {
    if encoded <= 0.040_45 { encoded / 12.92 } else { ((encoded + 0.055) / 1.055).powf(2.4) }
}

/// The sRGB code that a PNG would store.
pub(super) fn encode_code(linear: f32, white: u16) -> f32 {
    (encode_srgb(linear.clamp(0.0, 1.0)) * f32::from(white)).round()
}

pub(super) fn decode_code(code: f32, white: u16) -> f32 {
    decode_srgb(code / f32::from(white))
}
