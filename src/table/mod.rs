//! From fitted matrices to texels: the grid, the symmetries and the packing. No I/O and no GPU.

mod basis;
mod grid;
mod pack;
mod sphere;
mod stabilise;
mod symmetry;
mod texels;

pub use basis::{ALBEDO_TREND, BASIS_BLUR, MIRROR_ALPHA};
pub use grid::{Axis, Grid, Lobe, Warp};
pub use pack::texture_shapes;
pub use texels::{Shape, Texels};

use crate::config::{Layout, OutputSettings};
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

/// An aligned entry for every node of a grid, in the grid's order.
pub struct Table {
    grid: Grid,
    entries: Vec<Entry>,
}

fn flawed(grid: &Grid, index: usize, flaw: &str) -> Error {
    Error::Quality(format!("{} {flaw}; nothing was written", grid.describe(index)))
}

impl Table {
    /// Builds the table from `fit`, which is given the lobes that symmetry does not determine.
    pub fn build(grid: Grid, fit: impl FnOnce(&[Lobe]) -> Result<Vec<Entry>>) -> Result<Self> {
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
        let mut entries: Vec<Entry> = (0..grid.len()).map(entry).collect();
        if grid.layout() != Layout::Isotropic {
            entries = stabilise::stabilise(&grid, &entries);
        }
        Ok(Self { grid, entries })
    }

    /// Packs the textures, and fails on any entry that a shader could not use.
    pub fn textures(&self, output: &OutputSettings) -> Result<Vec<Texels>> {
        let stored = |(index, entry): (usize, &Entry)| {
            let channels = pack::channels(&self.grid, index, entry);
            pack::check(self.grid.layout(), &channels, output.precision)
                .map_err(|flaw| flawed(&self.grid, index, &flaw))?;
            Ok(channels)
        };
        let channels = self.entries.iter().enumerate().map(stored).collect::<Result<Vec<_>>>()?;
        let planes = if self.grid.layout() == Layout::Isotropic { 2 } else { 3 };
        let mut texels = (0..planes).flat_map(|plane| channels.iter().map(move |entry| entry[plane]));
        let shapes = texture_shapes(self.grid.settings(), output.layered);
        Ok(shapes.into_iter().map(|shape| Texels::encode(shape, output.precision, &mut texels)).collect())
    }
}
