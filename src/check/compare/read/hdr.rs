//! Radiance HDR.

use super::Decoded;
use crate::check::compare::image::{Image, pixel_count};
use image::ImageDecoder;
use image::codecs::hdr::HdrDecoder;
use std::io::Read;

pub(super) fn read(head: &[u8], file: impl Read) -> Decoded {
    // The strict decoder refuses the signature `#?RGBE`. Either would read a header without end, so it gets the head.
    let header = HdrDecoder::new_nonstrict(head)?.metadata();
    let (width, height) = (header.width as usize, header.height as usize);
    let mut samples = vec![0f32; 3 * pixel_count(width, height)?];
    let decoder = HdrDecoder::new_nonstrict(file)?;
    if decoder.dimensions() != (header.width, header.height) {
        return Err("the header is too long".into());
    }
    decoder.read_image(bytemuck::cast_slice_mut(&mut samples))?;
    let exposure = header.exposure.filter(|exposure| exposure.is_normal() && *exposure > 0.0).unwrap_or(1.0);
    Ok(Image::from_samples(width, height, &samples, None, |sample| sample / exposure)?)
}
