//! NVIDIA's FLIP (Andersson et al. 2020), which is the difference that a viewer sees on flipping between two pictures.

use nv_flip::{DEFAULT_PIXELS_PER_DEGREE, FlipImageRgb8, flip, magma_lut};
use rayon::prelude::*;

/// FLIP takes some 200 bytes a pixel, so it is given a band of rows at a time.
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
            let rows = (seen.len() / width) as u32;
            let [expected, actual] = [expected, actual]
                .map(|pixels| FlipImageRgb8::with_data(width as u32, rows, pixels[seen.clone()].as_flattened()));
            let found = flip(expected, actual, DEFAULT_PIXELS_PER_DEGREE).to_vec();
            errors.copy_from_slice(&found[first - seen.start..][..errors.len()]);
        }
    });
    errors
}

/// FLIP's own colour for each of 256 errors, from black through purple to yellow.
pub(super) fn palette() -> Vec<[u8; 3]> {
    magma_lut().to_vec().as_chunks().0.to_vec()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bands_give_the_errors_of_the_whole_picture() {
        let (width, height) = (24, 2 * BAND + 5);
        let mut random = fastrand::Rng::with_seed(1);
        let [expected, actual] = [(); 2].map(|()| Vec::from_iter((0..width * height).map(|_| [random.u8(..); 3])));
        let image = |pixels: &[[u8; 3]]| FlipImageRgb8::with_data(width as u32, height as u32, pixels.as_flattened());
        let whole = flip(image(&expected), image(&actual), DEFAULT_PIXELS_PER_DEGREE).to_vec();
        assert!(errors(width, &expected, &actual) == whole);
    }
}
