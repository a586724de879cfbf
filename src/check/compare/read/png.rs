//! PNG of any depth and colour type, as sRGB.

use super::Decoded;
use crate::check::compare::image::{Image, pixel_count};
use png::{BitDepth, Decoder, Transformations};
use std::io::{BufRead, Seek};

pub(super) fn read(file: impl BufRead + Seek) -> Decoded {
    let mut decoder = Decoder::new(file);
    decoder.set_transformations(Transformations::EXPAND);
    let header = decoder.read_header_info()?;
    pixel_count(header.width as usize, header.height as usize)?;

    let mut reader = decoder.read_info()?;
    let mut bytes = vec![0; reader.output_buffer_size().ok_or("the picture is too large")?];
    let frame = reader.next_frame(&mut bytes)?;
    let (width, height, bytes) = (frame.width as usize, frame.height as usize, &bytes[..frame.buffer_size()]);
    Ok(if frame.bit_depth == BitDepth::Sixteen {
        Image::from_codes(width, height, bytes.as_chunks().0, u16::MAX, |pair| u16::from_be_bytes(pair).into())?
    } else {
        Image::from_codes(width, height, bytes, u8::MAX.into(), usize::from)?
    })
}
