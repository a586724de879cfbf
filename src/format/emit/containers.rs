//! The same texels as DDS, as a NumPy array and as a C header.

use super::{BANNER, identifier};
use crate::format::config::Precision;
use crate::format::table::{Shape, Texels};
use ddsfile::{AlphaMode, Caps2, D3D10ResourceDimension, Dds, DxgiFormat, NewDxgiParams, PixelFormatFlags};
use half::f16;
use std::io;

pub(super) fn dds(texels: &Texels) -> io::Result<Vec<u8>> {
    let (width, height, depth, array_layers) = match texels.shape() {
        Shape::Flat([x, y]) => (x, y, None, None),
        Shape::Layered([x, y, layers]) => (x, y, None, Some(layers)),
        Shape::Volume([x, y, z]) => (x, y, Some(z), None),
    };
    let mut dds = Dds::new_dxgi(NewDxgiParams {
        width,
        height,
        depth,
        format: match texels.precision() {
            Precision::Half => DxgiFormat::R16G16B16A16_Float,
            Precision::Float => DxgiFormat::R32G32B32A32_Float,
        },
        mipmap_levels: None,
        array_layers,
        caps2: depth.map(|_| Caps2::VOLUME),
        is_cubemap: false,
        resource_dimension: depth.map_or(D3D10ResourceDimension::Texture2D, |_| D3D10ResourceDimension::Texture3D),
        alpha_mode: AlphaMode::Custom,
    })
    .map_err(io::Error::other)?;
    // ddsfile also sets DDPF_RGB, with empty masks. A reader that looks at that flag first decodes black.
    dds.header.spf.flags = PixelFormatFlags::FOURCC;
    dds.header.spf.rgb_bit_count = None;
    dds.data = texels.bytes().to_vec();
    let mut file = Vec::new();
    dds.write(&mut file).map_err(io::Error::other)?;
    Ok(file)
}

/// An array of shape `[depth or layers, height, width, 4]`; a 2D texture has no first axis.
///
/// The header is written here because NumPy crates bring a Python parser, which every build script would compile.
pub(super) fn npy(texels: &Texels) -> Vec<u8> {
    const MAGIC_AND_VERSION: &[u8] = b"\x93NUMPY\x01\x00";
    // The header's length as a u16 comes between. The data then starts at byte 128, a multiple of 64 as it must.
    const HEADER_BYTES: u16 = 118;
    let sides: String = texels.shape().sides().iter().rev().chain(&[4]).map(|side| format!("{side}, ")).collect();
    let size = texels.precision().channel_bytes();
    let fields = format!("{{'descr': '<f{size}', 'fortran_order': False, 'shape': ({sides}), }}");
    let header = format!("{fields:<0$}\n", usize::from(HEADER_BYTES) - 1);
    [MAGIC_AND_VERSION, &HEADER_BYTES.to_le_bytes(), header.as_bytes(), texels.bytes()].concat()
}

/// One header for all textures, each given with its file stem.
pub(super) fn c_header<'a>(name: &str, textures: impl Iterator<Item = (String, &'a Texels)>) -> String {
    let guard = format!("LTC_{}_H", identifier(name).to_uppercase()).replace("__", "_");
    let mut text = format!("{BANNER}#ifndef {guard}\n#define {guard}\n\n#include <stdint.h>\n");
    for (stem, texels) in textures {
        // The prefix gives a name that starts with a digit or an underscore a legal start.
        let prefix = if stem.starts_with(|first: char| first.is_ascii_alphabetic()) { "" } else { "ltc_" };
        let symbol = identifier(&format!("{prefix}{stem}"));
        let (shape, precision) = (texels.shape(), texels.precision());
        let (element, note) =
            if precision == Precision::Half { ("uint16_t", " as bit patterns") } else { ("float", "") };
        text += &format!("\n// {shape}, {}{note}; x runs fastest.\n", precision.format_name());
        let third = if matches!(shape, Shape::Layered(_)) { "LAYERS" } else { "DEPTH" };
        for (side, size) in ["WIDTH", "HEIGHT", third].iter().zip(shape.sides()) {
            text += &format!("#define {}_{side} {size}\n", symbol.to_uppercase());
        }
        text += &format!("static const {element} {symbol}_texels[{}] = {{\n", 4 * shape.texels());
        let literal = |value: f32| match precision {
            Precision::Half => format!("{:#06x}", f16::from_f32(value).to_bits()),
            Precision::Float => format!("{value:?}f"),
        };
        text.extend(texels.decode().into_iter().map(|texel| format!("    {},\n", texel.map(literal).join(", "))));
        text += "};\n";
    }
    text + "\n#endif\n"
}
