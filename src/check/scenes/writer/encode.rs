//! The bytes of a scene's pictures.

use crate::check::render::Picture;
use exr::prelude::{Encoding, Image, SpecificChannels, Vec2, WritableImage, f16};
use std::io::{self, Cursor};

/// RGB in half floats, as zipped scan lines, which every reader of EXR takes.
pub fn to_exr(picture: &Picture) -> io::Result<Vec<u8>> {
    let side = picture.side as usize;
    let channels = SpecificChannels::rgb(|at: Vec2<usize>| {
        let pixel = picture.pixels[at.y() * side + at.x()];
        (f16::from_f32(pixel.x), f16::from_f32(pixel.y), f16::from_f32(pixel.z))
    });
    let mut file = Cursor::new(Vec::new());
    let image = Image::from_encoded_channels((side, side), Encoding::SMALL_LOSSLESS, channels);
    image.write().to_buffered(&mut file).map_err(io::Error::other)?;
    Ok(file.into_inner())
}

/// An 8-bit grey PNG.
pub(super) fn mask_to_png(side: u32, judged: &[bool]) -> io::Result<Vec<u8>> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, side, side);
    encoder.set_color(png::ColorType::Grayscale);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&Vec::from_iter(judged.iter().map(|&is_judged| u8::from(is_judged) * u8::MAX)))?;
    writer.finish()?;
    Ok(file)
}
