//! The symmetries of GGX that tie entries together or force zeros. They are imposed exactly, because the lookup
//! mirrors the table, and any residue of the fit would show as a seam.
//!
//! The basis has the same symmetries, so they apply to S as they do to M.

use super::basis::basis;
use super::grid::{Grid, Node};
use glam::{DMat3, DVec3};

fn is_isotropic(grid: &Grid, node: Node) -> bool {
    node.ratio + 1 == grid.resolution().ratio
}

/// The node whose fit serves for `index`. The azimuth means nothing at theta = 0, and only turns an isotropic lobe.
pub(super) fn source(grid: &Grid, index: usize) -> usize {
    let node = grid.node(index);
    if node.theta == 0 || is_isotropic(grid, node) { grid.index(Node { phi: 0, ..node }) } else { index }
}

/// The part of `s` that is unchanged by the mirror with this diagonal.
fn even_part(s: DMat3, mirror: DVec3) -> DMat3 {
    let mirror = DMat3::from_diagonal(mirror);
    (s + mirror * s * mirror) * 0.5
}

/// M at `index`, with a unit third column, from the aligned S of its source.
pub(super) fn derive(grid: &Grid, index: usize, mut s: DMat3) -> DMat3 {
    let (node, lobe) = (grid.node(index), grid.lobe(index));
    if is_isotropic(grid, node) {
        s = even_part(s, DVec3::new(1.0, -1.0, 1.0));
        if node.theta == 0 {
            let width = 0.5 * (s.x_axis.x + s.y_axis.y);
            (s.x_axis.x, s.y_axis.y) = (width, width);
        } else {
            let turn = DMat3::from_rotation_z(lobe.view.truncate().to_angle());
            s = turn * s * turn.transpose();
        }
    }
    if lobe.view.x == 0.0 {
        s = even_part(s, DVec3::new(-1.0, 1.0, 1.0));
    }
    if lobe.view.y == 0.0 {
        s = even_part(s, DVec3::new(1.0, -1.0, 1.0));
    }
    let matrix = basis(&lobe) * s;
    matrix / matrix.z_axis.length()
}
