//! Rays to a light: their bias and noise, their densities, and the ratios that they give.

use crate::lights::hard_cases;
use crate::support::device::*;
use crate::support::sandbox::{Sandbox, TINY};
use crate::support::tables::Table;
use glam::{DVec2, DVec3, DVec4};
use ltcbake::internals::{Baked, Light, Lobe, Probed, ShapeCase, ShapeKind, diffuse_truth, shape_truth};

/// The function of tests/shaders/rays.glsl, for each case. One shader serves every shape.
fn run(baked: &Baked, function: &str, cases: &[impl Probed]) -> Vec<DVec4> {
    let lines = include_str!("../shaders/rays.glsl").lines().map(|line| line.split("//").next().unwrap());
    let prelude = format!("#define AFTER {}", Vec::from_iter(lines).join(" "));
    evaluate(baked, &prelude, &format!("{function}(view, alpha, raysTo(view, alpha, corners, count, radius))"), cases)
}

/// Rectangles, the same made into kites and triangles, and the round shapes. Many are cut by the horizon.
fn sets(count: usize, extreme: bool) -> Vec<(&'static str, Vec<ShapeCase>)> {
    // A far thinner lobe, bent across a light that fills the sky, takes more rays than a test has.
    let held = |ShapeCase { lobe, light }| ShapeCase {
        lobe: Lobe { alpha: lobe.alpha.max(DVec2::splat(if extreme { 0.05 } else { 0.0 })), ..lobe },
        light,
    };
    let draw =
        |kind| Vec::from_iter(ShapeCase::draw(4, count, kind, extreme).iter().map(|it| held(it.within(1.0, false))));
    let moved = |corner: fn(&[DVec3]) -> DVec3| {
        let one = |ShapeCase { lobe, light }| {
            let mut corners = light.points();
            corners[2] = corner(&corners);
            ShapeCase { lobe, light: Light::Polygon(corners) }
        };
        draw(ShapeKind::Quad).into_iter().map(one).collect()
    };
    let mut sets = vec![("kite", moved(|p| p[2] * 0.5 + p[1] * 0.3 + p[3] * 0.2)), ("triangle", moved(|p| p[1]))];
    sets.extend([ShapeKind::Quad, ShapeKind::Disk, ShapeKind::Sphere, ShapeKind::Tube].map(|it| (it.name(), draw(it))));
    sets
}

#[test]
fn rays_have_no_bias_and_little_noise() {
    let baked = Table::None.open();
    // The limits of the extreme sets are those of 987 rays with far more noise.
    for (extreme, bias) in [(false, 0.5), (true, 3.0)] {
        let sets = sets(300, extreme);
        let values = run(&baked, "moments", &Vec::from_iter(sets.iter().flat_map(|set| set.1.clone())));
        for ((name, cases), values) in sets.iter().zip(values.chunks(300)) {
            for (at, truth) in [(0, column(&shape_truth(cases), 0)), (2, diffuse_truth(cases))] {
                let deviation = |it: &DVec4| (it[at + 1] - it[at] * it[at]).max(0.0).sqrt();
                let noise = values.iter().map(deviation).sum::<f64>() / truth.iter().sum::<f64>();
                let what = format!("{name}, extreme: {extreme}, diffuse: {}, noise {noise:.2}", at > 0);
                println!("{what}");
                assert_within(bias, &column(values, at), &truth, &what);
                assert!(extreme || noise < if *name == "quad" { 0.55 } else { 1.0 }, "{what}");
            }
        }
    }
}

#[test]
fn rays_are_drawn_with_the_density_that_they_claim() {
    let mut cases = Vec::from_iter(sets(12, false).into_iter().flat_map(|set| set.1));
    // The cells are integrated on a grid, which a sharper lobe would slip through.
    cases.iter_mut().for_each(|case| case.lobe.alpha += 0.1);
    let values = run(&Table::None.open(), "chiSquares", &cases);
    let lit = Vec::from_iter(values.iter().filter(|value| value.y >= 0.0));
    assert!(lit.len() > 60);
    for (value, case) in values.iter().zip(&cases) {
        // At most 16 degrees of freedom, for which a right sampler exceeds 52 once in 100,000 times.
        assert!(value.x < 52.0 && value.y < 52.0, "{value} for {case:?}");
        assert!(value.w < 1e-3, "a ray is off the light, or its two densities differ: {value}");
    }
    // For a small light or a rough lobe the two samplers are alike.
    let caught = lit.iter().filter(|value| value.z > 52.0).count();
    assert!(caught > 10, "the test tells a wrong density in only {caught} cases");
}

#[test]
fn hard_inputs_give_finite_rays() {
    let shaped = |case: &ltcbake::internals::Case| {
        let [p0, p1, p2, p3] = case.corners;
        [
            case.shaped().light,
            Light::Disk { centre: p0 * 0.5 + p2 * 0.5, half_axes: [(p1 - p0) * 0.5, (p3 - p0) * 0.5] },
            Light::Sphere { centre: p0, radius: p1.z },
            Light::Tube { ends: [p0, p1], radius: p2.z },
        ]
        .map(|light| ShapeCase { lobe: case.lobe, light })
    };
    let cases = Vec::from_iter(hard_cases().iter().flat_map(shaped));
    for (value, case) in run(&Table::None.open(), "sums", &cases).iter().zip(&cases) {
        assert!(value.is_finite() && value.w >= 0.0, "{value} for {case:?}");
    }
}

#[test]
fn each_ratio_is_the_share_of_its_own_integral_that_arrives_for_any_brdf() {
    let cases = changed(&random_cases(300), |case| case.lobe.alpha += 0.05);
    let halves = changed(&cases, |case| {
        let [p0, p1, p2, p3] = case.corners;
        case.corners = [p0.midpoint(p1), p1, p2, p2.midpoint(p3)];
    });
    let beckmann = Sandbox::baked(&format!("{}\nbrdf.model = 'beckmann'", TINY.lines().next().unwrap()));
    // Beckmann's own integrals are less exact than the precise ones.
    for (baked, function, percent) in [
        (Table::None.open(), "ltcQuadPreciseIntegrals(view, alpha", 2.0),
        (Baked::open(&beckmann.path("out")).unwrap(), "ltcQuadIntegrals(lobe, view", 8.0),
    ] {
        let integrals =
            evaluate(&baked, "", &format!("{function}, p0, p1, p2, p3, false), 0.0"), &[&cases[..], &halves].concat());
        let (whole, half) = integrals.split_at(cases.len());
        let shadowed =
            Vec::from_iter(run(&baked, "halfHidden", &cases).iter().zip(whole).map(|(ratio, whole)| ratio * whole));
        (0..3).for_each(|at| {
            assert_within(percent, &column(&shadowed, at), &column(half, at), &format!("{function}, {at}"))
        });
    }
}
