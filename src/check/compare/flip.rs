//! NVIDIA's FLIP (Andersson et al. 2020), which is the difference that a viewer sees on flipping between two pictures.

use flip_rs::{MAGMA, RgbImage, ldr_flip};
use rayon::prelude::*;

/// The paper's viewer, 0.7 m from a 4K screen that is 0.7 m wide.
const PIXELS_PER_DEGREE: f32 = 67.0;

/// FLIP keeps several float copies of what it is given, so it gets a band of rows at a time.
const BAND: usize = 128;

/// No fewer rows than FLIP's filters reach, so that the bands leave no seam.
const OVERLAP: usize = 12;

/// Each pixel's error, from 0 to 1, between two sRGB pictures.
pub(super) fn errors(width: usize, expected: &[[u8; 3]], actual: &[[u8; 3]]) -> Vec<f32> {
    let mut errors = vec![0.0; expected.len()];
    errors.par_chunks_mut(BAND * width).enumerate().for_each(|(band, errors)| {
        let first = band * BAND * width;
        let seen = first.saturating_sub(OVERLAP * width)..expected.len().min(first + (BAND + OVERLAP) * width);
        if expected[seen.clone()] != actual[seen.clone()] {
            let found = all_at_once(width, &expected[seen.clone()], &actual[seen.clone()]);
            errors.copy_from_slice(&found[first - seen.start..][..errors.len()]);
        }
    });
    errors
}

fn all_at_once(width: usize, expected: &[[u8; 3]], actual: &[[u8; 3]]) -> Vec<f32> {
    let image = |pixels: &[[u8; 3]]| RgbImage::new(width, pixels.len() / width, pixels.as_flattened().to_vec());
    let errors = image(expected).and_then(|expected| ldr_flip(&expected, &image(actual)?, PIXELS_PER_DEGREE));
    errors.expect("the pictures have one size, and a band of them fits in memory").into_pixels()
}

/// FLIP's own colour for each of 256 errors, from black through purple to yellow.
pub(super) fn palette() -> [[u8; 3]; 256] {
    MAGMA.map(|colour| colour.map(|value| (255.0 * value).round() as u8))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bands_give_the_errors_of_the_whole_picture() {
        let (width, height) = (24, 2 * BAND + 5);
        let mut random = fastrand::Rng::with_seed(1);
        let [expected, actual] = [(); 2].map(|()| Vec::from_iter((0..width * height).map(|_| [random.u8(..); 3])));
        assert!(errors(width, &expected, &actual) == all_at_once(width, &expected, &actual));
    }

    #[test]
    fn errors_are_those_of_nvidias_own_code() {
        let expected = [0, 1, 2, 3, 4, 5].map(|x| [40 * x, 200 - 30 * x, 90]);
        let mut actual = expected;
        actual[1] = [255, 0, 0];
        let found = errors(6, &expected, &actual);
        // From the crate nv-flip 0.1.2. The margin is for another platform's `powf`.
        let wanted = [0.571_562, 0.724_614, 0.570_483, 0.255_959, 0.072_812, 0.032_977];
        assert!((0..6).all(|x| (found[x] - wanted[x]).abs() < 1e-5), "{found:?}");
    }
}
