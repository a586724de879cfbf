//! Keeps det M positive between the nodes, where a singular matrix would draw a bright or dark line.
//!
//! Alignment does most of that. But a very thin lobe's determinant is smaller than the fit's noise, or than rounding
//! to half precision, can add to it. Within a cell the determinant is a cubic in each of the four coordinates, and it
//! is positive throughout if its 256 Bernstein coefficients are. Where one is not, the nodes nearest to it are moved
//! towards a table that is known to interpolate safely, a little at a time.

use super::basis::basis;
use super::grid::Grid;
use super::symmetry;
use crate::format::keys::Precision;
use glam::{DMat3, DVec3};
use rayon::prelude::*;

const ROUNDS: usize = 256;

/// The share of the way to the safe table that a node can move in one round.
const STRIDE: f64 = 0.06;

/// A corner of a cell has one bit for each axis. This spreads them to base-4 digits, so that the sum of three corners
/// numbers the coefficient to which they contribute.
fn digits(corner: usize) -> usize {
    (0..4).map(|axis| (corner >> axis & 1) << (2 * axis)).sum()
}

/// How much each corner that can still move is to blame for the coefficients that are not positive. The most is 1.
fn blame(corners: [DMat3; 16], can_move: [bool; 16]) -> [f64; 16] {
    let digits: [usize; 16] = std::array::from_fn(digits);
    let mut coefficients = [0.0; 256];
    for (a, first) in digits.iter().zip(&corners) {
        for (b, second) in digits.iter().zip(&corners) {
            let normal = first.x_axis.cross(second.y_axis);
            for (c, third) in digits.iter().zip(&corners) {
                coefficients[a + b + c] += normal.dot(third.z_axis);
            }
        }
    }
    let failures: Vec<usize> = (0..256).filter(|&number| coefficients[number] <= 0.0).collect();
    let blames: [f64; 16] = std::array::from_fn(|corner| {
        let nearness = |number: &usize| -> f64 {
            let distance = |axis: usize| (number >> (2 * axis) & 3).abs_diff(3 * (corner >> axis & 1));
            (0..4).map(|axis| [1.0, 1.0, 0.125, 0.0][distance(axis)]).product()
        };
        if can_move[corner] { failures.iter().map(nearness).fold(0.0, f64::max) } else { 0.0 }
    });
    let most = blames.into_iter().fold(f64::MIN_POSITIVE, f64::max);
    blames.map(|blame| blame / most)
}

/// A lobe about the mirror direction, of roughly the right width. These interpolate safely.
pub(crate) fn plain_lobe(grid: &Grid, index: usize) -> DMat3 {
    let lobe = grid.lobe(index);
    let width = 2.0 / (1.0 + 2.0 * lobe.alpha.x);
    basis(&lobe) * DMat3::from_diagonal(DVec3::new(width, width, 1.0))
}

/// `matrix`, moved by `share` towards `safe`, which has a unit third column.
fn blend(matrix: DMat3, safe: DMat3, share: f64) -> DMat3 {
    // A matrix's size does not change its LTC, but it is its weight in the interpolation, and so must move too.
    let size = matrix.z_axis.length() * (1.0 - share) + share;
    let matrix = matrix * (1.0 - share) + safe * share;
    matrix * (size / matrix.z_axis.length())
}

/// The matrix that a texture of half floats would interpolate.
fn as_half_floats(matrix: DMat3) -> DMat3 {
    DMat3::from_cols_array(&matrix.to_cols_array().map(|value| Precision::Half.round(value as f32).into()))
}

/// The N matrices of each node, with as little change as makes every cell safe. A node's matrices move together, which
/// keeps any symmetry between them. They move towards `safe`, and `store` gives
/// what the texture holds for one of them.
pub(crate) fn stabilise<const N: usize>(
    grid: &Grid,
    fitted: &[[DMat3; N]],
    safe: impl Fn(usize) -> DMat3,
    store: impl Fn(usize, DMat3) -> DMat3,
) -> Vec<[DMat3; N]> {
    // Nodes that symmetry ties together share their source's share.
    let mut shares = vec![0.0; fitted.len()];
    let entry = |shares: &[f64], index: usize| {
        fitted[index].map(|matrix| blend(matrix, safe(index), shares[symmetry::source(grid, index)]))
    };
    let mut changed = vec![true; fitted.len()];
    let mut stored = vec![[DMat3::ZERO; N]; fitted.len()];
    for _ in 0..ROUNDS {
        let is_changed = |index: usize| changed[symmetry::source(grid, index)];
        for index in (0..fitted.len()).filter(|&index| is_changed(index)) {
            stored[index] = entry(&shares, index).map(|matrix| as_half_floats(store(index, matrix)));
        }
        let can_move = |index: usize| shares[symmetry::source(grid, index)] < 1.0;
        let cells = (0..fitted.len()).into_par_iter().filter_map(|index| grid.cell(index));
        let blamed: Vec<(usize, f64)> = cells
            .filter(|cell| cell.iter().any(|&index| is_changed(index)))
            .flat_map_iter(|cell| (0..N).map(move |lobe| (cell, lobe)))
            .flat_map_iter(|(cell, lobe)| {
                cell.into_iter().zip(blame(cell.map(|index| stored[index][lobe]), cell.map(can_move)))
            })
            .filter(|&(_, blame)| blame > 0.0)
            .collect();
        if blamed.is_empty() {
            break;
        }
        let mut moves = vec![0.0; fitted.len()];
        for (index, blame) in blamed {
            let source = symmetry::source(grid, index);
            moves[source] = blame.max(moves[source]);
        }
        for ((share, changed), blame) in shares.iter_mut().zip(&mut changed).zip(moves) {
            *changed = blame > 0.0;
            *share = (*share + STRIDE * blame).min(1.0);
        }
    }
    (0..fitted.len()).map(|index| entry(&shares, index)).collect()
}
