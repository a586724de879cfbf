//! The quick functions' accuracy, and the albedo that goes with them.

use crate::lights::hard_cases;
use crate::support::device::*;
use crate::support::tables::Table;
use glam::{DVec2, DVec3, DVec4};
use ltcbake::internals::{Case, Light, Lobe, ShapeCase, ShapeKind, diffuse_truth, lattice, shape_truth};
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

/// The points of a square floor under one light, seen from `eye`.
fn floor(eye: DVec3, alpha: [f64; 2], light: &dyn Fn(DVec3) -> Light) -> Vec<ShapeCase> {
    let case = |at: u32| {
        let point = DVec3::new(f64::from(at % 24) / 6.0 - 1.9, f64::from(at / 24) / 6.0 - 1.9, 0.0);
        ShapeCase { lobe: Lobe { view: (eye - point).normalize(), alpha: alpha.into() }, light: light(point) }
    };
    (0..24 * 24).map(case).collect()
}

#[test]
fn a_rough_floor_is_right_under_large_near_lights() {
    let eye = DVec3::new(0.0, -5.0, 1.8);
    let upright = |point: DVec3| {
        let corners = [[-1.0, 2.0, 0.4], [1.0, 2.0, 0.4], [1.0, 2.0, 1.6], [-1.0, 2.0, 1.6]];
        case(0.0, [1.0; 2], corners.map(|corner| (DVec3::from(corner) - point).into())).shaped().light
    };
    let tube = |point: DVec3| Light::Tube { ends: [-1.0, 1.0].map(|x| DVec3::new(x, 2.0, 1.0) - point), radius: 0.15 };
    for (kind, cases, percent) in [
        (ShapeKind::Quad, floor(eye, [0.9, 0.6], &upright), 2.0),
        (ShapeKind::Tube, floor(eye, [0.9, 0.6], &tube), 3.0),
    ] {
        let values = TABLE.values(&format!("{}.x", kind.quick_call()), &cases);
        assert_within(percent, &values, &column(&shape_truth(&cases), 0), kind.name());
    }
}

/// Each light passes from the lap to the short way, and the precise functions know neither.
#[test]
fn no_step_shows_as_a_light_shrinks() {
    const STEPS: usize = 600;
    let base = Vec::from_iter(random_cases(120).into_iter().filter(|case| case.lobe.alpha.min_element() > 0.03));
    let shrunk = |case: &Case, step: usize| {
        let (centre, size) = (0.5 * (case.corners[0] + case.corners[2]), 0.1_f64.powf(step as f64 / STEPS as f64));
        Case { corners: case.corners.map(|corner| centre + (corner - centre) * size), ..*case }
    };
    let cases = Vec::from_iter(base.iter().flat_map(|case| (0..STEPS).map(|step| shrunk(case, step))));
    // Round outlines are followed in segments, and each new one turns the lap's own error a little.
    for (shape, light, percent) in [
        ("Quad", "p0, p1, p2, p3, false".to_owned(), 0.3),
        ("Quad", "p0, p1, p2, p2, false".into(), 0.3),
        ("Polygon", format!("{HEXAGON}, false"), 0.3),
        ("Disk", format!("{ELLIPSE}, false"), 0.8),
        ("Sphere", "0.5 * (p0 + p2), 0.4 * distance(p0, p3)".into(), 0.8),
        ("Line", "0.5 * (p0 + p3), 0.5 * (p1 + p2), 0.1 * distance(p0, p3)".into(), 0.8),
    ] {
        let both = format!("ltc{shape}Quick(view, alpha, {light}).xx, ltc{shape}Precise(view, alpha, {light})");
        let values = TABLE.evaluate(&both, &cases);
        let seen = Vec::from_iter(values.chunks(STEPS).filter(|path| path.iter().all(|value| value.z > 1e-4)));
        let steps =
            seen.iter().flat_map(|path| path.windows(2)).map(|pair| pair[0].x / pair[0].z - pair[1].x / pair[1].z);
        assert_each_near(percent / 100.0, &Vec::from_iter(steps), repeat(0.0), &format!("{shape}({light})"));
    }
}
