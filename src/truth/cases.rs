//! Random shading problems, and their true answers.

use super::ggx::{DiskPoint, lattice};
use super::{Light, ShapeCase};
use crate::format::table::Lobe;
use fastrand::Rng;
use glam::{DVec2, DVec3};
use rayon::prelude::*;
use std::f64::consts::{PI, TAU};
use std::ops::Range;

/// Samples from the lobe, and as many again from the light.
const TRUTH_SAMPLES: u32 = 3072;

/// A lobe under a quad light, in the tangent frame.
#[derive(Clone, Copy, Debug)]
pub struct Case {
    /// The view and the alphas.
    pub lobe: Lobe,
    /// The light's corners.
    pub corners: [DVec3; 4],
}

pub(super) fn uniform(random: &mut Rng, range: Range<f64>) -> f64 {
    range.start + (range.end - range.start) * random.f64()
}

pub(super) fn log_uniform(random: &mut Rng, range: Range<f64>) -> f64 {
    uniform(random, range.start.ln()..range.end.ln()).exp()
}

pub(super) fn on_circle(random: &mut Rng) -> DVec2 {
    DVec2::from_angle(TAU * random.f64())
}

fn gaussian(random: &mut Rng) -> f64 {
    (-2.0 * (1.0 - random.f64()).ln()).sqrt() * on_circle(random).x
}

pub(super) fn on_sphere(random: &mut Rng) -> DVec3 {
    let z = uniform(random, -1.0..1.0);
    (on_circle(random) * (1.0 - z * z).sqrt()).extend(z)
}

impl Case {
    /// `count` cases as docs/accuracy.md describes them, with alphas up to `alpha_max`.
    pub fn draw(seed: u64, count: usize, alpha_max: f64, isotropic: bool) -> Vec<Self> {
        let mut random = Rng::with_seed(seed);
        (0..count).map(|_| Self::random(&mut random, alpha_max, isotropic)).collect()
    }

    pub(super) fn random(random: &mut Rng, alpha_max: f64, isotropic: bool) -> Self {
        // A sphere's pixels are uniform in the squared sine of the view angle.
        let theta = uniform(random, 0.0..88_f64.to_radians().sin().powi(2)).sqrt().asin();
        let [x, y] = [(); 2].map(|()| uniform(random, 0.1..1.0).powi(2) * alpha_max);
        let lobe = Lobe::new(theta, TAU * random.f64(), DVec2::new(x, if isotropic { x } else { y }));

        let half_length = log_uniform(random, 2_f64.to_radians().tan()..1.0);
        let mut centre = on_sphere(random);
        if random.bool() {
            let highlight = lobe.sample(&DiskPoint { share: random.f64(), turns: 0.0, direction: on_circle(random) });
            let offset = DVec3::from_array([(); 3].map(|()| gaussian(random)));
            centre = (highlight + offset * (0.7 * half_length)).normalize();
        }
        centre.z = centre.z.abs();
        let normal = (on_sphere(random) * 0.6 - centre).normalize();
        let along = normal.cross(on_sphere(random)).normalize() * half_length;
        let across = normal.cross(along) * log_uniform(random, 1.0 / 6.0..1.0);
        let distance = log_uniform(random, 0.5..10.0);
        Self {
            lobe,
            corners: [-along - across, along - across, along + across, across - along]
                .map(|it| (centre + it) * distance),
        }
    }

    /// Half the light's length over its distance.
    pub fn size(&self) -> f64 {
        let [p0, p1, p2, _] = self.corners;
        p0.distance(p1) / (p0 + p2).length()
    }

    /// The radiance at which the light makes white paper that faces it about 1: pi over its solid angle.
    pub fn exposure(&self) -> f64 {
        let [a, b, c, d] = self.corners.map(DVec3::normalize);
        // Van Oosterom and Strackee's formula.
        let triangle = |b: DVec3, c: DVec3| 2.0 * a.dot(b.cross(c)).abs().atan2(1.0 + a.dot(b) + b.dot(c) + c.dot(a));
        PI / (triangle(b, c) + triangle(c, d))
    }

    /// The same case, with its rectangle as a polygon.
    pub fn shaped(&self) -> ShapeCase {
        ShapeCase { lobe: self.lobe, light: Light::Polygon(self.corners.into()) }
    }
}

/// The true integrals of each case.
pub fn ground_truth(cases: &[Case]) -> Vec<DVec2> {
    let points = lattice(TRUTH_SAMPLES, DVec2::splat(0.5));
    cases.par_iter().map(|case| case.shaped().truth(&points)).collect()
}
