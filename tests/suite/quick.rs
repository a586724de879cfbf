//! The quick functions' accuracy, and the albedo that goes with them.

use crate::lights::hard_cases;
use crate::support::device::*;
use crate::support::tables::Table;
use glam::{DVec2, DVec4};
use ltcbake::internals::{Case, ShapeCase, ShapeKind, diffuse_truth, lattice, shape_truth};
use std::iter::repeat;

const TABLE: Table = Table::Compact;

fn plastic(integrals: DVec2) -> f64 {
    0.04 * integrals.x + 0.96 * integrals.y
}

#[test]
fn every_shape_is_right_on_metal_on_plastic_and_on_paper() {
    for kind in ShapeKind::ALL {
        let cases = ShapeCase::draw(5, 600, kind, false);
        let (values, truth) = (TABLE.evaluate(&format!("{}, 0.0", kind.quick_call()), &cases), shape_truth(&cases));
        for (material, percent) in [((|it| it.x) as fn(DVec2) -> f64, 1.2), (plastic, 4.0)] {
            let ours = Vec::from_iter(values.iter().map(|it| material(DVec2::new(it.x, it.y))));
            let truth = Vec::from_iter(truth.iter().map(|it| material(DVec2::new(it.x, it.y))));
            assert_within(percent, &ours, &truth, kind.name());
        }
        assert_within(0.3, &Vec::from_iter(values.iter().map(|it| it.z)), &diffuse_truth(&cases), kind.name());
    }
}

/// The limits are those that the include and the manual state.
#[test]
fn the_albedo_is_near_the_integral() {
    let points = lattice(2048, DVec2::splat(0.5));
    for (alpha_max, percent, largest) in [(1.0, 0.8, 0.04), (4.0, 3.5, 0.07)] {
        let cases = Case::draw(9, 1500, alpha_max, false);
        let thin = changed(&cases[..300], |case| case.lobe.alpha.y *= 1e-3);
        let grazing = changed(&cases[..300], |case| case.lobe.view = case.lobe.view.with_z(0.01).normalize());
        let cases = [cases, thin, grazing].concat();
        let truth = Vec::from_iter(cases.iter().map(|case| case.lobe.albedo(&points).x));
        let values = TABLE.values("ltcAlbedo(view, alpha)", &cases);
        assert_within(percent, &values, &truth, "albedo");
        assert_each_near(largest, &values, truth, "albedo");
    }
}

#[test]
fn the_albedo_restores_white_metal_whatever_the_input() {
    let expression = "ltcAlbedo(view, alpha) * ltcMultipleScatteringQuick(view, alpha, vec3(1.0)).x,
                      ltcMultipleScatteringQuick(view, alpha, vec3(0.0))";
    let values = Vec::from_iter(TABLE.evaluate(expression, &hard_cases()).iter().flat_map(DVec4::to_array));
    assert_each_near(1e-5, &values, repeat(1.0), "white and black");
}

#[test]
fn hard_inputs_give_three_values_in_range() {
    let cases = hard_cases();
    let quad = "p0, p1, p2, p3, true";
    let lights = [
        format!("ltcQuadQuick(view, alpha, {quad})"),
        format!("ltcPolygonQuick(view, alpha, {HEXAGON}, true)"),
        format!("ltcDiskQuick(view, alpha, {ELLIPSE}, true)"),
        "ltcSphereQuick(view, alpha, p0, p1.z)".into(),
        "ltcLineQuick(view, alpha, p0, p1, p2.z)".into(),
        format!("ltcQuadColourQuick(view, alpha, emission, {quad})"),
        format!("ltcQuadDiffuseColour(emission, {quad})"),
    ];
    for light in lights {
        let values = TABLE.evaluate(&format!("{light}, ltcAlbedo(view, alpha)"), &cases);
        assert_each_near(0.5001, &Vec::from_iter(values.iter().flat_map(DVec4::to_array)), repeat(0.5), &light);
    }
}
