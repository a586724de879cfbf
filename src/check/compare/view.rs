//! The pictures that a verdict keeps for its page.

use super::Image;
use std::{fmt, io};

/// A picture as a screen shows it.
#[derive(Clone)]
pub(super) struct View {
    size: [usize; 2],
    pixels: Vec<[u8; 3]>,
}

/// Whichever pictures a verdict has.
#[derive(Clone, Debug, Default)]
pub(super) struct Views {
    pub expected: Option<View>,
    pub actual: Option<View>,
    pub difference: Option<View>,
}

impl View {
    pub fn new(of: &Image, pixels: Vec<[u8; 3]>) -> Self {
        Self { size: of.size(), pixels }
    }

    pub fn to_png(&self) -> io::Result<Vec<u8>> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.size[0] as u32, self.size[1] as u32);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(png::Compression::Fast);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(self.pixels.as_flattened())?;
        writer.finish()?;
        Ok(file)
    }
}

impl fmt::Debug for View {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "View({:?})", self.size)
    }
}
