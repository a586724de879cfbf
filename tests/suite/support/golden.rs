//! Committed pictures, held to by `ltcbake::compare`.

use super::{repository, scratch};
use ltcbake::compare::{Image, Limits, Verdict};
use ltcbake::internals::Bitmap;
use std::fs;
use std::path::Path;

/// Half as much again as what separates lavapipe from SwiftShader, each with a table of its own baking.
pub const GOLDEN: Limits = {
    let mut limits = Limits::DEFAULT;
    (limits.flip, limits.local_flip, limits.energy_percent) = (0.008, 0.07, 0.5);
    limits
};

pub fn read_png(path: &Path) -> Bitmap {
    let bytes = fs::read(path)
        .unwrap_or_else(|error| panic!("{}: {error}; LTCBAKE_UPDATE_GOLDENS=1 writes goldens", path.display()));
    let mut reader = png::Decoder::new(std::io::Cursor::new(bytes)).read_info().unwrap();
    let mut samples = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut samples).unwrap();
    let pixels = samples.chunks(frame.color_type.samples()).map(|pixel| [pixel[0], pixel[1], pixel[2]]);
    Bitmap { width: frame.width, pixels: pixels.collect() }
}

fn write_png(path: &Path, bitmap: &Bitmap) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, bitmap.to_png().unwrap()).unwrap();
}

/// The picture as a screen shows it.
fn shown(bitmap: &Bitmap) -> Image {
    Image::from_srgb8(bitmap.width as usize, bitmap.height() as usize, bitmap.pixels.as_flattened()).unwrap()
}

/// The picture with its display curve undone.
fn radiance(bitmap: &Bitmap) -> Image {
    let shown = bitmap.pixels.as_flattened().iter().map(|&level| (f32::from(level.min(254)) / 255.0).powf(2.2));
    let samples: Vec<f32> = shown.map(|level| level / (1.0 - level)).collect();
    Image::from_linear(bitmap.width as usize, bitmap.height() as usize, &samples).unwrap()
}

/// On a mismatch, writes a page under `label` and says where.
///
/// The display curve hides most of a highlight's energy, so that is judged on radiance, and the rest on the screen.
pub fn compare(label: &str, actual: &Bitmap, expected: &Bitmap, limits: Limits) -> Result<(), String> {
    let (mut on_screen, mut in_radiance) = (limits, limits);
    on_screen.energy_percent = f64::INFINITY;
    (in_radiance.flip, in_radiance.local_flip, in_radiance.levels) = (1.0, 1.0, 255.0);
    for verdict in [
        Verdict::new(label, &shown(expected), &shown(actual), on_screen),
        Verdict::new(&format!("{label}_radiance"), &radiance(expected), &radiance(actual), in_radiance),
    ] {
        println!("{verdict}");
        if !verdict.passed {
            let page = verdict.write_page(scratch(&format!("mismatches/{label}"))).unwrap();
            return Err(format!("{verdict}; see {}", page.display()));
        }
    }
    Ok(())
}

pub fn read_golden(name: &str) -> Bitmap {
    read_png(&repository(&format!("tests/goldens/{name}.png")))
}

fn is_updating() -> bool {
    std::env::var("LTCBAKE_UPDATE_GOLDENS").is_ok_and(|value| value == "1")
}

/// Asserts that `actual` is the golden called `name`. `LTCBAKE_UPDATE_GOLDENS=1` makes it so first.
pub fn assert_golden(name: &str, actual: &Bitmap) {
    if is_updating() {
        write_png(&repository(&format!("tests/goldens/{name}.png")), actual);
    }
    compare(name, actual, &read_golden(name), GOLDEN).unwrap();
}
