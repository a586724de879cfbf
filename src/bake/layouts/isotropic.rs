//! The isotropic layout's texels.

use super::sphere::sphere_term;
use super::{Fitting, Packed};
use crate::Result;
use crate::format::table::{Entry, Grid, Lobe, MIRROR_ALPHA, Node, basis};
use glam::{DMat3, DVec2, DVec4};

fn planes(grid: &Grid, index: usize, entry: &Entry, is_ggx: bool) -> Vec<DVec4> {
    // The first columns are sharper than anything that is fitted, and GGX's basis carries its fit to them.
    let (lobe, alpha) = (grid.lobe(index), DVec2::splat(grid.values(index)[2].max(MIRROR_ALPHA)));
    let carried = basis(&Lobe { alpha, ..lobe }) * (basis(&lobe).inverse() * entry.matrix);
    let inverse = if is_ggx { carried } else { entry.matrix }.inverse();
    let DMat3 { x_axis, z_axis, .. } = inverse / inverse.y_axis.y;
    let (node, size) = (grid.node(index), grid.resolution());
    let (u, v) = (f64::from(node.alpha) / f64::from(size.alpha - 1), f64::from(node.theta) / f64::from(size.theta - 1));
    vec![
        DVec4::new(x_axis.x, x_axis.z, z_axis.x, z_axis.z),
        DVec4::new(entry.albedo, entry.schlick_albedo, 0.0, sphere_term(2.0 * u - 1.0, v)),
    ]
}

pub(super) fn fit(grid: Grid, fitting: &mut Fitting) -> Result<Vec<Packed>> {
    let (entries, size) = (fitting.one_lobe(grid, 1.0)?, grid.resolution());
    // These shaders have alpha along x.
    let row = |theta: u32| (0..size.alpha).map(move |alpha| grid.index(Node { theta, ratio: 0, phi: 0, alpha }));
    let pack = |node: usize| Packed { node, planes: planes(&grid, node, &entries[node], fitting.brdf.is_none()) };
    Ok((0..size.theta).flat_map(row).map(pack).collect())
}

pub(super) fn determinant(planes: &[DVec4]) -> f64 {
    planes[0].x * planes[0].w - planes[0].y * planes[0].z
}
