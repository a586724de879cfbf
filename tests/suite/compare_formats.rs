//! The files that `compare` reads, and those that it refuses.

use crate::support::sandbox::Sandbox;
use exr::prelude::{
    AnyChannel, AnyChannels, Blocks, Compression, Encoding, FlatSamples, IntegerBounds, Layer, LayerAttributes,
    LineOrder, Vec2, WritableImage, f16,
};
use ltcbake::compare::Image;
use png::{BitDepth, ColorType};

pub const WIDTH: usize = 48;
pub const HEIGHT: usize = 40;

pub type Pixels = Vec<[f32; 3]>;

/// A coloured highlight, brighter than 1 and off centre on both axes.
pub fn highlight() -> Pixels {
    let pixel = |index: usize| {
        let (x, y) = ((index % WIDTH) as f32 - 15.0, (index / WIDTH) as f32 - 12.0);
        [1.0, 0.7, 0.4].map(|tint| tint * (0.02 + 2.0 * (-x * x / 120.0 - y * y / 40.0).exp()))
    };
    (0..WIDTH * HEIGHT).map(pixel).collect()
}

pub fn srgb(linear: f32) -> f32 {
    if linear <= 0.0031308 { 12.92 * linear } else { 1.055 * linear.powf(1.0 / 2.4) - 0.055 }
}

pub fn pfm(width: usize, pixels: &[[f32; 3]]) -> Vec<u8> {
    let samples = pixels.rchunks(width).flatten().flatten().flat_map(|sample| sample.to_le_bytes());
    format!("PF\n{width} {}\n-1.0\n", pixels.len() / width).bytes().chain(samples).collect()
}

fn png_of(colour: ColorType, depth: BitDepth, palette: &[u8], bytes: &[u8]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, WIDTH as u32, HEIGHT as u32);
    encoder.set_color(colour);
    encoder.set_depth(depth);
    if !palette.is_empty() {
        encoder.set_palette(palette);
    }
    encoder.write_header().unwrap().write_image_data(bytes).unwrap();
    file
}

pub fn png(pixels: &[[f32; 3]], curve: fn(f32) -> f32) -> Vec<u8> {
    let codes = Vec::from_iter(pixels.as_flattened().iter().map(|&value| (255.0 * curve(value)).round() as u8));
    png_of(ColorType::Rgb, BitDepth::Eight, &[], &codes)
}

/// Each channel is a name, and which of the highlight's it holds; any other is all 9.
fn exr(channels: &[(&str, usize)], half: bool, encoding: Encoding, at: (i32, i32), display: IntegerBounds) -> Vec<u8> {
    let channel = |&(name, colour): &(&str, usize)| {
        let values = highlight().into_iter().map(|pixel| pixel.get(colour).copied().unwrap_or(9.0));
        let samples = match half {
            true => FlatSamples::F16(values.map(f16::from_f32).collect()),
            false => FlatSamples::F32(values.collect()),
        };
        AnyChannel::new(name, samples)
    };
    let attributes = LayerAttributes::default().with_position(at.into());
    let channels = AnyChannels::sort(channels.iter().map(channel).collect());
    let mut image = exr::prelude::Image::from_layer(Layer::new((WIDTH, HEIGHT), attributes, encoding, channels));
    image.attributes.display_window = display;
    let mut file = std::io::Cursor::new(Vec::new());
    image.write().to_buffered(&mut file).unwrap();
    file.into_inner()
}

fn plain_exr(channels: &[(&str, usize)], half: bool, compression: Compression) -> Vec<u8> {
    let encoding = Encoding { compression, blocks: Blocks::ScanLines, line_order: LineOrder::Increasing };
    exr(channels, half, encoding, (0, 0), IntegerBounds::from_dimensions((WIDTH, HEIGHT)))
}

const RGB: [(&str, usize); 3] = [("R", 0), ("G", 1), ("B", 2)];

fn hdr(header: &str) -> Vec<u8> {
    let rgbe = |[red, green, blue]: [f32; 3]| {
        let exponent = red.log2().floor() + 1.0;
        let [red, green, blue] = [red, green, blue].map(|value| (256.0 * value / exponent.exp2()) as u8);
        [red, green, blue, (exponent + 128.0) as u8]
    };
    let header = format!("{header}\nFORMAT=32-bit_rle_rgbe\n\n-Y {HEIGHT} +X {WIDTH}\n");
    header.bytes().chain(highlight().into_iter().flat_map(rgbe)).collect()
}

fn open(bytes: &[u8]) -> ltcbake::Result<Image> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    Image::open(&file)
}

#[track_caller]
fn assert_holds(bytes: &[u8], expected: impl Fn([f32; 3]) -> [f32; 3], share: f32) {
    let image = open(bytes).unwrap();
    assert_eq!((image.width(), image.height()), (WIDTH, HEIGHT));
    for (found, wanted) in image.pixels().flatten().zip(highlight().into_iter().flat_map(expected)) {
        assert!((found - wanted).abs() <= share * wanted, "found {found}, expected {wanted}");
    }
}

#[test]
fn exr_is_read_in_every_usual_form() {
    use Compression::*;
    for compression in [Uncompressed, RLE, ZIP1, ZIP16, PIZ, PXR24] {
        for half in [false, true] {
            assert_holds(&plain_exr(&RGB, half, compression), |pixel| pixel, 1e-3);
        }
    }
    assert_holds(&plain_exr(&[&RGB[..], &[("A", 3), ("Z", 3)]].concat(), true, ZIP16), |pixel| pixel, 1e-3);
    assert_holds(&plain_exr(&[("Y", 1), ("A", 3)], false, ZIP16), |pixel| [pixel[1]; 3], 0.0);
    let passes = [("V.Albedo.R", 3), ("V.Albedo.G", 3), ("V.Albedo.B", 3), ("V.Normal.X", 3), ("V.Normal.Y", 3)];
    let layered = [&passes[..], &[("V.Combined.R", 0), ("V.Combined.G", 1), ("V.Combined.B", 2)]].concat();
    assert_holds(&plain_exr(&layered, false, ZIP16), |pixel| pixel, 0.0);
    assert!(open(&plain_exr(&passes[3..], false, ZIP16)).unwrap_err().to_string().contains("V.Normal.X"));

    let tiled = Encoding { blocks: Blocks::Tiles(Vec2(16, 16)), ..Encoding::FAST_LOSSLESS };
    let window = |at, margin: usize| IntegerBounds::new(at, (WIDTH + margin, HEIGHT + margin));
    for display in [window((0, 0), 0), window((-7, 20), 0)] {
        assert_holds(&exr(&RGB, false, tiled, (-7, 20), display), |pixel| pixel, 0.0);
    }
    let cropped = Vec::from_iter(open(&exr(&RGB, false, tiled, (2, 1), window((0, 0), 4))).unwrap().pixels());
    assert_eq!([cropped[0], cropped[WIDTH + 4 + 2]], [[0.0; 3], highlight()[0]]);
}

#[test]
fn pfm_and_radiance_hdr_are_read() {
    assert_holds(&pfm(WIDTH, &highlight()), |pixel| pixel, 0.0);
    let grey = Vec::from_iter(highlight().rchunks(WIDTH).flatten().flat_map(|pixel| pixel[0].to_be_bytes()));
    let header = format!("Pf\r\n# grey\r\n{WIDTH} {HEIGHT}\r\n2\r\n");
    assert_holds(&[header.as_bytes(), &grey].concat(), |pixel| [2.0 * pixel[0]; 3], 0.0);
    // The first sample opens with a line feed.
    assert_eq!(open(b"Pf 1 1 -1\n\n\0\x80\x3f").unwrap().pixels().next(), Some([f32::from_bits(0x3f80_000a); 3]));

    assert_holds(&hdr("#?RADIANCE"), |pixel| pixel, 0.02);
    assert_holds(&hdr("#?RGBE\nEXPOSURE=4"), |pixel| pixel.map(|value| value / 4.0), 0.02);
}

#[test]
fn png_is_read_as_srgb() {
    let clipped = |pixel: [f32; 3]| pixel.map(|value| value.min(1.0));
    assert_holds(&png(&highlight(), srgb), clipped, 0.04);
    let deep = highlight().into_iter().flat_map(|[red, green, blue]| [red, green, blue, 0.0]);
    let deep = Vec::from_iter(deep.flat_map(|value| ((65535.0 * srgb(value)).round() as u16).to_be_bytes()));
    assert_holds(&png_of(ColorType::Rgba, BitDepth::Sixteen, &[], &deep), clipped, 2e-4);

    let codes = Vec::from_iter(highlight().iter().map(|pixel| (255.0 * srgb(pixel[0])).round() as u8));
    let grey = |pixel: [f32; 3]| [pixel[0].min(1.0); 3];
    assert_holds(&png_of(ColorType::Grayscale, BitDepth::Eight, &[], &codes), grey, 0.04);
    let with_alpha = Vec::from_iter(codes.iter().flat_map(|&code| [code, 7]));
    assert_holds(&png_of(ColorType::GrayscaleAlpha, BitDepth::Eight, &[], &with_alpha), grey, 0.04);
    let reds = Vec::from_iter((0..=255).flat_map(|code| [code, 0, 0]));
    assert_holds(&png_of(ColorType::Indexed, BitDepth::Eight, &reds, &codes), |it| [it[0].min(1.0), 0.0, 0.0], 0.04);
}

#[test]
fn huge_and_foreign_files_are_refused_by_name() {
    let mut huge_png = Vec::new();
    drop(png::Encoder::new(&mut huge_png, 100_000, 100_000).write_header().unwrap());
    let huge_exr = exr(&RGB, true, Encoding::UNCOMPRESSED, (0, 0), IntegerBounds::from_dimensions((90_000, 90_000)));
    let sandbox = Sandbox::new("");
    sandbox.write("good.pfm", pfm(WIDTH, &highlight()));
    for (bytes, reason) in [
        (&huge_png[..], "too large"),
        (&huge_exr, "too large"),
        (b"PF\n99999999999 99999999999\n-1\n", "too large"),
        (b"#?RADIANCE\n\n-Y 30000 +X 30000\n", "too large"),
        (b"PF\n4000 4000\n-1\n", "cut short"),
        (b"PF\n0 4\n-1\n", "empty"),
        (b"PF\n1 1\nnan\n123456789012", "scale"),
        (b"", "empty"),
        (b"GIF89a", "not an EXR"),
        (b"version https://git-lfs.github.com/spec/v1", "git lfs pull"),
    ] {
        sandbox.write("bad.exr", bytes);
        sandbox.run("compare good.pfm bad.exr").exits(3, &["bad.exr", reason]);
    }
}

#[test]
fn damaged_files_never_panic() {
    let exrs = [Compression::ZIP16, Compression::PIZ, Compression::RLE].map(|it| plain_exr(&RGB, true, it));
    let mut random = fastrand::Rng::with_seed(1);
    for file in exrs.into_iter().chain([pfm(WIDTH, &highlight()), hdr("#?RADIANCE"), png(&highlight(), srgb)]) {
        for length in [5, 30, file.len() / 2, file.len() - 40] {
            assert_eq!(open(&file[..length]).unwrap_err().exit_code(), 3);
        }
        for _ in 0..100 {
            let mut damaged = file.clone();
            damaged[random.usize(..file.len().min(600))] = random.u8(..);
            assert!(open(&damaged).err().is_none_or(|error| error.exit_code() == 3));
        }
    }
}
