//! The picture on a light: a user's PNG, in linear colour and with its mips.

use crate::format::keys::Precision;
use crate::format::table::{Shape, Texels};
use crate::{Error, Result, input};
use glam::Vec3;
use std::io::Cursor;
use std::path::Path;

const MAX_FILE_BYTES: u64 = 64 << 20;

/// The largest side that every Vulkan device supports.
const MAX_SIDE: u32 = 4096;

/// Linear colours, from v = 0 up.
#[derive(Clone, Debug)]
pub struct Emission {
    size: [u32; 2],
    colours: Vec<Vec3>,
}

impl Emission {
    /// A picture whose texel at x and y has this colour.
    pub fn from_fn(size: [u32; 2], colour: impl Fn(u32, u32) -> Vec3) -> Self {
        Self { size, colours: (0..size[0] * size[1]).map(|at| colour(at % size[0], at / size[0])).collect() }
    }

    /// Reads a PNG file as sRGB. Its top row is at v = 1, and what is transparent in it is dark.
    pub fn read(path: &Path) -> Result<Self> {
        Self::decode(&input::read_file(path, MAX_FILE_BYTES)?).map_err(|reason| Error::bad_file(path, reason))
    }

    fn decode(file: &[u8]) -> Result<Self, String> {
        let damaged = |error: png::DecodingError| format!("not a PNG file, or a damaged one: {error}");
        let mut decoder = png::Decoder::new(Cursor::new(file));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
        if width.max(height) > MAX_SIDE {
            return Err(format!("found {width}x{height} pixels, expected at most {MAX_SIDE} a side"));
        }
        let mut reader = decoder.read_info().map_err(damaged)?;
        let mut samples = vec![0; reader.output_buffer_size().ok_or("the picture is too large")?];
        let frame = reader.next_frame(&mut samples).map_err(damaged)?;

        let linear: [f32; 256] = std::array::from_fn(|level| match level as f32 / 255.0 {
            dark if dark <= 0.04045 => dark / 12.92,
            bright => ((bright + 0.055) / 1.055).powf(2.4),
        });
        let channels = frame.color_type.samples();
        Ok(Self::from_fn([frame.width, frame.height], |x, y| {
            let pixel =
                &samples[(frame.height - 1 - y) as usize * frame.line_size + x as usize * channels..][..channels];
            let colour = if channels < 3 { [pixel[0]; 3] } else { [pixel[0], pixel[1], pixel[2]] };
            let opacity = if channels % 2 == 0 { f32::from(pixel[channels - 1]) / 255.0 } else { 1.0 };
            Vec3::from(colour.map(|level| linear[usize::from(level)])) * opacity
        }))
    }

    /// The next mip level. Each texel is the mean over its own area, so an odd side keeps its colour.
    fn halved(&self) -> Self {
        let size = self.size.map(|side| (side / 2).max(1));
        let overlaps = |axis: usize, at: u32| {
            let (old, new) = (self.size[axis], size[axis]);
            let overlap = move |under: u32| ((under + 1) * new).min((at + 1) * old) - (under * new).max(at * old);
            (at * old / new..((at + 1) * old).div_ceil(new))
                .map(move |under| (under, overlap(under) as f32 / old as f32))
        };
        Self::from_fn(size, |x, y| {
            let row = |y: u32| {
                overlaps(0, x).map(|(x, share)| self.colours[(y * self.size[0] + x) as usize] * share).sum::<Vec3>()
            };
            overlaps(1, y).map(|(y, share)| row(y) * share).sum()
        })
    }

    /// Every mip level, the largest first.
    pub fn mips(self) -> Vec<Texels> {
        let levels = std::iter::successors(Some(self), |level| (level.size != [1, 1]).then(|| level.halved()));
        let encode = |Self { size, colours }: Self| {
            Texels::encode(Shape::Flat(size), Precision::Half, colours.iter().map(|colour| colour.extend(1.0).into()))
        };
        levels.map(encode).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_mip_of_an_odd_picture_has_its_mean() {
        let mips = Emission::from_fn([13, 5], |x, y| Vec3::splat(f32::from(x == 12 && y == 4) * 65.0)).mips();
        assert_eq!(
            Vec::from_iter(mips.iter().map(|mip| mip.shape().to_string())),
            ["13x5 2D", "6x2 2D", "3x1 2D", "1x1 2D"]
        );
        for texels in mips.iter().map(Texels::decode) {
            assert!((texels.iter().map(|texel| texel[0]).sum::<f32>() / texels.len() as f32 - 1.0).abs() < 2e-3);
        }
    }

    #[test]
    fn a_png_is_srgb_with_its_top_row_last_and_dark_where_transparent() -> Result<(), Box<dyn std::error::Error>> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, 1, 2);
        encoder.set_color(png::ColorType::GrayscaleAlpha);
        encoder.write_header()?.write_image_data(&[188, 255, 255, 51])?;
        let colours = Emission::decode(&file)?.colours;
        assert!(colours[0].abs_diff_eq(Vec3::splat(0.2), 1e-6) && colours[1].abs_diff_eq(Vec3::splat(0.503), 1e-3));
        Ok(())
    }
}
