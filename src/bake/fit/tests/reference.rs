//! The fit's loss in f64, written plainly.

use crate::format::table::Lobe;
use crate::truth::{DiskPoint, lattice};
use glam::{DMat3, DVec2, DVec3};
use std::f64::consts::{PI, TAU};

const EDGES: [f64; 17] =
    [-1e9, -3.2, -1.8, -1.2, -0.85, -0.58, -0.36, -0.17, 0.0, 0.17, 0.36, 0.58, 0.85, 1.2, 1.8, 3.2, 1e9];

/// Directions with weights that sum to 1.
pub type Cloud = Vec<(DVec3, f64)>;

fn normalised(cloud: Cloud) -> Cloud {
    let total: f64 = cloud.iter().map(|(_, weight)| weight).sum();
    cloud.into_iter().map(|(direction, weight)| (direction, weight / total)).collect()
}

pub fn ggx_cloud(lobe: &Lobe, points: &[DiskPoint]) -> Cloud {
    let lights = points.iter().map(|point| lobe.sample(point)).filter(|light| light.z > 0.0);
    normalised(lights.map(|light| (light, lobe.scatter(light).value / lobe.scatter(light).pdf)).collect())
}

/// `fade` is the slope of the weight across the horizon; 0 leaves the LTC unclipped.
pub fn ltc_cloud(matrix: DMat3, points: &[DiskPoint], fade: f64) -> Cloud {
    let cosine = |point: &DiskPoint| (point.direction * point.share.sqrt()).extend((1.0 - point.share).sqrt());
    let lights = points.iter().map(|point| (matrix * cosine(point)).normalize());
    normalised(lights.map(|light| (light, (0.5 + fade * light.z).clamp(0.0, 1.0))).collect())
}

pub fn moments(cloud: &Cloud) -> (DVec3, DMat3) {
    let mean: DVec3 = cloud.iter().map(|&(light, weight)| light * weight).sum();
    let outer = |v: DVec3| DMat3::from_cols(v * v.x, v * v.y, v * v.z);
    (mean, cloud.iter().map(|&(light, weight)| outer(light - mean) * weight).sum())
}

/// The 1D Wasserstein distance between two projections, by sorting.
pub fn sorted_wasserstein(a: &Cloud, b: &Cloud, direction: DVec3) -> f64 {
    let signed = |cloud: &Cloud, sign: f64| {
        Vec::from_iter(cloud.iter().map(|&(light, weight)| (light.dot(direction), sign * weight)))
    };
    let mut steps = [signed(a, 1.0), signed(b, -1.0)].concat();
    steps.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut gap = 0.0;
    let area = |pair: &[(f64, f64)]| {
        gap += pair[0].1;
        f64::abs(gap) * (pair[1].0 - pair[0].0)
    };
    steps.windows(2).map(area).sum()
}

/// One invocation of the gradient kernel.
pub struct Slice {
    pub direction: DVec3,
    pub points: Vec<DiskPoint>,
    pub sees_below_horizon: bool,
}

impl Slice {
    pub fn new(jitter: [f32; 4], number: u32, directions: u32, samples: u32) -> Self {
        let ([a, b, c, d], number) = (jitter.map(f64::from), f64::from(number));
        let z = (number + a) / f64::from(directions);
        Self {
            direction: (DVec2::from_angle(TAU * (b + number * 0.381966)) * (1.0 - z * z).sqrt()).extend(z),
            points: lattice(samples, (DVec2::new(c, d) + DVec2::new(0.754878, 0.569840) * number).fract()),
            sees_below_horizon: (d + number * 0.618034).fract() < 1.0 / 6.0,
        }
    }

    /// The sum over the cells of the absolute area between the two CDFs.
    pub fn wasserstein(&self, lobe: &Lobe, (mean, covariance): (DVec3, DMat3), matrix: DMat3, clipped: bool) -> f64 {
        let fade = if clipped && !self.sees_below_horizon { 2.0 / mean.z } else { 0.0 };
        let clouds = [ggx_cloud(lobe, &self.points), ltc_cloud(matrix, &self.points, fade)];
        let edges =
            EDGES.map(|edge| self.direction.dot(mean) + edge * self.direction.dot(covariance * self.direction).sqrt());
        let cell = |cell: &[f64]| {
            let area = |cloud: &Cloud| -> f64 {
                cloud.iter().map(|&(light, weight)| weight * light.dot(self.direction).clamp(cell[0], cell[1])).sum()
            };
            (area(&clouds[0]) - area(&clouds[1])).abs()
        };
        edges.windows(2).map(cell).sum()
    }

    pub fn total_variation(&self, lobe: &Lobe, albedo: f64, matrix: DMat3, clipped: bool) -> f64 {
        let (inverse, mass) = (matrix.inverse(), if clipped { 0.5 + 0.5 * matrix.row(2).normalize().z } else { 1.0 });
        let shortfall = |&(light, weight): &(DVec3, f64)| {
            let cosine = inverse * light;
            let density = cosine.normalize().z.max(0.0) / PI * inverse.determinant().abs() / cosine.length().powi(3);
            weight * (1.0 - density / mass * albedo / lobe.scatter(light).value).max(0.0)
        };
        ggx_cloud(lobe, &self.points).iter().map(shortfall).sum()
    }
}
