//! The one Monte Carlo reference on the CPU.

use super::ggx::{DiskPoint, lattice};
use super::light::Light;
use crate::format::table::Lobe;
use glam::{DVec2, DVec3};
use rayon::prelude::*;
use std::f64::consts::{PI, TAU};

/// Samples from the lobe, and as many again towards the light. A Fibonacci number, which makes the lattice even
/// across its seam. docs/cli.md gives the error that remains.
const TRUTH_SAMPLES: u32 = 10_946;

/// A lobe under a light of any shape, in the tangent frame.
#[derive(Clone, Debug)]
pub struct ShapeCase {
    /// The view and the alphas.
    pub lobe: Lobe,
    /// The light.
    pub light: Light,
}

/// A place where a BRDF's lobe is, or may be.
#[derive(Clone, Copy, Debug)]
pub enum Guide {
    /// GGX's visible normals.
    Ggx(Lobe),
    /// The same, turned back towards the eye.
    TurnedBack(Lobe),
    /// The cosine lobe.
    Cosine,
    /// The whole sky, evenly.
    Sky,
}

impl Guide {
    const BACK: DVec3 = DVec3::new(-1.0, -1.0, 1.0);

    fn sample(&self, point: &DiskPoint) -> DVec3 {
        let at_height = |z: f64| (point.direction * (1.0 - z * z).sqrt()).extend(z);
        match self {
            Self::Ggx(lobe) => lobe.sample(point),
            Self::TurnedBack(lobe) => lobe.sample(point) * Self::BACK,
            Self::Cosine => at_height((1.0 - point.share).sqrt()),
            Self::Sky => at_height(point.share),
        }
    }

    fn pdf(&self, direction: DVec3) -> f64 {
        match self {
            Self::Ggx(lobe) => lobe.scatter(direction).pdf,
            Self::TurnedBack(lobe) => lobe.scatter(direction * Self::BACK).pdf,
            Self::Cosine => direction.z / PI,
            Self::Sky => 1.0 / TAU,
        }
    }
}

/// Gives `visit` the directions that meet a light, each with its weight. A function's integral over the light is the
/// sum of its values times those.
///
/// Each of the n points gives a direction from each guide and one towards the light. By the power heuristic, one that
/// hits weighs its own pdf / sum pdf^2 / n.
pub fn cast(light: &Light, guides: &[Guide], points: &[DiskPoint], mut visit: impl FnMut(DVec3, f64)) {
    let (hits, Some(aim)) = (light.ray_test(), light.aim()) else { return };
    let mut offer = |direction: DVec3, own: Option<&Guide>| {
        if direction.z > 0.0 && hits(direction) {
            let aimed = aim.pdf(direction);
            let squares: f64 = guides.iter().map(|guide| guide.pdf(direction).powi(2)).sum();
            let own = own.map_or(aimed, |guide| guide.pdf(direction));
            visit(direction, own / ((squares + aimed * aimed) * points.len() as f64));
        }
    };
    for point in points {
        guides.iter().for_each(|guide| offer(guide.sample(point), Some(guide)));
        offer(aim.sample(point), None);
    }
}

impl ShapeCase {
    /// The integrals of BRDF x cosine over the light, plain and Schlick-weighted.
    pub fn truth(&self, points: &[DiskPoint]) -> DVec2 {
        let mut sum = DVec2::ZERO;
        cast(&self.light, &[Guide::Ggx(self.lobe)], points, |direction, weight| {
            let scatter = self.lobe.scatter(direction);
            sum += DVec2::new(1.0, scatter.schlick) * (scatter.value * weight);
        });
        sum
    }

    /// The light's form factor, which is its share of `ltcDiffuse`.
    pub fn diffuse_truth(&self, points: &[DiskPoint]) -> f64 {
        let mut sum = 0.0;
        cast(&self.light, &[Guide::Cosine], points, |direction, weight| sum += direction.z / PI * weight);
        sum
    }
}

/// The true integrals of each case, plain and Schlick-weighted.
pub fn shape_truth(cases: &[ShapeCase]) -> Vec<DVec2> {
    let points = lattice(TRUTH_SAMPLES, DVec2::splat(0.5));
    cases.par_iter().map(|case| case.truth(&points)).collect()
}

/// The true form factor of each case's light.
pub fn diffuse_truth(cases: &[ShapeCase]) -> Vec<f64> {
    let points = lattice(TRUTH_SAMPLES, DVec2::splat(0.5));
    cases.par_iter().map(|case| case.diffuse_truth(&points)).collect()
}

/// Lambert's formula: the cosine lobe's integral over a convex polygon, clipped to z > 0.
pub fn form_factor(corners: &[DVec3]) -> f64 {
    let mut clipped = Vec::new();
    for (&a, &b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        clipped.extend((a.z > 0.0).then_some(a));
        clipped.extend(((a.z > 0.0) != (b.z > 0.0)).then(|| a.lerp(b, a.z / (a.z - b.z))));
    }
    let arc = |(a, b): (&DVec3, &DVec3)| a.cross(*b).length().atan2(a.dot(*b)) * a.cross(*b).normalize_or_zero().z;
    clipped.iter().zip(clipped.iter().cycle().skip(1)).map(arc).sum::<f64>().abs() / TAU
}
