//! True integrals over a light of any shape.

use super::ggx::{DiskPoint, Scatter, lattice};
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

impl ShapeCase {
    /// The integrals of BRDF x cosine over the light, plain and Schlick-weighted.
    pub fn truth(&self, points: &[DiskPoint]) -> DVec2 {
        integrate(&self.light, points, |point| self.lobe.sample(point), |direction| self.lobe.scatter(direction))
    }

    /// The light's form factor, which is its share of `ltcDiffuse`.
    pub fn diffuse_truth(&self, points: &[DiskPoint]) -> f64 {
        let sample = |point: &DiskPoint| (point.direction * point.share.sqrt()).extend((1.0 - point.share).sqrt());
        let scatter = |direction: DVec3| Scatter { value: direction.z / PI, pdf: direction.z / PI, schlick: 0.0 };
        integrate(&self.light, points, sample, scatter).x
    }
}

/// With n samples from a lobe and n from the patch that bounds the light, the power heuristic gives
/// sum(value x own pdf / (lobe pdf^2 + patch pdf^2)) / n over the samples that hit the light.
fn integrate(
    light: &Light,
    points: &[DiskPoint],
    sample: impl Fn(&DiskPoint) -> DVec3,
    scatter: impl Fn(DVec3) -> Scatter,
) -> DVec2 {
    let (hits, patch) = (light.ray_test(), light.bounds());
    if patch.solid_angle() <= 0.0 {
        return DVec2::ZERO;
    }
    let patch_pdf = patch.solid_angle().recip();
    let mut sum = DVec2::ZERO;
    for point in points {
        for (direction, from_lobe) in [(sample(point), true), (patch.sample(point), false)] {
            if direction.z > 0.0 && hits(direction) {
                let Scatter { value, pdf, schlick } = scatter(direction);
                let own_pdf = if from_lobe { pdf } else { patch_pdf };
                sum += DVec2::new(1.0, schlick) * (value * own_pdf / (pdf * pdf + patch_pdf * patch_pdf));
            }
        }
    }
    sum / points.len() as f64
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
