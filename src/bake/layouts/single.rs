//! The layouts with one LTC for each of four axes' nodes.

use super::{Fitting, Packed};
use crate::Result;
use crate::format::table::{Entry, Grid, albedo_trend, basis, plain_lobe, stabilise};
use glam::{DMat3, DVec4};

/// T, for a node's M.
pub(super) fn relative(grid: &Grid, node: usize, matrix: DMat3) -> DMat3 {
    basis(&grid.lobe(node)).inverse() * matrix
}

/// Three texels: a matrix's columns, each with one more number.
pub(super) fn columns(matrix: DMat3, extras: [f64; 3]) -> [DVec4; 3] {
    std::array::from_fn(|column| matrix.col(column).extend(extras[column]))
}

/// The least determinant, of a matrix in each three texels.
pub(super) fn determinant(planes: &[DVec4]) -> f64 {
    let of = |[x, y, z]: &[DVec4; 3]| x.truncate().dot(y.truncate().cross(z.truncate()));
    planes.as_chunks().0.iter().map(of).fold(f64::INFINITY, f64::min)
}

/// `share` is its part of the whole fit.
pub(super) fn compact(grid: Grid, fitting: &mut Fitting, share: f64) -> Result<Vec<Packed>> {
    let entries = fitting.one_lobe(grid, share)?;
    Ok(pack(&grid, &entries, |node, matrix| relative(&grid, node, matrix), |node| albedo_trend(&grid.lobe(node))))
}

pub(super) fn paper(grid: Grid, fitting: &mut Fitting) -> Result<Vec<Packed>> {
    Ok(pack(&grid, &fitting.one_lobe(grid, 1.0)?, |_, matrix| matrix, |_| 0.0))
}

/// `stored` is what the texture holds for a node's M, and `trend` what it adds to the albedo.
fn pack(
    grid: &Grid,
    entries: &[Entry],
    stored: impl Fn(usize, DMat3) -> DMat3,
    trend: impl Fn(usize) -> f64,
) -> Vec<Packed> {
    let fitted = Vec::from_iter(entries.iter().map(|entry| [entry.matrix]));
    let stable = stabilise(grid, &fitted, |node| plain_lobe(grid, node), &stored);
    let pack = |(node, entry): (usize, &Entry)| {
        let extras = [entry.albedo + trend(node), entry.schlick_albedo, 0.0];
        Packed { node, planes: columns(stored(node, stable[node][0]), extras).into() }
    };
    entries.iter().enumerate().map(pack).collect()
}
