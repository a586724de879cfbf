//! 8-bit images: labelled grids of them, and PNG.

use font8x8::legacy::BASIC_LEGACY;
use glam::Vec3;
use std::io;

const GLYPH: u32 = 8;
const MARGIN: u32 = 6;
const PAPER: [u8; 3] = [12, 12, 12];
const INK: [u8; 3] = [225, 225, 225];

/// RGB pixels, top row first.
#[derive(Clone, Debug)]
pub struct Bitmap {
    /// Pixels in a row.
    pub width: u32,
    /// The pixels.
    pub pixels: Vec<[u8; 3]>,
}

impl Bitmap {
    /// From display colours in 0..1.
    pub fn from_colours(width: u32, colours: impl Iterator<Item = Vec3>) -> Self {
        Self {
            width,
            pixels: colours.map(|colour| (colour * 255.0).round().to_array().map(|level| level as u8)).collect(),
        }
    }

    /// The number of rows.
    pub fn height(&self) -> u32 {
        self.pixels.len() as u32 / self.width
    }

    /// Square panels of one size in rows of `columns`, each under its label. A label wraps to its panel's width.
    pub fn grid(panels: &[(String, Self)], columns: u32) -> Self {
        let side = panels[0].1.width;
        let per_line = (side / GLYPH) as usize;
        let lines = panels.iter().map(|(label, _)| label.len().div_ceil(per_line)).max().unwrap_or(0) as u32;
        let (header, rows) = (lines * (GLYPH + 2) + 2, (panels.len() as u32).div_ceil(columns));
        let (pitch_x, pitch_y) = (side + MARGIN, header + side + MARGIN);
        let width = MARGIN + columns * pitch_x;
        let mut sheet = Self { width, pixels: vec![PAPER; (width * (MARGIN + rows * pitch_y)) as usize] };
        for (number, (label, panel)) in (0..).zip(panels) {
            let (left, top) = (MARGIN + number % columns * pitch_x, MARGIN + number / columns * pitch_y);
            for (line, text) in (0..).zip(label.as_bytes().chunks(per_line)) {
                sheet.write(left, top + line * (GLYPH + 2), text);
            }
            for (y, row) in (top + header..).zip(panel.pixels.chunks(side as usize)) {
                sheet.pixels[(y * width + left) as usize..][..row.len()].copy_from_slice(row);
            }
        }
        sheet
    }

    fn write(&mut self, left: u32, top: u32, ascii: &[u8]) {
        for (position, &letter) in (0..).zip(ascii) {
            for (y, bits) in (top..).zip(BASIC_LEGACY[usize::from(letter)]) {
                for x in (0..GLYPH).filter(|x| bits >> x & 1 == 1) {
                    self.pixels[(y * self.width + left + position * GLYPH + x) as usize] = INK;
                }
            }
        }
    }

    /// The bytes of a PNG file.
    pub fn to_png(&self) -> io::Result<Vec<u8>> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.width, self.height());
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(self.pixels.as_flattened())?;
        writer.finish()?;
        Ok(file)
    }
}
