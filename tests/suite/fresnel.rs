//! The Integrals functions, and the non-metals that need them.

use crate::support::device::*;
use crate::support::tables::Table;
use glam::{DVec3, DVec4};
use ltcbake::internals::{ShapeCase, ShapeKind, shape_truth};

#[test]
fn every_shape_is_right_on_plastic_and_agrees_with_its_shares() {
    let plastic = |plain: f64, schlick: f64| 0.04 * plain + 0.96 * schlick;
    for kind in ShapeKind::ALL {
        let cases = ShapeCase::draw(5, 600, kind, false);
        let integrals = Table::Dual.evaluate(&format!("{}, 0.0", kind.integrals_call()), &cases);
        let (share, diffuse) = (kind.share_call("lobe"), kind.share_call("ltcDiffuse()"));
        let shares = Table::Dual.evaluate(&format!("{share} * lobe.albedo, {diffuse}, 0.0, 0.0"), &cases);
        assert_within(0.01, &column(&integrals, 0), &column(&shares, 0), kind.name());
        assert_within(0.01, &column(&integrals, 2), &column(&shares, 1), kind.name());
        assert!(integrals.iter().all(|it| (0.0..=it.x).contains(&it.y)), "{kind:?}");

        // The lobe's mean Fresnel is over 15 % off on each of these sets.
        let truth = Vec::from_iter(shape_truth(&cases).iter().map(|it| plastic(it.x, it.y)));
        assert_within(8.0, &Vec::from_iter(integrals.iter().map(|it| plastic(it.x, it.y))), &truth, kind.name());
    }
}

#[test]
fn a_light_that_fills_the_sky_gives_the_lobes_albedos_in_every_layout() {
    let sky = changed(&random_cases(300), |case| case.corners = ceiling([0.0, 0.0, 1.0], 1e5).map(DVec3::from));
    let miss = |call: &str| format!("length({call} - vec3(lobe.albedo, lobe.schlickAlbedo, 1.0))");
    let quad = miss("ltcQuadIntegrals(lobe, view, p0, p1, p2, p3, false)");
    let others = [
        format!("ltcPolygonIntegrals(lobe, view, {HEXAGON}, false)"),
        "ltcSphereIntegrals(lobe, view, vec3(0.0), 1.0)".into(),
        "ltcLineIntegrals(lobe, view, p0, -p0, 1.0)".into(),
    ];
    let all = format!("{quad}, {}", others.map(|call| miss(&call)).join(", "));
    for (table, expression) in [(Table::Dual, &all), (Table::Paper, &quad), (Table::Isotropic, &quad)] {
        let misses = table.evaluate(expression, &sky);
        assert!(misses.iter().all(|miss| miss.cmplt(DVec4::splat(3e-3)).all()), "{table:?}");
    }
}

#[test]
fn a_pictures_colour_times_the_share_is_the_textured_share() {
    let light = "p0, p1, p2, p3, false";
    let expression = format!(
        "ltcQuadColour(lobe, emission, {light}).x * ltcQuad(lobe, {light}), \
         ltcQuadTextured(lobe, emission, {light}).x, 0.0, 0.0"
    );
    let values = Table::Dual.evaluate(&expression, &random_cases(300));
    assert_within(0.01, &column(&values, 0), &column(&values, 1), "colour");
}
