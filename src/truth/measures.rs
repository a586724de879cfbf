//! How far estimates are from the truth: in percent, and as a screen shows it, where dim light counts for as much as
//! the eye makes of it.

/// A case that should show more levels than this, and shows under a quarter of them, is a black hole.
const PLAINLY_LIT: f64 = 16.0;

/// 100 x sum |estimate - truth| / sum truth, over pairs of estimate and truth. A NaN estimate makes it infinite.
pub fn error_percent(pairs: impl Iterator<Item = (f64, f64)>) -> f64 {
    let (miss, total) =
        pairs.fold((0.0, 0.0), |(miss, total), (estimate, truth)| (miss + (estimate - truth).abs(), total + truth));
    if f64::is_nan(miss) { f64::INFINITY } else { 100.0 * miss / total }
}

/// The largest |estimate - truth|, over pairs of estimate and truth. A NaN estimate makes it infinite.
pub fn largest_error(pairs: impl Iterator<Item = (f64, f64)>) -> f64 {
    let misses = pairs.map(|(estimate, truth)| (estimate - truth).abs());
    misses.map(|miss| if miss.is_nan() { f64::INFINITY } else { miss }).fold(0.0, f64::max)
}

/// What a screen shows of a radiance, from 0 to 255: Reinhard's curve, then sRGB. NaN stays NaN.
pub fn screen_level(radiance: f64) -> f64 {
    let shown = if radiance < 0.0 { 0.0 } else { radiance / (1.0 + radiance) };
    255.0 * if shown < 0.003_130_8 { 12.92 * shown } else { 1.055 * shown.powf(1.0 / 2.4) - 0.055 }
}

/// The mean difference in levels, and the black holes in percent, over pairs of estimated and true radiance.
/// A NaN estimate makes the first infinite.
pub fn screen_errors(pairs: impl Iterator<Item = (f64, f64)>) -> (f64, f64) {
    let (mut miss, mut holes, mut count) = (0.0, 0.0, 0.0);
    for (estimate, truth) in pairs {
        let (shown, truth) = (screen_level(estimate), screen_level(truth));
        miss += (shown - truth).abs();
        holes += f64::from(truth > PLAINLY_LIT && shown < truth / 4.0);
        count += 1.0;
    }
    (if miss.is_nan() { f64::INFINITY } else { miss / count }, 100.0 * holes / count)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn levels_and_holes_follow_their_definitions() {
        // sRGB shows one half as 187.5, and 0.01 / 1.01 as 25.3.
        assert!((screen_level(1.0) - 187.5).abs() < 0.1 && screen_level(-1.0) == 0.0);
        let (levels, holes) = screen_errors([(1.0, 1.0), (0.0, 0.01), (0.0, 1e-4), (0.01, 0.0)].into_iter());
        assert!((levels - (25.3 + 0.33 + 25.3) / 4.0).abs() < 0.05 && holes == 25.0, "{levels}, {holes}");
        assert_eq!(screen_errors([(f64::NAN, 1.0)].into_iter()).0, f64::INFINITY);
    }
}
