//! OpenEXR: the colour channels of one layer, as its display window shows them.

use super::Decoded;
use crate::check::compare::image::{Image, pixel_count};
use exr::block::reader::{ChunksReader, Reader};
use exr::meta::attribute::SampleType;
use exr::meta::header::Header;
use exr::prelude::{Vec2, f16};
use std::io::{Read, Seek};

/// Every channel of a block is unpacked, whichever are wanted, so all of them count.
const MAX_SAMPLES: usize = 1 << 29;

/// What renderers call the finished picture, among its passes.
const FINISHED: [&str; 8] = ["combined", "beauty", "rgba", "rgb", "color", "colour", "finalimage", "image"];

pub(super) fn read(file: impl Read + Seek) -> Decoded {
    let reader = Reader::read_from_buffered(file, false)?;
    let mut stored = 0usize;
    for header in reader.headers() {
        let pixels = pixel_count(header.layer_size.0, header.layer_size.1)?;
        stored = stored.saturating_add(pixels.saturating_mul(header.channels.list.len()));
    }
    if stored > MAX_SAMPLES {
        return Err(format!("the picture is too large, at {stored} samples; the limit is {MAX_SAMPLES}").into());
    }
    let (part, channels) = colour_channels(reader.headers())?;
    let header = reader.headers()[part].clone();
    if header.deep {
        return Err("it holds deep data, not a flat picture".into());
    }

    // Some writers move the data window and leave the display window behind. One of the same size is the picture.
    let display = header.shared_attributes.display_window;
    let Vec2(width, height) = display.size;
    let origin =
        if display.size == header.layer_size { display.position } else { header.own_attributes.layer_position };
    let shift =
        [i64::from(origin.0) - i64::from(display.position.0), i64::from(origin.1) - i64::from(display.position.1)];
    let place =
        |axis: usize, at: usize| usize::try_from(at as i64 + shift[axis]).ok().filter(|&at| at < [width, height][axis]);

    let mut samples = vec![0f32; 3 * pixel_count(width, height)?];
    let mut unread = header.layer_size.area();
    let chunks = reader.filter_chunks(false, |_, _, block| block.layer == part && block.level == Vec2(0, 0))?;
    for block in chunks.sequential_decompressor(false) {
        let block = block?;
        if block.index.layer != part
            || block.data.len() != block.index.pixel_size.area() * header.channels.bytes_per_pixel
        {
            return Err("a block of pixels is damaged".into());
        }
        unread = unread.saturating_sub(block.index.pixel_size.area());
        for line in block.lines(&header.channels).filter(|line| channels.contains(&line.location.channel)) {
            let (channel, Vec2(left, y)) = (line.location.channel, line.location.position);
            let Some(y) = place(1, y) else { continue };
            for (x, value) in (left..).zip(floats(line.value, header.channels.list[channel].sample_type)) {
                let Some(x) = place(0, x) else { continue };
                for colour in (0..3).filter(|&colour| channels[colour] == channel) {
                    samples[3 * (y * width + x) + colour] = value;
                }
            }
        }
    }
    if unread > 0 {
        return Err(format!("it is cut short: {unread} pixels are missing").into());
    }
    Ok(Image::from_samples(width, height, &samples, None, |sample| sample)?)
}

fn floats(bytes: &[u8], kind: SampleType) -> Vec<f32> {
    match kind {
        SampleType::F16 => bytes.as_chunks().0.iter().map(|&half| f16::from_ne_bytes(half).to_f32()).collect(),
        SampleType::F32 => bytes.as_chunks().0.iter().map(|&float| f32::from_ne_bytes(float)).collect(),
        SampleType::U32 => bytes.as_chunks().0.iter().map(|&integer| u32::from_ne_bytes(integer) as f32).collect(),
    }
}

/// The part, and its channels for red, green and blue. Colour goes before grey, and then a layer with no name before
/// one with the name of a finished picture, before the first of the rest.
fn colour_channels(headers: &[Header]) -> Result<(usize, [usize; 3]), String> {
    let mut found = Vec::new();
    for (part, header) in headers.iter().enumerate() {
        let part_name = header.own_attributes.layer_name.as_ref().map(ToString::to_string).unwrap_or_default();
        let full_name = |channel| format!("{part_name}.{channel}").to_lowercase();
        let names: Vec<String> = header.channels.list.iter().map(|channel| full_name(&channel.name)).collect();
        for (index, name) in names.iter().enumerate() {
            let (layer, channel) = name.rsplit_once('.').unwrap_or_default();
            let sibling = |channel| names.iter().position(|name| name.rsplit_once('.') == Some((layer, channel)));
            let colour = |green, blue| Some((0, [index, sibling(green)?, sibling(blue)?]));
            let choice = match channel {
                "r" if names.len() > 1 => colour("g", "b"),
                "red" => colour("green", "blue"),
                "y" if sibling("x").is_none() => Some((1, [index; 3])),
                _ => (names.len() == 1).then_some((2, [index; 3])),
            };
            let rank = (!layer.is_empty(), !layer.split('.').any(|word| FINISHED.contains(&word)));
            found.extend(choice.map(|(kind, channels)| (kind, rank, part, channels)));
        }
    }
    found.into_iter().min().map(|(_, _, part, channels)| (part, channels)).ok_or_else(|| {
        let channels = headers.iter().flat_map(|header| &header.channels.list);
        let names: Vec<String> = channels.take(12).map(|channel| channel.name.to_string()).collect();
        format!("found the channels {names:?}, expected R, G and B, or Y")
    })
}
