//! Ground truth against closed forms, known values and more samples.

use super::*;
use crate::format::table::Lobe;
use crate::truth::measures::largest_error;
use glam::{DVec2, DVec3};
use rayon::prelude::*;
use std::f64::consts::TAU;

/// A lattice of n points misplaces about n^-0.75 of a region with an edge, which is 0.001 here.
const TOLERANCE: f64 = 0.002;

fn lobe(theta: f64, phi: f64, alpha: [f64; 2]) -> Lobe {
    Lobe::new(theta.to_radians(), phi.to_radians(), alpha.into())
}

fn polygon(corners: &[[f64; 3]]) -> Light {
    Light::Polygon(corners.iter().copied().map(DVec3::from).collect())
}

fn every_set(count: usize) -> impl Iterator<Item = (ShapeKind, bool, Vec<ShapeCase>)> {
    let sets = ShapeKind::ALL.into_iter().flat_map(|kind| [(kind, false), (kind, true)]);
    sets.map(move |(kind, extreme)| (kind, extreme, ShapeCase::draw(3, count, kind, extreme)))
}

#[test]
fn hard_quads_have_their_known_values() {
    let thin = Lobe { view: DVec3::new(0.8752, -0.342, 0.342).normalize(), alpha: DVec2::new(0.002, 0.4) };
    let known = [
        (
            lobe(88.0, 60.0, [0.04, 0.0025]),
            [[-0.768, -5.33, -2.0], [-4.232, -3.33, -2.0], [-4.232, -3.33, 2.0], [-0.768, -5.33, 2.0]],
            0.875,
        ),
        (
            lobe(89.7, 10.0, [0.001; 2]),
            [[-2.0, -2.0, 0.0], [-2.0, 2.0, 0.0], [-2.0, 2.0, 3.0], [-2.0, -2.0, 3.0]],
            0.978,
        ),
        (
            thin,
            [[-65.04, 12.18, -88.81], [72.99, 145.47, 253.5], [120.85, 74.38, 261.88], [-17.18, -58.91, -80.43]],
            0.852,
        ),
        (
            lobe(45.0, 30.0, [1.0, 0.01]),
            [[-1e4, -1e4, 1.0], [-1e4, 1e4, 1.0], [1e4, 1e4, 1.0], [1e4, -1e4, 1.0]],
            0.5815,
        ),
    ];
    for (lobe, corners, expected) in known {
        let found = shape_truth(&[ShapeCase { lobe, light: polygon(&corners) }])[0].x;
        assert!((found - expected).abs() < TOLERANCE, "found {found}, expected {expected}");
    }
}

#[test]
fn diffuse_light_has_its_closed_forms() {
    let up = DVec3::Z;
    let slot = [(-1.5, -1.0), (1.5, -1.0), (1.5, 2.0), (0.5, 2.0), (0.5, -0.5), (-0.5, -0.5), (-0.5, 2.0), (-1.5, 2.0)];
    let arm = [(0.5, 0.0), (1.5, 0.0), (1.5, 2.0), (0.5, 2.0)].map(|(y, z)| DVec3::new(-2.0, y, z));
    let endless = |y: f64, radius: f64| Light::Tube { ends: [-1e4, 1e4].map(|x| DVec3::new(x, y, 1.0)), radius };
    let known = [
        (polygon(&slot.map(|(y, z)| [-2.0, y, z])), 2.0 * form_factor(&arm)),
        // A disk overhead has r^2 / (r^2 + h^2), and so has a tube seen along its axis.
        (Light::Disk { centre: up, half_axes: [DVec3::X * 2.0, DVec3::Y * 2.0] }, 0.8),
        (Light::Tube { ends: [up, up * 3.0], radius: 0.5 }, 0.2),
        // A sphere above the horizon has (r / d)^2 cos(theta), and an endless tube r / d cos(theta).
        (Light::Sphere { centre: DVec3::new(3.0, 0.0, 4.0), radius: 2.0 }, 0.16 * 0.8),
        (Light::Sphere { centre: up, radius: 0.99999 }, 0.99998),
        (endless(0.75, 0.5), 0.4 * 0.8),
        (endless(0.0, 0.99999), 0.99999),
        // From inside, a light fills the sky.
        (Light::Sphere { centre: DVec3::X, radius: 2.0 }, 1.0),
        (endless(0.0, 2.0), 1.0),
        (polygon(&[[1.0, 0.0, 1.0], [2.0, 0.0, 1.0], [3.0, 0.0, 1.0]]), 0.0),
    ];
    for (light, expected) in known {
        let case = ShapeCase { lobe: lobe(0.0, 0.0, [1.0; 2]), light };
        let found = diffuse_truth(std::slice::from_ref(&case))[0];
        assert!((found - expected).abs() < TOLERANCE, "found {found}, expected {expected}: {case:?}");
    }
}

#[test]
fn random_flat_lights_face_the_point_and_follow_lamberts_formula() {
    for (kind, _, cases) in every_set(100).filter(|set| !matches!(set.0, ShapeKind::Sphere | ShapeKind::Tube)) {
        for (case, found) in cases.iter().zip(diffuse_truth(&cases)) {
            let mut corners = case.light.points();
            if let Light::Disk { centre, half_axes: [x, y] } = case.light {
                let rim = (0..4096).map(|step| DVec2::from_angle(TAU * f64::from(step) / 4096.0));
                corners = rim.map(|rim| centre + x * rim.x + y * rim.y).collect();
            }
            let at = |index: usize| corners[index % corners.len()];
            let normal: DVec3 = (1..corners.len()).map(|i| (at(i) - at(0)).cross(at(i + 1) - at(0))).sum();
            let dented = (0..corners.len()).any(|i| (at(i + 1) - at(i)).cross(at(i + 2) - at(i)).dot(normal) < 0.0);
            assert!(normal.dot(at(0)) < 0.0 && dented == (kind == ShapeKind::Concave), "{case:?}");
            assert!((found - form_factor(&corners)).abs() < TOLERANCE, "found {found}: {case:?}");
        }
    }
}

/// A fifth corner in the middle of an edge makes a rectangle be sampled by its patch.
#[test]
fn ordinary_quads_agree_by_area_and_by_patch() {
    let quads = Case::draw(5, 200, 1.0, false);
    let five = |&Case { lobe, corners: [a, b, c, d] }: &Case| ShapeCase {
        lobe,
        light: Light::Polygon(vec![a, b, c, c.lerp(d, 0.5), d]),
    };
    for (found, expected) in shape_truth(&Vec::from_iter(quads.iter().map(five))).into_iter().zip(ground_truth(&quads))
    {
        assert!(found.abs_diff_eq(expected, 2.0 * TOLERANCE), "found {found}, expected {expected}");
    }
}

/// Sampling the lobe alone needs no bounds, so this also shows a patch that leaves out part of its light.
#[test]
fn every_set_agrees_with_many_samples_of_the_lobe_alone() {
    let points = lattice(196_418, DVec2::new(0.3, 0.7));
    for (kind, extreme, cases) in every_set(40) {
        let alone = |ShapeCase { lobe, light }: &ShapeCase| {
            let hits = light.ray_test();
            let hitting = Vec::from_iter(points.iter().copied().filter(|point| hits(lobe.sample(point))));
            if hitting.is_empty() { 0.0 } else { lobe.albedo(&hitting).x * hitting.len() as f64 / points.len() as f64 }
        };
        let expected: Vec<f64> = cases.par_iter().map(alone).collect();
        let found = shape_truth(&cases);
        let pairs = || found.iter().map(|truth| truth.x).zip(expected.iter().copied());
        // In absolute terms, because the lobe alone finds a faint light too seldom to give it to a fraction of a percent.
        let mean = pairs().map(|(found, expected)| (found - expected).abs()).sum::<f64>() / cases.len() as f64;
        let largest = largest_error(pairs());
        assert!(mean < 0.1 * TOLERANCE && largest < TOLERANCE, "{kind:?}, extreme {extreme}: {mean}, up to {largest}");
    }
}
