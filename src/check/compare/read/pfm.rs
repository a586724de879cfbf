//! Portable float maps: four words of text, and then raw floats from the bottom row up.
//!
//! The `image` crate does not read them, and `zune-ppm` drops the scale.

use super::Decoded;
use crate::check::compare::image::{Image, pixel_count};
use std::io::{Read, Seek, SeekFrom};
use std::str::FromStr;

pub(super) fn read(head: &[u8], mut file: impl Read + Seek, file_length: u64) -> Decoded {
    let mut rest = head;
    let channels = if word::<String>(&mut rest, "signature")? == "PF" { 3 } else { 1 };
    let (width, height) = (word(&mut rest, "width")?, word(&mut rest, "height")?);
    let scale: f32 = word(&mut rest, "scale")?;
    if !scale.is_normal() {
        return Err(format!("found the scale {scale}, expected a finite number other than 0").into());
    }

    // Samples may look like white space, so only the file's length can tell a CRLF from a CR and a sample.
    let length = 4 * channels * pixel_count(width, height)?;
    let end_of_scale = (head.len() - rest.len()) as u64;
    let is_crlf = rest.starts_with(b"\r\n") && file_length >= end_of_scale + 2 + length as u64;
    let start = end_of_scale + 1 + u64::from(is_crlf);
    let found = file_length.saturating_sub(start);
    if found < length as u64 {
        return Err(format!("it is cut short: found {found} bytes of pixels, expected {length}").into());
    }

    let mut bytes = vec![0; length];
    file.seek(SeekFrom::Start(start))?;
    for row in bytes.rchunks_mut(length / height) {
        file.read_exact(row)?;
    }
    let float = if scale < 0.0 { f32::from_le_bytes } else { f32::from_be_bytes };
    Ok(Image::from_samples(width, height, bytes.as_chunks().0, None, |sample| float(sample) * scale.abs())?)
}

/// Takes the next word off `text`, past any comments.
fn word<T: FromStr>(text: &mut &[u8], meaning: &str) -> Result<T, String> {
    let mut rest = text.trim_ascii_start();
    while rest.starts_with(b"#") {
        rest = rest[rest.iter().take_while(|&&byte| byte != b'\n').count()..].trim_ascii_start();
    }
    let (word, rest) = rest.split_at(rest.iter().take_while(|byte| !byte.is_ascii_whitespace()).count());
    *text = rest;
    str::from_utf8(word).ok().and_then(|word| word.parse().ok()).ok_or(format!("the header has no valid {meaning}"))
}
