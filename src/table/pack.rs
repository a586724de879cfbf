//! What each layout stores for an entry, and the shapes of its textures.

use super::basis::{albedo_trend, basis};
use super::sphere::sphere_term;
use super::{Entry, Grid, Lobe, MIRROR_ALPHA, Shape};
use crate::config::{Layout, Precision, Resolution, TableSettings};
use glam::{DMat3, DVec2, DVec4, Vec4};

/// An entry's texel in each plane. The isotropic layout has only two planes.
pub(super) type Channels = [[f32; 4]; 3];

/// The textures of a table. They take the planes in order, each as many as it has room for.
pub fn texture_shapes(table: &TableSettings, layered: bool) -> Vec<Shape> {
    let Resolution { theta, phi, alpha, ratio } = table.resolution;
    match table.layout {
        Layout::Compact => vec![Shape::Volume([theta * ratio, phi, alpha * 3])],
        Layout::Paper => vec![Shape::Volume([theta * ratio, phi, alpha]); 3],
        Layout::Isotropic if layered => vec![Shape::Layered([alpha, theta, 2])],
        Layout::Isotropic => vec![Shape::Flat([alpha, theta]); 2],
    }
}

pub(super) fn channels(grid: &Grid, index: usize, entry: &Entry) -> Channels {
    let columns =
        |m: DMat3, albedo: f64| [m.x_axis.extend(albedo), m.y_axis.extend(entry.schlick_albedo), m.z_axis.extend(0.0)];
    let lobe = grid.lobe(index);
    let relative = basis(&lobe).inverse() * entry.matrix;
    let planes = match grid.layout() {
        Layout::Paper => columns(entry.matrix, entry.albedo).map(Into::into),
        Layout::Compact => columns(relative, entry.albedo + albedo_trend(&lobe)).map(Into::into),
        Layout::Isotropic => {
            // The first columns are sharper than anything that is fitted, and the basis carries the fit to them.
            let alpha = DVec2::splat(grid.values(index)[2].max(MIRROR_ALPHA));
            let inverse = (basis(&Lobe { alpha, ..lobe }) * relative).inverse();
            let DMat3 { x_axis, z_axis, .. } = inverse / inverse.y_axis.y;
            let (node, size) = (grid.node(index), grid.settings().resolution);
            let (u, v) =
                (f64::from(node.alpha) / f64::from(size.alpha - 1), f64::from(node.theta) / f64::from(size.theta - 1));
            let second = [entry.albedo, entry.schlick_albedo, 0.0, sphere_term(2.0 * u - 1.0, v)];
            [[x_axis.x, x_axis.z, z_axis.x, z_axis.z], second, [0.0; 4]]
        }
    };
    // Adding zero turns -0 into 0.
    planes.map(|texel: [f64; 4]| texel.map(|value| value as f32 + 0.0))
}

fn rounded(channels: &Channels, precision: Precision) -> [DVec4; 3] {
    channels.map(|texel| Vec4::from(texel.map(|value| precision.round(value))).as_dvec4())
}

/// The matrix that a 3D texture of half floats would interpolate.
pub(super) fn as_half_floats(channels: &Channels) -> DMat3 {
    let [x, y, z] = rounded(channels, Precision::Half).map(DVec4::truncate);
    DMat3::from_cols(x, y, z)
}

/// Says what is wrong with an entry as it will be stored, if anything is.
pub(super) fn check(layout: Layout, channels: &Channels, precision: Precision) -> Result<(), String> {
    if !channels.as_flattened().iter().all(|value| value.is_finite()) {
        return Err("is not finite".into());
    }
    if let Some(value) = channels.as_flattened().iter().find(|&&value| precision.round(value).is_infinite()) {
        return Err(format!("holds {value:e}, which overflows half precision"));
    }
    let [a, b, c] = rounded(channels, precision);
    let determinant = match layout {
        Layout::Isotropic => a.x * a.w - a.y * a.z,
        _ => a.truncate().dot(b.truncate().cross(c.truncate())),
    };
    if determinant > 0.0 {
        Ok(())
    } else {
        Err(format!("has a singular or flipped matrix (determinant {determinant:e})"))
    }
}
