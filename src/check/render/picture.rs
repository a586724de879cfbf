//! Pictures in linear radiance, and how they are shown.

use super::Bitmap;
use crate::truth::measures::{error_percent, screen_errors, screen_level};
use glam::{Vec3, Vec4};

/// A square of pixels, top row first: radiance, and in w whether the pixel is on the lit surface.
#[derive(Clone, Debug)]
pub struct Picture {
    /// Pixels a side.
    pub side: u32,
    /// The pixels.
    pub pixels: Vec<Vec4>,
}

/// Reinhard's curve, then a gamma of 2.2.
fn tone_map(radiance: Vec3) -> Vec3 {
    (radiance / (radiance + 1.0)).max(Vec3::ZERO).powf(1.0 / 2.2)
}

fn brightness(pixel: &Vec4) -> f64 {
    f64::from(pixel.truncate().element_sum()) / 3.0
}

impl Picture {
    /// The gain of [`Self::difference`].
    pub const DIFFERENCE_GAIN: f32 = 4.0;

    /// The picture as a display shows it.
    pub fn display(&self) -> Bitmap {
        Bitmap::from_colours(self.side, self.pixels.iter().map(|pixel| tone_map(pixel.truncate())))
    }

    /// The difference in displayed brightness: orange where this is brighter than `truth`, blue where it is darker.
    pub fn difference(&self, truth: &Self) -> Bitmap {
        let colour = |(ours, truth): (&Vec4, &Vec4)| {
            let excess =
                (tone_map(ours.truncate()) - tone_map(truth.truncate())).element_sum() / 3.0 * Self::DIFFERENCE_GAIN;
            if excess > 0.0 { Vec3::new(1.0, 0.5, 0.1) * excess } else { Vec3::new(0.15, 0.5, 1.0) * -excess }
        };
        Bitmap::from_colours(self.side, self.pixels.iter().zip(&truth.pixels).map(colour))
    }

    /// The brightness here and in `truth` of each pixel on the surface.
    fn pairs<'a>(&'a self, truth: &'a Self) -> impl Iterator<Item = (f64, f64)> + 'a {
        let on_surface = self.pixels.iter().zip(&truth.pixels).filter(|(_, truth)| truth.w > 0.5);
        on_surface.map(|(ours, truth)| (brightness(ours), brightness(truth)))
    }

    /// The shading error over the surface's pixels, in percent.
    pub fn error_against(&self, truth: &Self) -> f64 {
        error_percent(self.pairs(truth))
    }

    /// The mean difference over the surface's pixels on a screen, in levels of 255.
    pub fn screen_error_against(&self, truth: &Self) -> f64 {
        screen_errors(self.pairs(truth)).0
    }

    /// Each pixel's level on a screen, if it is on the surface.
    pub fn levels(&self) -> Vec<Option<f64>> {
        self.pixels.iter().map(|pixel| (pixel.w > 0.5).then(|| screen_level(brightness(pixel)))).collect()
    }

    /// The two plots in a picture from glsl/check/render/lobe.frag, the BRDF and its LTC, both scaled to the BRDF's peak.
    pub(super) fn lobe_plots(&self) -> [Bitmap; 2] {
        let peak = self.pixels.iter().map(|pixel| pixel.x).fold(f32::MIN_POSITIVE, f32::max);
        let colour = |pixel: &Vec4, channel: usize| {
            let heat = 3.0 * (pixel[channel] / peak).powf(0.4);
            let lobe = (Vec3::splat(heat) - Vec3::new(0.0, 1.0, 2.0)).max(Vec3::new(0.06, 0.06, 0.16));
            if pixel.z > 0.0 { Vec3::new(0.2, 1.0, 0.4) } else { lobe * pixel.w }
        };
        [0, 1].map(|channel| Bitmap::from_colours(self.side, self.pixels.iter().map(|pixel| colour(pixel, channel))))
    }
}
