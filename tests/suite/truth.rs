//! The two Monte Carlo references, on the device and on the CPU, against each other.

use crate::support::device::*;
use crate::support::tables::Table;
use glam::DVec2;
use ltcbake::internals::{Case, Light, ShapeCase, lattice, shape_truth};

/// A case's rectangle as glsl/truth/light.glsl takes it, under a lattice of 2,584 points.
fn on_the_device(defines: &str, whole_sky: bool, cases: &[Case]) -> [Vec<f64>; 2] {
    let defines: String = defines.split(", ").map(|name| format!("#define {name}\n")).collect();
    let prelude = format!("{defines}#include \"truth/integrate.glsl\"");
    let light = format!("Light({ELLIPSE}, vec2(0.0)), {whole_sky}");
    let call = format!("monteCarlo(makeGuides(view, alpha), alpha, {light}, firstPoint(2584u, vec2(0.5)), 2584u)");
    let values = Table::None.evaluate_after(&prelude, &format!("transpose({call})[0], 0.0, 0.0"), cases);
    [0, 1].map(|at| column(&values, at))
}

/// The limits are twice the two lattices' noise, which is largest where a thin light fills little of its cone.
#[test]
fn both_agree_on_every_shape_with_every_set_of_guides() {
    let cases = random_cases(400);
    let variants = [
        ("LIGHT_QUAD", 0.5),
        ("LIGHT_QUAD, AIM_BY_AREA, GUIDES 3", 0.5),
        ("LIGHT_DISK, GUIDES 4", 0.5),
        ("LIGHT_SPHERE", 0.5),
        ("LIGHT_LINE", 1.0),
    ];
    for (defines, percent) in variants {
        let shaped = |&Case { lobe, corners: corners @ [p0, p1, p2, p3] }: &Case| {
            let (centre, x, y) = (0.5 * (p0 + p2), 0.5 * (p1 - p0), 0.5 * (p3 - p0));
            let light = match &defines[..10] {
                "LIGHT_QUAD" => Light::Polygon(corners.into()),
                "LIGHT_DISK" => Light::Disk { centre, half_axes: [x, y] },
                "LIGHT_LINE" => Light::Tube { ends: [centre - x, centre + x], radius: 0.25 * y.length() },
                _ => Light::Sphere { centre, radius: y.length() },
            };
            ShapeCase { lobe, light }
        };
        let truth = shape_truth(&Vec::from_iter(cases.iter().map(shaped)));
        let [plain, weighted] = on_the_device(defines, false, &cases);
        assert_within(percent, &plain, &column(&truth, 0), defines);
        assert_within(2.0 * percent, &weighted, &column(&truth, 1), defines);
    }
}

#[test]
fn both_agree_on_the_albedos() {
    let (cases, points) = (random_cases(400), lattice(4181, DVec2::splat(0.5)));
    let truth = Vec::from_iter(cases.iter().map(|case| case.lobe.albedo(&points)));
    for (at, values) in on_the_device("LIGHT_QUAD", true, &cases).iter().enumerate() {
        // One point of the lattice is 4e-4.
        assert_each_near(3e-3, values, column(&truth, at), "albedo");
    }
}
