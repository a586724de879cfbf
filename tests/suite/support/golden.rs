//! Compares pictures by NVIDIA's FLIP (Andersson et al. 2020) and by energy.

use super::{repository, scratch};
use ltcbake::internals::Bitmap;
use nv_flip::{DEFAULT_PIXELS_PER_DEGREE, FlipImageRgb8, flip, magma_lut};
use std::fs;
use std::path::Path;

/// The largest differences that count as the same picture.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub mean_flip: f32,
    /// For the 99.8th percentile, which sees a seam or a blotch that the mean hides.
    pub local_flip: f32,
    pub energy_percent: f64,
}

/// Half as much again as what separates lavapipe from SwiftShader, each with a table of its own baking.
pub const GOLDEN: Limits = Limits { mean_flip: 0.008, local_flip: 0.07, energy_percent: 0.5 };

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

/// Total radiance, by undoing the display curve.
fn energy(bitmap: &Bitmap) -> f64 {
    let shown = bitmap.pixels.as_flattened().iter().map(|&level| (f64::from(level.min(254)) / 255.0).powf(2.2));
    shown.map(|level| level / (1.0 - level)).sum()
}

/// On a mismatch, saves the actual and the difference image under `label` and says where.
pub fn compare(label: &str, actual: &Bitmap, expected: &Bitmap, limits: Limits) -> Result<(), String> {
    assert_eq!((actual.width, actual.height()), (expected.width, expected.height()), "{label}");
    let image = |bitmap: &Bitmap| FlipImageRgb8::with_data(bitmap.width, bitmap.height(), bitmap.pixels.as_flattened());
    let map = flip(image(expected), image(actual), DEFAULT_PIXELS_PER_DEGREE);
    let mut errors = map.to_vec();
    errors.sort_by(f32::total_cmp);
    let found = Limits {
        mean_flip: errors.iter().sum::<f32>() / errors.len() as f32,
        local_flip: errors[errors.len() * 998 / 1000],
        energy_percent: 100.0 * (energy(actual) / energy(expected) - 1.0).abs(),
    };
    println!("{label}: {found:?}");
    if found.mean_flip <= limits.mean_flip
        && found.local_flip <= limits.local_flip
        && found.energy_percent <= limits.energy_percent
    {
        return Ok(());
    }
    let difference = map.apply_color_lut(&magma_lut()).to_vec();
    let paths = ["actual", "difference"].map(|kind| scratch(&format!("mismatches/{label}.{kind}.png")));
    write_png(&paths[0], actual);
    write_png(&paths[1], &Bitmap { width: actual.width, pixels: difference.as_chunks().0.to_vec() });
    Err(format!("{label}: found {found:?}, allowed {limits:?}; see {paths:?}"))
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
