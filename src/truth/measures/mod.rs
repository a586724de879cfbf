//! How far estimates are from the truth.

mod screen;

pub use screen::{screen_errors, screen_level};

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
