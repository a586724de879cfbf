//! Anisotropic GGX in f64, written from the textbook formulas and sharing nothing with the shaders.

use crate::format::table::Lobe;
use glam::{DVec2, DVec3};
use std::f64::consts::PI;

/// A point of a lattice on the disk.
#[derive(Clone, Copy, Debug)]
pub struct DiskPoint {
    /// The share of the disk that lies inside the point.
    pub share: f64,
    /// Its angle in turns, 0..1.
    pub turns: f64,
    /// The cosine and sine of that angle.
    pub direction: DVec2,
}

/// A Fibonacci lattice of `count` points, shifted by `shift` in 0..1.
pub fn lattice(count: u32, shift: DVec2) -> Vec<DiskPoint> {
    let golden = (3.0 - 5f64.sqrt()) / 2.0;
    let point = |index: u32| {
        let turns = (shift.y + golden * f64::from(index)).fract();
        DiskPoint {
            share: (f64::from(index) + shift.x) / f64::from(count),
            turns,
            direction: DVec2::from_angle(2.0 * PI * turns),
        }
    };
    (0..count).map(point).collect()
}

/// The lobe in one direction.
#[derive(Clone, Copy, Debug)]
pub struct Scatter {
    /// BRDF x cosine at F = 1.
    pub value: f64,
    /// The density with which [`Lobe::sample`] gives this direction.
    pub pdf: f64,
    /// (1 - v.h)^5.
    pub schlick: f64,
}

impl Lobe {
    fn lambda(&self, direction: DVec3) -> f64 {
        0.5 * ((1.0 + (direction.truncate() * self.alpha).length_squared() / direction.z.powi(2)).sqrt() - 1.0)
    }

    /// The lobe towards the unit vector `light`.
    pub fn scatter(&self, light: DVec3) -> Scatter {
        let half = (light + self.view).normalize();
        let distribution =
            1.0 / (PI * self.alpha.x * self.alpha.y * (half / self.alpha.extend(1.0)).length_squared().powi(2));
        let (common, masking) = (distribution / (4.0 * self.view.z), 1.0 + self.lambda(self.view));
        Scatter {
            value: if light.z > 0.0 { common / (masking + self.lambda(light)) } else { 0.0 },
            pdf: if half.z > 0.0 { common / masking } else { 0.0 },
            schlick: (1.0 - self.view.dot(half)).powi(5),
        }
    }

    /// The view, reflected about a visible normal (Dupuy and Benyoub 2023). It may point under the horizon.
    pub fn sample(&self, point: &DiskPoint) -> DVec3 {
        let stretch = self.alpha.extend(1.0);
        let view = (self.view * stretch).normalize();
        let z = 1.0 - point.share * (1.0 + view.z);
        let normal = ((point.direction * (1.0 - z * z).sqrt()).extend(z) + view) * stretch;
        normal * (2.0 * self.view.dot(normal) / normal.length_squared()) - self.view
    }

    /// The integrals of the whole lobe, plain and Schlick-weighted: the mean weight of its samples.
    pub fn albedo(&self, points: &[DiskPoint]) -> DVec2 {
        let lights = points.iter().map(|point| self.sample(point)).filter(|light| light.z > 0.0);
        let weights =
            lights.map(|light| self.scatter(light)).map(|it| DVec2::new(1.0, it.schlick) * (it.value / it.pdf));
        weights.sum::<DVec2>() / points.len() as f64
    }
}
