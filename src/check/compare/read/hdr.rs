//! Radiance HDR: lines of text, and then rows of pixels that have three mantissas and one exponent.
//!
//! The `image` crate is slow to build, and `zune-hdr` misreads runs of whole pixels and can miss that a file is cut short.

use super::Decoded;
use crate::check::compare::image::{Image, pixel_count};
use std::array::from_fn;
use std::io::{self, Read, Seek, SeekFrom};

type Rgbe = [u8; 4];

pub(super) fn read(head: &[u8], mut file: impl Read + Seek) -> Decoded {
    let mut start = 0;
    let mut lines = head.split_inclusive(|&byte| byte == b'\n').map_while(|line| {
        start += line.len() as u64;
        line.strip_suffix(b"\n").map(String::from_utf8_lossy)
    });
    let mut exposure = 1f32;
    for line in lines.by_ref().take_while(|line| !line.is_empty()) {
        match line.split_once('=').map(|(key, value)| (key.trim(), value.trim())) {
            Some(("FORMAT", format)) if format != "32-bit_rle_rgbe" => {
                return Err(format!("found the format {format:.20}, expected 32-bit_rle_rgbe").into());
            }
            Some(("EXPOSURE", factor)) => exposure *= factor.parse().unwrap_or(1.0),
            _ => {}
        }
    }
    let exposure = if exposure.is_normal() && exposure > 0.0 { exposure } else { 1.0 };
    let size = lines.next().ok_or("the header is cut short or too long")?;
    let ["-Y", height, "+X", width, ..] = Vec::from_iter(size.split_whitespace())[..] else {
        return Err(format!("found the size `{size:.40}`, expected `-Y height +X width`").into());
    };
    let (width, height) = (width.parse()?, height.parse()?);

    let steps: [f32; 256] =
        from_fn(|exponent| if exponent == 0 { 0.0 } else { 2f64.powi(exponent as i32 - 136) as f32 });
    let mut samples = Vec::with_capacity(3 * pixel_count(width, height)?);
    file.seek(SeekFrom::Start(start))?;
    for _ in 0..height {
        for [mantissas @ .., exponent] in row(&mut file, width)? {
            samples.extend(mantissas.map(|mantissa| f32::from(mantissa) * steps[usize::from(exponent)]));
        }
    }
    Ok(Image::from_samples(width, height, &samples, None, |sample| sample / exposure)?)
}

fn row(file: &mut impl Read, width: usize) -> io::Result<Vec<Rgbe>> {
    match bytes(file)? {
        [2, 2, ..128, _] => runs_of_channels(file, width),
        [1, 1, 1, _] => Err(io::Error::other("a row opens with a run")),
        first => runs_of_pixels(file, width, first),
    }
}

/// Each channel in turn. A count over 128 repeats one byte, and any other is followed by that many bytes.
fn runs_of_channels(file: &mut impl Read, width: usize) -> io::Result<Vec<Rgbe>> {
    let mut row = vec![[0; 4]; width];
    for channel in 0..4 {
        let mut rest = &mut row[..];
        while !rest.is_empty() {
            let [count] = bytes(file)?;
            let run = &mut [0; 128][..usize::from(if count > 128 { count - 128 } else { count })];
            if count > 128 {
                run.fill(bytes::<1>(file)?[0]);
            } else {
                file.read_exact(run)?;
            }
            let pixels = rest.split_off_mut(..run.len()).ok_or_else(overrun)?;
            pixels.iter_mut().zip(run).for_each(|(pixel, byte)| pixel[channel] = *byte);
        }
    }
    Ok(row)
}

/// Whole pixels. Mantissas of 1 repeat the last pixel, and each such marker in a series is a higher byte of the count.
fn runs_of_pixels(file: &mut impl Read, width: usize, first: Rgbe) -> io::Result<Vec<Rgbe>> {
    let (mut row, mut place) = (vec![first], 1usize);
    while row.len() < width {
        let (pixel, count);
        (pixel, count, place) = match bytes(file)? {
            [1, 1, 1, count] => (row[row.len() - 1], place.saturating_mul(count.into()), place.saturating_mul(256)),
            pixel => (pixel, 1, 1),
        };
        if count > width - row.len() {
            return Err(overrun());
        }
        row.resize(row.len() + count, pixel);
    }
    Ok(row)
}

fn bytes<const N: usize>(file: &mut impl Read) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    file.read_exact(&mut bytes).map(|()| bytes)
}

fn overrun() -> io::Error {
    io::Error::other("a run passes the end of its row")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_kinds_of_run_are_unpacked_and_end_with_their_row() {
        let channels = [2, 2, 0, 3, 131, 7, 3, 1, 2, 3, 1, 4, 130, 5, 131, 9];
        assert_eq!(row(&mut &channels[..], 3).unwrap(), [[7, 1, 4, 9], [7, 2, 5, 9], [7, 3, 5, 9]]);
        let pixels = [7, 8, 9, 6, 1, 1, 1, 2, 1, 1, 1, 1];
        assert_eq!(row(&mut &pixels[..], 259).unwrap(), [[7, 8, 9, 6]; 259]);
        for (file, width) in [(&channels[..], 2), (&pixels, 258), (&pixels[4..], 2), (&channels[..15], 3)] {
            assert!(row(&mut &*file, width).is_err());
        }
    }
}
