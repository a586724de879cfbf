//! Every light function, on the inputs that have broken LTC code in engines.

use crate::support::device::*;
use crate::support::tables::Table;
use glam::{DVec2, DVec3};
use ltcbake::internals::{Case, Light, ShapeCase, diffuse_truth, form_factor, lattice};
use std::f64::consts::TAU;
use std::iter::repeat;

const TABLE: Table = Table::Compact;
const SPHERE: &str = "ltcSphere(LOBE, 0.5 * p0 + 0.5 * p2, 0.5 * ltcLargest(p3 - p0))";
const LINE: &str = "ltcLine(LOBE, 0.5 * p0 + 0.5 * p3, 0.5 * p1 + 0.5 * p2, 0.5 * ltcLargest(p3 - p0))";

/// The functions for flat lights, with the table and without.
fn flat_lights(two_sided: bool) -> Vec<String> {
    let shapes = [("Quad", "p0, p1, p2, p3"), ("Polygon", HEXAGON), ("Disk", ELLIPSE)];
    let tiers = |(shape, light): (&str, &str)| {
        [
            format!("ltc{shape}(lobe, {light}, {two_sided})"),
            format!("ltc{shape}Quick(view, alpha, {light}, {two_sided}).x"),
            format!("ltc{shape}Precise(view, alpha, {light}, {two_sided}).x"),
        ]
    };
    shapes.into_iter().flat_map(tiers).collect()
}

fn all_lights() -> Vec<String> {
    let round = [SPHERE, LINE].map(|light| light.replace("LOBE", "lobe"));
    let without_table =
        |tier: &str| [SPHERE, LINE].map(|light| light.replace("(LOBE", &format!("{tier}(view, alpha")) + ".x");
    [flat_lights(true), [round, without_table("Quick"), without_table("Precise")].concat()].concat()
}

fn reads_table(light: &str) -> bool {
    light.contains("(lobe")
}

/// The one of three values that is for the light's tier: the table, quick or precise.
fn by_tier(light: &str, values: [f64; 3]) -> f64 {
    values[usize::from(!reads_table(light)) + usize::from(light.contains("Precise"))]
}

/// Evaluates `light` once for all sets, and returns the values set by set.
fn by_set<const N: usize>(light: &str, sets: [&[Case]; N]) -> [Vec<f64>; N] {
    let mut values = TABLE.values(light, &sets.concat()).into_iter();
    sets.map(|set| values.by_ref().take(set.len()).collect())
}

fn lit_by(cases: &[Case], corners: [[f64; 3]; 4]) -> Vec<Case> {
    changed(cases, |case| case.corners = corners.map(DVec3::from))
}

pub fn hard_cases() -> Vec<Case> {
    let cases = random_cases(24);
    let views = [
        [0.0, 0.0, 1.0],
        [0.0, 0.0, 1.0000002],
        [1.0, 0.0, 0.0],
        [0.0, -1.0, 0.0],
        [0.995, 0.0, -0.1],
        [0.0, 0.0, -1.0],
        [0.0; 3],
        [0.6, 0.0, 0.8],
    ];
    let alphas = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [3.162, 0.316], [1e9, 1e-30], [-1.0, 0.3]];
    let lights = [
        [[0.0, -1.0, -1.0], [0.0, 1.0, -1.0], [0.0, 1.0, 1.0], [0.0, -1.0, 1.0]],
        [[0.0; 3], [1.0, 0.0, 1.0], [1.0, 1.0, 1.0], [0.0, 1.0, 1.0]],
        [[1e-20, -1.0, -1.0], [1e-20, 1.0, -1.0], [1e-20, 1.0, 1.0], [1e-20, -1.0, 1.0]],
        [[-1.0, 0.0, 0.0], [-1.0, 1.0, 0.0], [-1.0, 1.0, 1.0], [-1.0, 0.0, 1.0]],
        [[0.0, 0.0, 1.0], [0.0, 0.0, 3.0], [0.1, 0.0, 3.0], [0.1, 0.0, 1.0]],
        ceiling([0.0; 3], 0.0),
        ceiling([0.0; 3], 1.0),
        ceiling([1.0; 3], 0.0),
        ceiling([0.0, 0.0, 1e-10], 1e10),
        ceiling([0.0, 0.0, 1e10], 1e-10),
        ceiling([0.0, 0.0, 1.0], 1.0),
    ];
    let cases = [cases.clone(), lights.map(|light| lit_by(&cases[..1], light)).concat()].concat();
    let cases = views.map(|view| changed(&cases, |case| case.lobe.view = view.into())).concat();
    [cases.clone(), alphas.map(|alpha| changed(&cases, |case| case.lobe.alpha = alpha.into())).concat()].concat()
}

#[test]
fn hard_inputs_give_values_in_range_for_every_light() {
    let cases = hard_cases();
    let check = |table: Table, expression: &str| {
        let values = table.evaluate(expression, &cases);
        let bad =
            values.iter().zip(&cases).find(|(value, _)| !value.to_array().iter().all(|it| (0.0..=1.0).contains(it)));
        assert!(bad.is_none(), "{table:?}, {expression}: {bad:?}");
    };
    // The include clamps its results, and that can hide a NaN. Without the clamps they must still be finite.
    let mut unclamped = Table::Dual.open();
    for (clamped, plain) in [
        ("min(abs(integral), 1.0)", "abs(integral)"),
        ("clamp(integrals, vec2(0.0), vec2(clamp(integrals.x, 0.0, 1.0)))", "integrals"),
    ] {
        assert!(unclamped.include.contains(clamped));
        unclamped.include = unclamped.include.replace(clamped, plain);
    }
    for light in all_lights() {
        check(TABLE, &light);
        if reads_table(&light) {
            check(Table::Dual, &light);
        }
        let values = evaluate(&unclamped, "", &light, &cases);
        let bad =
            values.iter().zip(&cases).find(|(value, _)| !(by_tier(&light, [0.0, -0.01, 0.0])..1.05).contains(&value.x));
        assert!(bad.is_none(), "unclamped {light}: {bad:?}");
    }
    for table in [TABLE, Table::CompactTails, Table::Paper, Table::Isotropic] {
        check(table, "ltcQuad(lobe, p0, p1, p2, p3, true), ltcSpecular(lobe, vec3(0.0, 0.5, 1.0), vec3(1.0))");
    }
}

#[test]
fn flat_lights_have_a_front_a_horizon_and_an_area() {
    let front = random_cases(500);
    let back = changed(&front, |case| case.corners.reverse());
    let below = lit_by(&front, [[-2.0, -2.0, -2.0], [-2.0, 2.0, -2.0], [-2.0, 2.0, -0.01], [-2.0, -2.0, -0.01]]);
    let point = changed(&front, |case| case.corners = [case.corners[0]; 4]);
    let edge_on = lit_by(&front, [[0.0, -1.0, -1.0], [0.0, 1.0, -1.0], [0.0, 1.0, 1.0], [0.0, -1.0, 1.0]]);
    for (one_sided, two_sided) in flat_lights(false).iter().zip(flat_lights(true)) {
        let [lit, dark] = by_set(one_sided, [&front, &back]);
        assert!(lit.iter().sum::<f64>() > 10.0 && dark.iter().all(|&value| value == 0.0), "{one_sided}");
        let [behind, dark] = by_set(&two_sided, [&back, &[&below[..], &point, &edge_on].concat()]);
        // Without a table, segments are placed from the start of each edge.
        assert_within(by_tier(&two_sided, [0.01, 0.5, 0.3]), &behind, &lit, &two_sided);
        assert_each_near(0.0, &dark, repeat(0.0), &two_sided);
    }
}

#[test]
fn both_shares_of_a_quad_are_those_of_the_same_polygon() {
    // Moving the lights down gives every way of cutting a quad.
    let cases = random_cases(1000);
    let lowered = changed(&cases, |case| {
        case.corners = case
            .corners
            .map(|it| it - DVec3::Z * (case.corners[0].z + case.corners[2].z) * (0.4 + 0.2 * case.lobe.view.z))
    });
    let cases = [cases, lowered].concat();
    assert!((1..=4).all(|count| cases.iter().any(|case| case.corners.iter().filter(|it| it.z > 0.0).count() == count)));
    for table in [TABLE, Table::Dual] {
        let both = "ltcQuadShares(lobe, p0, p1, p2, p3, true), ltcPolygon(ltcDiffuse(), corners, 4, true), ltcPolygon(lobe, corners, 4, true)";
        let values = table.evaluate(both, &cases);
        let column = |at: usize| Vec::from_iter(values.iter().map(|value| value[at]));
        assert_each_near(1e-5, &column(0), column(2), "diffuse");
        assert_each_near(1e-4, &column(1), column(3), "specular");
    }
}

#[test]
fn scene_units_do_not_matter() {
    let cases = random_cases(300);
    let scaled = [1e-30, 1e-6, 1e6, 1e30]
        .map(|scale| changed(&cases, |case| case.corners = case.corners.map(|it| it * scale)))
        .concat();
    for light in all_lights() {
        let [plain, scaled] = by_set(&light, [&cases, &scaled]);
        assert_within(0.01, &scaled, &plain.repeat(4), &light);
    }
}

#[test]
fn a_light_that_fills_the_sky_has_the_whole_lobe() {
    let sky = lit_by(&random_cases(500), ceiling([0.0, 0.0, 1.0], 1e5));
    let albedo: Vec<f64> = sky.iter().map(|case| case.lobe.albedo(&lattice(2048, DVec2::splat(0.5))).x).collect();
    for light in all_lights() {
        let values = TABLE.values(&light, &sky);
        match reads_table(&light) {
            false => assert_within(by_tier(&light, [0.0, 3.0, 1.0]), &values, &albedo, &light),
            true => assert_each_near(2e-3, &[values, Table::Dual.values(&light, &sky)].concat(), repeat(1.0), &light),
        }
    }
    let touching = TABLE.values("ltcSphere(lobe, vec3(0.0, 0.0, 2.0), 2.0)", &sky);
    assert_each_near(5e-3, &touching, repeat(1.0), "a sphere that touches the point");
}

#[test]
fn alpha_zero_is_a_mirror() {
    // The light's edge is a quarter of a degree from the mirror direction, on either side of it.
    let on_and_off = |theta: f64| {
        [0.046, 0.054].map(|shift| {
            let direction = DVec3::new(-theta.to_radians().sin(), 0.0, theta.to_radians().cos());
            Case {
                corners: facing(direction, 0.05).map(|it| it + DVec3::Y * shift),
                ..case(theta, [0.0; 2], [[0.0; 3]; 4])
            }
        })
    };
    let cases = [0.0, 23.0, 45.0, 71.0, 86.0].map(on_and_off).concat();
    for light in all_lights() {
        for table in [TABLE, Table::Dual].into_iter().take(1 + usize::from(reads_table(&light))) {
            assert_each_near(0.01, &table.values(&light, &cases), [1.0, 0.0].into_iter().cycle(), &light);
        }
    }
    assert_each_near(2e-3, &TABLE.values("lobe.albedo", &cases[..8]), repeat(1.0), "a mirror's albedo");
}

#[test]
fn diffuse_lights_match_their_closed_forms() {
    let mut cases = random_cases(1000);
    let exact: Vec<f64> = cases.iter().map(|case| form_factor(&case.corners)).collect();
    assert_each_near(
        1e-5,
        &TABLE.values("ltcQuad(ltcDiffuse(), p0, p1, p2, p3, false)", &cases),
        exact.clone(),
        "quad",
    );
    assert_each_near(
        1e-5,
        &TABLE.values(&format!("ltcPolygon(ltcDiffuse(), {HEXAGON}, false)"), &cases),
        exact,
        "polygon",
    );
    let triangles: Vec<f64> = cases.iter().map(|case| form_factor(&case.corners[..3])).collect();
    assert_each_near(
        1e-5,
        &TABLE.values("ltcQuad(ltcDiffuse(), p0, p1, p2, p0, false)", &cases),
        triangles,
        "triangle",
    );

    let wall = [[1e-4, -1.0, -1.0], [1e-4, 1.0, -1.0], [1e-4, 1.0, 1.0], [1e-4, -1.0, 1.0]];
    cases = [wall, ceiling([32.0, 40.0, 50.0], 1.0 / 256.0)].map(|light| case(0.0, [1.0; 2], light)).to_vec();
    let tiny = form_factor(&cases[1].corners);
    let expression =
        format!("ltcQuad(ltcDiffuse(), p0, p1, p2, p3, true), ltcDisk(ltcDiffuse(), {ELLIPSE}, true), 0.0, 0.0");
    let values = TABLE.evaluate(&expression, &cases);
    assert_each_near(1e-3, &[values[0].x, values[0].y], [0.5; 2], "a wall that touches the point");
    assert_each_near(0.01, &[values[1].x / tiny, values[1].y / tiny], [1.0, TAU / 8.0], "a tiny far light");

    let spheres =
        "ltcSphere(ltcDiffuse(), vec3(3.0, 0.0, 4.0), 1.0), ltcSphere(ltcDiffuse(), vec3(3e4, 0.0, 4e4), 1.0) * 1e8,
                   ltcSphere(ltcDiffuse(), vec3(0.0, 0.0, -2.0), 1.9), ltcSphere(ltcDiffuse(), vec3(0.0), 0.0)";
    assert_each_near(1e-5, &TABLE.evaluate(spheres, &cases)[0].to_array(), [0.032, 0.032, 0.0, 0.0], "spheres");
    let tubes = "ltcLine(ltcDiffuse(), vec3(-1e4, 0.0, 2.0), vec3(1e4, 0.0, 2.0), 1.0), ltcLine(ltcDiffuse(), vec3(0.0, 0.0, 2.0), vec3(0.0, 0.0, 5.0), 1.0),
                 ltcLine(ltcDiffuse(), vec3(1.0), vec3(1.0), 0.1), ltcLine(ltcDiffuse(), vec3(1.0), vec3(2.0, 0.0, 1.0), 0.0)";
    assert_each_near(
        2e-3,
        &TABLE.evaluate(tubes, &cases)[0].to_array(),
        [0.5, 0.2, 0.0, 0.0],
        "tubes: endless, end-on, and of no size",
    );
}

#[test]
fn a_disk_is_the_limit_of_its_strips_for_any_lobe() {
    let base = random_cases(200);
    let sharpened = |x: f64, y: f64| changed(&base, |case| case.lobe.alpha *= DVec2::new(x, y));
    let near =
        changed(&base, |case| case.corners = case.corners.map(|it| it - (case.corners[0] + case.corners[2]) * 0.48));
    let cases = [base.clone(), sharpened(0.01, 0.01), sharpened(1.0, 0.0), sharpened(0.0, 0.0), near].concat();
    const STRIPS: usize = 128;
    let strips =
        |case: &Case| {
            let [p0, p1, p2, p3] = case.corners;
            let rim = |step: usize, side: f64| {
                let turn = DVec2::from_angle(step as f64 * TAU / 2.0 / STRIPS as f64);
                0.5 * (p0 + p2 + (p1 - p0) * turn.x + (p3 - p0) * turn.y * side)
            };
            Vec::from_iter((0..STRIPS).map(|it| Case {
                corners: [rim(it, -1.0), rim(it, 1.0), rim(it + 1, 1.0), rim(it + 1, -1.0)],
                ..*case
            }))
        };
    let strips =
        TABLE.values("ltcQuad(lobe, p0, p1, p2, p3, true)", &cases.iter().flat_map(strips).collect::<Vec<_>>());
    let sums: Vec<f64> = strips.chunks(STRIPS).map(|strips| strips.iter().sum()).collect();
    let disks = TABLE.values(&format!("ltcDisk(lobe, {ELLIPSE}, true)"), &cases);
    assert_within(0.1, &disks, &sums, "disks");
    assert_each_near(0.01, &disks, sums, "disks");
}

#[test]
fn thick_spheres_and_tubes_match_ray_casting() {
    let cases = changed(&random_cases(300), |case| {
        case.corners = case.corners.map(|it| it - (case.corners[0] + case.corners[2]) * 0.3)
    });
    let shaped = |is_tube: bool, &Case { lobe, corners: [p0, p1, p2, p3] }: &Case| {
        let (centre, radius, half) = (0.5 * (p0 + p2), 0.5 * (p3 - p0).abs().max_element(), 0.5 * (p1 - p0));
        let tube = Light::Tube { ends: [centre - half, centre + half], radius };
        ShapeCase { lobe, light: if is_tube { tube } else { Light::Sphere { centre, radius } } }
    };
    for (light, is_tube) in [(SPHERE, false), (LINE, true)] {
        let values = TABLE.values(&light.replace("LOBE", "ltcDiffuse()"), &cases);
        assert_each_near(
            5e-3,
            &values,
            diffuse_truth(&Vec::from_iter(cases.iter().map(|case| shaped(is_tube, case)))),
            light,
        );
    }
}
