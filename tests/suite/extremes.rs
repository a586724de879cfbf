//! Huge, touching, flush and concave lights, grazing views and thin lobes.

use crate::support::device::*;
use crate::support::tables::Table;
use glam::{DMat3, DQuat, DVec2, DVec3, DVec4};
use ltcbake::internals::{Case, Light, Lobe, ShapeCase, ShapeKind, diffuse_truth, shape_truth};
use std::iter::repeat;

const TABLE: Table = Table::Compact;
const PRECISE: &str = "ltcQuadPrecise(view, alpha, p0, p1, p2, p3, true).x";
const QUICK: &str = "ltcQuadQuick(view, alpha, p0, p1, p2, p3, true).x";

fn seen_from(theta: f64, phi: f64, alpha: [f64; 2]) -> Lobe {
    Lobe::new(theta.to_radians(), phi.to_radians(), alpha.into())
}

/// A window over a polished floor, the same over a mirror, a huge light on a thin lobe, and an endless ceiling.
fn hard_quads() -> [Case; 4] {
    let thin = Lobe { view: DVec3::new(0.8752, -0.342, 0.342).normalize(), alpha: DVec2::new(0.002, 0.4) };
    [
        (
            seen_from(88.0, 60.0, [0.04, 0.0025]),
            [[-0.768, -5.33, -2.0], [-4.232, -3.33, -2.0], [-4.232, -3.33, 2.0], [-0.768, -5.33, 2.0]],
        ),
        (seen_from(89.7, 10.0, [0.001; 2]), [[-2.0, -2.0, 0.0], [-2.0, 2.0, 0.0], [-2.0, 2.0, 3.0], [-2.0, -2.0, 3.0]]),
        (thin, [[-65.04, 12.18, -88.81], [72.99, 145.47, 253.5], [120.85, 74.38, 261.88], [-17.18, -58.91, -80.43]]),
        (seen_from(45.0, 30.0, [1.0, 0.01]), ceiling([0.0, 0.0, 1.0], 1e4)),
    ]
    .map(|(lobe, corners)| Case { lobe, corners: corners.map(DVec3::from) })
}

#[test]
fn quads_hold_at_grazing_views_and_under_huge_lights() {
    for (light, tolerance) in [(PRECISE, 0.01), (QUICK, 0.06)] {
        assert_each_near(tolerance, &TABLE.values(light, &hard_quads()), [0.875, 0.978, 0.852, 0.5815], light);
    }
}

#[test]
fn sweeps_across_the_hard_quads_show_no_jump() {
    const STEPS: usize = 8000;
    let turned = |case: &Case, by: DMat3| Case { corners: case.corners.map(|it| by * it), ..*case };
    let viewed = |case: &Case, by: DMat3| Case { lobe: Lobe { view: by * case.lobe.view, ..case.lobe }, ..*case };
    let sweeps = |case: &Case, t: f64| {
        let lower = case.lobe.view.cross(DVec3::Z).normalize();
        [
            viewed(case, DMat3::from_axis_angle(lower, 0.05 * t - 0.003)),
            viewed(case, DMat3::from_rotation_z(0.4 * (t - 0.5))),
            turned(case, DMat3::from_rotation_z(0.4 * (t - 0.5))),
            turned(case, DMat3::from_axis_angle(lower, 0.004 * (t - 0.5))),
        ]
    };
    for (number, case) in hard_quads()[..3].iter().enumerate() {
        let steps: Vec<[Case; 4]> = (0..STEPS).map(|step| sweeps(case, step as f64 / STEPS as f64)).collect();
        let cases: Vec<Case> = (0..4).flat_map(|sweep| steps.iter().map(move |step| step[sweep])).collect();
        let values = TABLE.evaluate(&format!("{PRECISE}, {QUICK}, 0.0, 0.0"), &cases);
        for (sweep, values) in values.chunks(STEPS).enumerate() {
            // A jump shows in the second difference at its own size. The first limit is half a level of 255. The
            // second allows for the quick tier's rounding in the mirror, which is seen from 89.85 degrees.
            let kink = values.windows(3).map(|it| (it[0] - 2.0 * it[1] + it[2]).abs()).fold(DVec4::ZERO, DVec4::max);
            assert!(kink.x < 2e-3 && kink.y < [2e-3, 0.01, 2e-3][number], "quad {number}, sweep {sweep}: {kink}");
        }
    }
}

#[test]
fn every_shape_is_right_on_extreme_cases() {
    for kind in ShapeKind::ALL {
        let cases = ShapeCase::draw(3, 600, kind, true);
        let expression =
            format!("{}.x, {}, {}.xz", kind.precise_call(), kind.share_call("ltcDiffuse()"), kind.quick_call());
        let values = TABLE.evaluate(&expression, &cases);
        let [precise, diffuse, quick, quick_diffuse] =
            [0, 1, 2, 3].map(|channel| Vec::from_iter(values.iter().map(|value| value[channel])));
        let truth = Vec::from_iter(shape_truth(&cases).iter().map(|truth| truth.x));
        for (values, percent, largest) in [(precise, 0.8, 0.2), (quick, 3.5, 0.3)] {
            assert_within(percent, &values, &truth, kind.name());
            assert_each_near(largest, &values, truth.clone(), kind.name());
        }
        let truth = diffuse_truth(&cases);
        assert_each_near(0.005, &[diffuse, quick_diffuse].concat(), truth.repeat(2), kind.name());
    }
}

/// Rectangles and thin strips at any tilt, `gap` half lengths from the point, which lies over their inside.
fn panels(gap: f64) -> Vec<Case> {
    let mut random = fastrand::Rng::with_seed(2);
    let mut cases = random_cases(2000);
    for (number, case) in cases.iter_mut().enumerate() {
        let [a, b, c, d] = [(); 4].map(|()| random.f64() - 0.5);
        // One in three lies level with the surface, as a light set into the lit wall does.
        let tilt = if number % 3 == 0 { 1e-7 } else { 1.0 };
        let turn = DQuat::from_xyzw(a * tilt, b * tilt, c, d).normalize();
        let width = [1.0, 0.01][number % 2];
        case.corners = ceiling([a, b, gap], 1.0).map(|[x, y, z]| turn * DVec3::new(x, y * width, z));
    }
    cases
}

#[test]
fn a_flush_panel_gives_no_light_and_a_close_one_keeps_its_own() {
    let shapes = [("Quad", "p0, p1, p2, p3"), ("Polygon", HEXAGON), ("Disk", ELLIPSE)];
    let (flush, close) = (panels(0.0), panels(1e-5));
    // So close, a panel fills its half of space.
    let half_space = |Case { corners: [p0, p1, _, p3], .. }: &Case| 0.5 - 0.5 * (p1 - p0).cross(p3 - p0).normalize().z;
    for (shape, light) in shapes {
        let expression = format!(
            "ltc{shape}(ltcDiffuse(), {light}, true), ltc{shape}(lobe, {light}, true), \
             ltc{shape}Precise(view, alpha, {light}, true).x, length(ltc{shape}Quick(view, alpha, {light}, true))"
        );
        let values = TABLE.evaluate(&expression, &[&flush[..], &close].concat());
        let (dark, lit) = values.split_at(flush.len());
        assert_each_near(0.0, &Vec::from_iter(dark.iter().map(|it| it.max_element())), repeat(0.0), shape);
        assert_each_near(0.01, &Vec::from_iter(lit.iter().map(|it| it.x)), close.iter().map(half_space), shape);
    }
}

#[test]
fn a_concave_light_may_cross_the_horizon_four_times() {
    let arch = [(-1.5, -1.0), (1.5, -1.0), (1.5, 2.0), (0.5, 2.0), (0.5, -0.5), (-0.5, -0.5), (-0.5, 2.0), (-1.5, 2.0)];
    let from_corner = |first: usize| {
        let corners = arch.iter().cycle().skip(first).take(8).map(|&(y, z)| DVec3::new(-2.0, y, z));
        ShapeCase { lobe: seen_from(60.0, 10.0, [0.5, 0.2]), light: Light::Polygon(corners.collect()) }
    };
    let cases: Vec<ShapeCase> = (0..8).map(from_corner).collect();
    let prong =
        |y: f64| format!("vec3(-2, {y}, -1), vec3(-2, {y} + 1, -1), vec3(-2, {y} + 1, 2), vec3(-2, {y}, 2), true");
    let expression = format!(
        "ltcPolygon(ltcDiffuse(), corners, count, true), ltcPolygonPrecise(view, alpha, corners, count, true).x, \
         ltcPolygon(lobe, corners, count, true), ltcQuad(lobe, {}) + ltcQuad(lobe, {})",
        prong(-1.5),
        prong(0.5)
    );
    let truth = shape_truth(&cases[..1])[0].x;
    for value in TABLE.evaluate("ltcPolygonQuick(view, alpha, corners, count, true), 0.0", &cases) {
        // The middle of this light, where shadowing is taken, lies between its prongs.
        assert!((value.x - truth).abs() < 0.008 && (value.z - 0.0565).abs() < 5e-4, "the arch, quickly: {value}");
    }
    for value in TABLE.evaluate(&expression, &cases) {
        assert_each_near(5e-4, &value.to_array()[..3], [0.0565, truth, value.w], "the arch");
    }
}

#[test]
fn a_tube_that_all_but_touches_the_point_is_steady() {
    const VIEWS: usize = 64;
    let tube = |number: usize| {
        let turn = DQuat::from_euler(glam::EulerRot::ZXY, number as f64, 0.37 * number as f64, 0.2 * number as f64);
        Light::Tube { ends: [-20.0, 20.0].map(|x| turn * DVec3::new(x, 0.0, 1.0)), radius: 0.99999 }
    };
    let case = |index: usize| {
        let (number, step) = (index / VIEWS, (index % VIEWS) as f64);
        let alpha = [[0.3, 0.05], [0.01, 0.5], [0.002, 0.002]][number % 3];
        ShapeCase { lobe: seen_from(2.0 * number as f64 + 2e-5 * step, 30.0, alpha), light: tube(number) }
    };
    let cases: Vec<ShapeCase> = (0..42 * VIEWS).map(case).collect();
    let kind = ShapeKind::Tube;
    let tiers = format!("{} * lobe.albedo, {}, {}.x", kind.share_call("lobe"), kind.precise_call(), kind.quick_call());
    let values = TABLE.evaluate(&tiers, &cases);
    let truth = shape_truth(&Vec::from_iter(cases.iter().step_by(VIEWS).cloned()));
    for (values, truth) in values.chunks(VIEWS).zip(truth) {
        assert!(values.iter().all(|value| value.abs_diff_eq(values[0], 2e-3)), "{values:?}");
        let misses = (values[0] - truth.x).abs();
        assert!(misses.x < 0.1 && misses.y < 0.02 && misses.w < 0.1, "{} {truth}", values[0]);
    }
}
