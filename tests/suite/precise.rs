//! The precise functions: accuracy and the quality define. Also what the quick ones must do alike: tiny lights, and
//! continuity.

use crate::support::device::*;
use crate::support::tables::Table;
use glam::{DMat3, DVec2, DVec3};
use ltcbake::internals::{
    Case, Lobe, ShapeCase, ShapeKind, diffuse_truth, error_percent, ground_truth, lattice, shape_truth,
};

const TABLE: Table = Table::Compact;
const QUAD: &str = "ltcQuadPrecise(view, alpha, p0, p1, p2, p3, false)";
const QUICK: &str = "ltcQuadQuick(view, alpha, p0, p1, p2, p3, false)";

#[test]
fn both_integrals_are_right_for_alphas_up_to_4() {
    let cases = [random_cases(1500), Case::draw(8, 1500, 4.0, false)].concat();
    let truth = ground_truth(&cases);
    let polygon = format!("ltcPolygonPrecise(view, alpha, {HEXAGON}, false)");
    let values = TABLE.evaluate(&format!("{QUAD}, {polygon}"), &cases);
    for (channel, percent) in [0.4, 2.5, 0.4, 2.5].into_iter().enumerate() {
        let (ours, truth) = (
            Vec::from_iter(values.iter().map(|it| it[channel])),
            Vec::from_iter(truth.iter().map(|it| it[channel % 2])),
        );
        assert_within(percent, &ours, &truth, &format!("channel {channel}"));
        assert_each_near(0.03, &ours, truth, &format!("channel {channel}"));
    }
}

#[test]
fn every_shape_gives_the_three_integrals_that_the_other_tiers_do() {
    for kind in ShapeKind::ALL {
        let cases = ShapeCase::draw(7, 300, kind, false);
        let (call, truth) = (kind.quick_call().replace("Quick", "PreciseIntegrals"), shape_truth(&cases));
        let values = TABLE.evaluate(&format!("{call}, 0.0"), &cases);
        let truths = [(0.4, column(&truth, 0)), (2.5, column(&truth, 1)), (0.2, diffuse_truth(&cases))];
        for (at, (percent, truth)) in truths.into_iter().enumerate() {
            assert_within(percent, &column(&values, at), &truth, &format!("{call}[{at}]"));
        }
    }
}

#[test]
fn a_tiny_far_light_gives_the_brdf_times_its_solid_angle() {
    let cases = changed(&random_cases(300), |case| {
        case.lobe.alpha += 0.1;
        case.corners = facing(((case.corners[0] + case.corners[2]).normalize() + DVec3::Z * 0.1).normalize(), 2e-4);
    });
    let expected = |case: &Case| case.lobe.scatter((case.corners[0] + case.corners[2]).normalize()).value * 16e-8;
    let expected = Vec::from_iter(cases.iter().map(expected));
    for light in [QUAD, QUICK] {
        assert_within(1.0, &TABLE.values(&format!("{light}.x"), &cases), &expected, light);
    }
}

#[test]
fn a_wall_that_touches_the_point_covers_half_of_a_symmetric_lobe() {
    let wall = [[-1.0, 1e-5, -1.0], [1.0, 1e-5, -1.0], [1.0, 1e-5, 1.0], [-1.0, 1e-5, 1.0]];
    let cases =
        [(0.0, [0.3, 0.3]), (50.0, [0.1, 0.6]), (80.0, [0.8, 0.05])].map(|(theta, alpha)| case(theta, alpha, wall));
    let halves = cases.map(|case| 0.5 * case.lobe.albedo(&lattice(8192, DVec2::splat(0.5))).x);
    assert_each_near(0.01, &TABLE.values(&format!("{QUAD}.x"), &cases), halves, "walls");
}

#[test]
fn the_quality_can_be_a_specialisation_constant() {
    let constant = "layout(constant_id = 0) const int quality = 4;\n#define LTC_PRECISE_QUALITY quality";
    let [specialised, defined] = [constant, "#define LTC_PRECISE_QUALITY 4"]
        .map(|prelude| column(&TABLE.evaluate_after(prelude, &format!("{QUAD}.x"), &random_cases(200)), 0));
    assert_within(0.001, &specialised, &defined, "quality 4");
}

#[test]
fn the_quality_define_buys_accuracy() {
    let cases = random_cases(2000);
    let truth = ground_truth(&cases);
    let errors = [1, 2, 4].map(|quality| {
        let values =
            TABLE.evaluate_after(&format!("#define LTC_PRECISE_QUALITY {quality}"), &format!("{QUAD}.x"), &cases);
        error_percent(values.iter().zip(&truth).map(|(value, truth)| (value.x, truth.x)))
    });
    assert!(errors[0] < 1.0 && errors[1] < 0.6 * errors[0] && errors[2] < 0.8 * errors[1], "{errors:?}");
}

/// A jump stays as large however fine the steps are, and shows in the second difference. These steps are fine enough
/// that a smooth curve's is far smaller than the method's error, which is what a popping segment would jump by.
#[test]
fn the_result_is_continuous_as_the_light_or_the_view_moves() {
    const STEPS: usize = 20_000;
    let turned = |case: &Case, by: DMat3| Case { corners: case.corners.map(|it| by * it), ..*case };
    type Sweep<'a> = &'a dyn Fn(&Case, f64) -> Case;
    let sweeps: [Sweep; 4] = [
        &|case, t| turned(case, DMat3::from_rotation_x(1.2 * (t - 0.5))),
        &|case, t| Case {
            corners: case.corners.map(|it| it + (it - 0.5 * (case.corners[0] + case.corners[2])) * 4.0 * t),
            ..*case
        },
        &|case, t| Case { lobe: Lobe { view: DMat3::from_rotation_z(1.6 * t) * case.lobe.view, ..case.lobe }, ..*case },
        &|case, t| Case { lobe: Lobe::new(1.5 * t, 0.7, case.lobe.alpha), ..*case },
    ];
    let base = random_cases(400);
    let bright = base
        .iter()
        .zip(ground_truth(&base))
        .filter(|(case, truth)| truth.x > 0.1 && case.lobe.alpha.min_element() > 0.03);
    let paths: Vec<(&Case, Sweep)> = bright.take(8).flat_map(|(case, _)| sweeps.map(|sweep| (case, sweep))).collect();
    assert_eq!(paths.len(), 32);
    let kinks = |values: &[f64]| Vec::from_iter(values.windows(3).map(|it| (it[0] - 2.0 * it[1] + it[2]).abs()));
    let at = |path: usize, step: f64| paths[path].1(paths[path].0, step / STEPS as f64);
    let cases = Vec::from_iter((0..32 * STEPS).map(|index| at(index / STEPS, (index % STEPS) as f64)));
    let disk = |tier: &str| (format!("ltcDisk{tier}(view, alpha, {ELLIPSE}, false).x"), 4);
    for (light, count) in [(format!("{QUAD}.x"), 32), (format!("{QUICK}.x"), 32), disk("Precise"), disk("Quick")] {
        let values = TABLE.values(&light, &cases[..count * STEPS]);
        for (path, kinks_on_path) in values.chunks(STEPS).map(kinks).enumerate() {
            // Where a segment appears the slope changes. Unlike a jump, that shrinks with the step.
            for (step, _) in kinks_on_path.iter().enumerate().filter(|(_, kink)| **kink >= 5e-5) {
                let closer =
                    Vec::from_iter((0..=12).map(|quarter| at(path, step as f64 + f64::from(quarter - 2) / 4.0)));
                let kink = kinks(&TABLE.values(&light, &closer)).into_iter().fold(0.0, f64::max);
                assert!(kink < 5e-5, "{light}, path {path}: {kink}");
            }
        }
    }
}
