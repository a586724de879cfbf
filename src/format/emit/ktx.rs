//! Writes KTX 2.0 from the ktx2 crate's parts.

use super::GENERATOR;
use crate::format::config::{Precision, Supercompression};
use crate::format::table::{Shape, Texels};
use ktx2::{Format, Header, Index, LevelIndex, SupercompressionScheme, dfd};
use std::io;

const ZSTD_LEVEL: i32 = 15;

/// The KTX2 format of a precision.
pub fn ktx_format(precision: Precision) -> Format {
    match precision {
        Precision::Half => Format::R16G16B16A16_SFLOAT,
        Precision::Float => Format::R32G32B32A32_SFLOAT,
    }
}

/// A file of one level.
pub fn encode_ktx2(texels: &Texels, supercompression: Supercompression) -> io::Result<Vec<u8>> {
    let format = ktx_format(texels.precision());
    let (basic, type_size) = dfd::Basic::from_format(format).map_err(io::Error::other)?;
    let block = dfd::Block::Basic(basic).to_vec();
    let descriptor = [&(block.len() as u32 + 4).to_le_bytes()[..], &block].concat();

    let pair = format!("KTXwriter\0{GENERATOR}\0");
    let mut keys = [&(pair.len() as u32).to_le_bytes()[..], pair.as_bytes()].concat();
    keys.resize(keys.len().next_multiple_of(4), 0);

    // Plain level data is aligned to the texel; supercompressed data is not aligned.
    let (scheme, level, alignment) = match supercompression {
        Supercompression::None => (None, texels.bytes().to_vec(), 4 * type_size as usize),
        Supercompression::Zstd => {
            (Some(SupercompressionScheme::Zstandard), zstd::bulk::compress(texels.bytes(), ZSTD_LEVEL)?, 1)
        }
    };
    let descriptor_offset = Header::LENGTH + LevelIndex::LENGTH;
    let keys_offset = descriptor_offset + descriptor.len();
    let level_offset = (keys_offset + keys.len()).next_multiple_of(alignment);

    let (pixel_width, pixel_height, pixel_depth, layer_count) = match texels.shape() {
        Shape::Flat([x, y]) => (x, y, 0, 0),
        Shape::Layered([x, y, layers]) => (x, y, 0, layers),
        Shape::Volume([x, y, z]) => (x, y, z, 0),
    };
    let header = Header {
        format: Some(format),
        type_size,
        pixel_width,
        pixel_height,
        pixel_depth,
        layer_count,
        face_count: 1,
        level_count: 1,
        supercompression_scheme: scheme,
        index: Index {
            dfd_byte_offset: descriptor_offset as u32,
            dfd_byte_length: descriptor.len() as u32,
            kvd_byte_offset: keys_offset as u32,
            kvd_byte_length: keys.len() as u32,
            sgd_byte_offset: 0,
            sgd_byte_length: 0,
        },
    };
    let index = LevelIndex {
        byte_offset: level_offset as u64,
        byte_length: level.len() as u64,
        uncompressed_byte_length: texels.bytes().len() as u64,
    };
    let mut file = [&header.as_bytes()[..], &index.as_bytes(), &descriptor, &keys].concat();
    file.resize(level_offset, 0);
    file.extend(level);
    Ok(file)
}
