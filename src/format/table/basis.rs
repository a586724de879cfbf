//! The part of an entry that arithmetic predicts, and the alignment of fitted matrices to it.
//!
//! M = B S. The basis B is the derivative of the mirror reflection, scaled by alpha, so S is nearly the same for
//! every sharp lobe and interpolates well. `ltcBasis` in glsl/runtime/layouts/basis.glsl is B in the shader.

use super::{ALBEDO_TREND, BASIS_BLUR, Lobe};
use glam::{DMat2, DMat3, DVec2, DVec3};

/// The shortest rotation that takes z to the unit vector `z`.
fn frame_around(z: DVec3) -> DMat3 {
    let k = z.truncate() / (1.0 + z.z);
    DMat3::from_cols(DVec3::new(1.0 - z.x * k.x, -z.x * k.y, -z.x), DVec3::new(-z.y * k.x, 1.0 - z.y * k.y, -z.y), z)
}

/// B, for a lobe with `alpha.x >= alpha.y`.
pub fn basis(&Lobe { view: v, alpha }: &Lobe) -> DMat3 {
    let (mirror, blur) = (frame_around(DVec3::new(-v.x, -v.y, v.z)), BASIS_BLUR * alpha.x * alpha.x);
    DMat3::from_cols(
        alpha.x * DVec3::new(v.z, 0.0, v.x) + blur * mirror.x_axis,
        alpha.y * DVec3::new(0.0, v.z, v.y) + blur * mirror.y_axis,
        mirror.z_axis,
    )
}

/// Roughly what shadowing takes from the albedo. At grazing views that changes faster than any grid of this size can
/// follow, so the compact table stores the albedo with this added back. `ltcAlbedoTrend` is the same in the shader.
pub fn albedo_trend(Lobe { view, alpha }: &Lobe) -> f64 {
    let [rough, knee, grazing] = ALBEDO_TREND;
    let (z, square) = ((*view * alpha.extend(1.0)).normalize().z, alpha.length_squared());
    z * (rough * square / (knee + square) + grazing * (1.0 - z))
}

/// S for a fitted `matrix`, made unique.
///
/// Rotating or flipping the cosine lobe about z changes M but not the LTC. Of those matrices this takes one with
/// det M > 0, since interpolating towards a flipped one would cross a singular matrix, and of these the one whose
/// cross-section is nearest to the basis's, which is a polar decomposition.
pub(super) fn align(mut matrix: DMat3, lobe: &Lobe) -> DMat3 {
    if matrix.determinant() < 0.0 {
        matrix.y_axis = -matrix.y_axis;
    }
    // Each is cut across its own third column. A rough lobe's can be over 90 degrees from the mirror direction.
    let cross_section = |m: DMat3| DMat2::from_mat3(frame_around(m.z_axis.normalize()).transpose() * m);
    let basis = basis(lobe);
    let DMat2 { x_axis, y_axis } = cross_section(basis).inverse() * cross_section(matrix);
    let turn = DVec2::new(x_axis.x + y_axis.y, y_axis.x - x_axis.y);
    basis.inverse() * matrix * DMat3::from_rotation_z(turn.to_angle())
}
