//! The sphere term of the isotropic layout, which its shaders use in place of clipping a light to the horizon.

use std::f64::consts::PI;

/// The horizon-clipped form factor of a spherical cap over its unclipped one, `form_factor` = sin^2(half angle).
/// `z` is the height of the cap's axis. The closed form is Snyder's (1996).
pub(super) fn sphere_term(z: f64, form_factor: f64) -> f64 {
    if z * z >= form_factor {
        return z.max(0.0);
    }
    // Projected on the ground, the cap is bounded by part of its ellipse and by an arc of the horizon.
    let cosine = (1.0 - form_factor).sqrt();
    let half_chord = (form_factor - z * z).sqrt();
    let ellipse_angle = half_chord.atan2(-z * cosine);
    let horizon_angle = half_chord.atan2(cosine);
    (z * form_factor * ellipse_angle + horizon_angle - cosine * half_chord).max(0.0) / (PI * form_factor)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_closed_form_matches_quadrature() {
        for (z, form_factor) in [(0.9, 0.3), (0.3, 0.5), (0.0, 0.1), (-0.4, 0.8), (-0.9, 0.2), (0.2, 1.0f64)] {
            let (n, drop) = (400, 1.0 - (1.0 - form_factor).sqrt());
            let height = |cell: i32| {
                let cosine = 1.0 - drop * (f64::from(cell / n) + 0.5) / f64::from(n);
                let around = (PI * (f64::from(cell % n) + 0.5) / f64::from(n)).cos();
                (cosine * z + ((1.0 - cosine * cosine) * (1.0 - z * z)).sqrt() * around).max(0.0)
            };
            let integral = 2.0 * drop * (0..n * n).map(height).sum::<f64>() / f64::from(n * n);
            assert!((sphere_term(z, form_factor) - integral / form_factor).abs() < 1e-4, "{z} {form_factor}");
        }
    }
}
