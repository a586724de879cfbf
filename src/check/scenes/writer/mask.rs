//! Which pixels are judged: those that any right renderer agrees on, with or without anti-aliasing.

use super::design::Design;
use super::painter::{BEHIND_LIGHT, DISPUTED, SURFACE};
use crate::check::render::Picture;

/// A pixel's mean differs from its centre by a sixth of what the centre differs from its four neighbours' mean. So at
/// this many levels, a renderer that averages over the pixel is one level from one that does not.
const SHARPEST_BEND: f64 = 6.0;

/// For ground truth that has each pixel's region in w.
pub(super) fn judged(design: &Design, truth: &Picture) -> Vec<bool> {
    let (side, levels) = (truth.side as usize, truth.levels());
    let refused = DISPUTED | if design.judges_behind_light { 0 } else { BEHIND_LIGHT };
    let is_judged = |at: usize| {
        let near = |right: isize, down: isize| {
            let step = |from: usize, by: isize| from.saturating_add_signed(by).min(side - 1);
            step(at / side, down) * side + step(at % side, right)
        };
        let region = |at: usize| truth.pixels[at].w as u32;
        let level = |at: usize| levels[at].unwrap_or_default();
        let is_inside = (-1..=1).all(|right| (-1..=1).all(|down| region(near(right, down)) == region(at)));
        let around = [near(-1, 0), near(1, 0), near(0, -1), near(0, 1)].map(level).iter().sum::<f64>() / 4.0;
        region(at) & (SURFACE | refused) == SURFACE && is_inside && (around - level(at)).abs() <= SHARPEST_BEND
    };
    (0..side * side).map(is_judged).collect()
}
