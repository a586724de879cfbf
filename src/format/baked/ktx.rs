//! Reads the KTX2 files that this crate writes, through the ktx2 crate's reader.

use crate::format::config::{MAX_ENTRIES, Precision, Supercompression};
use crate::format::emit::ktx_format;
use crate::format::table::{Shape, Texels};
use crate::{Error, Result, input};
use ktx2::{Header, ParseError, Reader, SupercompressionScheme};
use std::path::Path;

/// Six float texels for each entry of the largest table.
const MAX_TEXEL_BYTES: u64 = MAX_ENTRIES * 6 * 16;
pub(super) const MAX_FILE_BYTES: u64 = 128 << 20;

/// A KTX2 file's contents.
#[derive(Debug)]
pub struct Ktx {
    /// Its one level.
    pub texels: Texels,
    /// How that was compressed.
    pub supercompression: Supercompression,
    /// The tool that wrote it.
    pub writer: String,
}

impl Ktx {
    /// Reads a file.
    pub fn read(path: &Path) -> Result<Self> {
        Self::parse(&input::read_file(path, MAX_FILE_BYTES)?).map_err(|reason| Error::bad_file(path, reason))
    }

    /// Parses a file's bytes.
    pub fn parse(bytes: &[u8]) -> Result<Self, String> {
        if !ktx2::MAGIC.starts_with(&bytes[..bytes.len().min(ktx2::MAGIC.len())]) {
            return Err("not a KTX2 file".into());
        }
        let damaged = |error: ParseError| format!("a damaged or truncated KTX2 file: {error}");
        let header =
            bytes.first_chunk().ok_or(ParseError::UnexpectedEnd).and_then(Header::from_bytes).map_err(damaged)?;
        let (shape, precision) = describe(&header)?;
        if !has_plain_descriptor(bytes, &header) {
            return Err("a damaged or truncated KTX2 file: its format descriptor is not that of four floats".into());
        }
        let reader = Reader::new(bytes).map_err(damaged)?;
        let writer = reader.writer().unwrap_or_default().trim_end_matches('\0').to_owned();
        if !writer.starts_with("ltcbake ") {
            return Err(format!("a KTX2 file that ltcbake did not write (its writer is {writer:?})"));
        }
        let size = shape.bytes(precision);
        if size > MAX_TEXEL_BYTES {
            return Err(format!("{shape} is too large: {size} bytes, and the limit is {MAX_TEXEL_BYTES}"));
        }
        let level = reader.levels().next().ok_or("a KTX2 file without a level")?.data;
        let (supercompression, bytes) = match header.supercompression_scheme {
            None => (Supercompression::None, level.to_vec()),
            Some(SupercompressionScheme::Zstandard) => {
                let bytes = zstd::bulk::decompress(level, size as usize);
                (Supercompression::Zstd, bytes.map_err(|error| format!("damaged zstd data: {error}"))?)
            }
            Some(other) => return Err(format!("found supercompression {other:?}, expected none or zstd")),
        };
        let found = bytes.len();
        let texels = Texels::from_bytes(shape, precision, bytes);
        Ok(Self {
            texels: texels.ok_or(format!("found {found} bytes of texels for {shape}, expected {size}"))?,
            supercompression,
            writer,
        })
    }
}

/// Whether the descriptor is one basic block of four samples with sane sizes. The ktx2 crate panics on some others.
fn has_plain_descriptor(bytes: &[u8], header: &Header) -> bool {
    let (offset, length) = (header.index.dfd_byte_offset as usize, header.index.dfd_byte_length as usize);
    bytes.get(offset..).and_then(|rest| rest.get(..length)).is_some_and(|descriptor| {
        matches!(descriptor, [92, 0, 0, 0, 0, 0, 0, 0, 2, 0, 88, 0, _, _, _, _, 0, 0, 0, 0, ..] if length == 92)
            && descriptor[28..].chunks(16).all(|sample| sample[2] < 32)
    })
}

fn describe(header: &Header) -> Result<(Shape, Precision), String> {
    let precision = [Precision::Half, Precision::Float].into_iter().find(|&it| header.format == Some(ktx_format(it)));
    let precision = precision.ok_or(format!("found format {:?}, expected RGBA16F or RGBA32F", header.format))?;
    let (x, y) = (header.pixel_width, header.pixel_height);
    let shape = match (header.pixel_depth, header.layer_count, header.face_count, header.level_count) {
        (0, 0, 1, 1) => Shape::Flat([x, y]),
        (0, layers, 1, 1) => Shape::Layered([x, y, layers]),
        (z, 0, 1, 1) => Shape::Volume([x, y, z]),
        _ => return Err("found mips, cube faces or an array of volumes, expected one plain level".into()),
    };
    Ok((shape, precision))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::{keys::Resolution, layout::Layout};

    #[test]
    fn every_layouts_largest_texture_can_be_read_back() {
        let largest = Resolution { theta: 32, phi: 32, alpha: 32, ratio: 32 };
        assert_eq!(largest.entries(), MAX_ENTRIES);
        for shape in Layout::ALL.iter().flat_map(|layout| layout.design()).flat_map(|it| (it.shapes)(largest, true)) {
            assert!(shape.bytes(Precision::Float) <= MAX_TEXEL_BYTES.min(MAX_FILE_BYTES - 4096), "{shape}");
        }
    }
}
