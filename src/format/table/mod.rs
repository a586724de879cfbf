//! From fitted matrices to texels: the grid, the symmetries and the packing. No I/O and no GPU.

mod basis;
mod constants;
mod grid;
mod stabilise;
mod symmetry;
mod texels;

pub(crate) use basis::{albedo_trend, basis};
pub use constants::*;
pub(crate) use grid::Node;
pub use grid::{Axis, Grid, Lobe, Warp};
pub(crate) use stabilise::{plain_lobe, stabilise};
pub use texels::{Shape, Texels};

use crate::{Error, Result};
use glam::DMat3;

/// An LTC and the two integrals that go with it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Entry {
    /// M, which takes the cosine lobe to the tangent frame.
    pub matrix: DMat3,
    /// The integral of BRDF x cosine at F = 1.
    pub albedo: f64,
    /// The same, weighted by (1 - v.h)^5.
    pub schlick_albedo: f64,
}

pub(crate) fn flawed(grid: &Grid, index: usize, flaw: &str) -> Error {
    Error::Quality(format!("{} {flaw}; nothing was written", grid.describe(index)))
}

/// An aligned entry for every node of a grid, in the grid's order. `fit` is given the lobes that symmetry does not
/// determine.
pub fn entries(grid: Grid, fit: impl FnOnce(&[Lobe]) -> Result<Vec<Entry>>) -> Result<Vec<Entry>> {
    let sources: Vec<usize> = (0..grid.len()).filter(|&index| symmetry::source(&grid, index) == index).collect();
    let fitted = fit(&sources.iter().map(|&index| grid.lobe(index)).collect::<Vec<_>>())?;
    for (&index, entry) in sources.iter().zip(&fitted) {
        if !(entry.matrix.is_finite() && entry.albedo.is_finite() && entry.schlick_albedo.is_finite()) {
            return Err(flawed(&grid, index, "is not finite"));
        }
        if entry.matrix.determinant() == 0.0 {
            return Err(flawed(&grid, index, "has a singular matrix"));
        }
    }
    let entry = |index: usize| {
        let source = symmetry::source(&grid, index);
        let entry = fitted[sources.partition_point(|&earlier| earlier < source)];
        let aligned = basis::align(entry.matrix, &grid.lobe(source));
        Entry { matrix: symmetry::derive(&grid, index, aligned), ..entry }
    };
    Ok((0..grid.len()).map(entry).collect())
}
