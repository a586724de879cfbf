//! The include's helpers for frames and materials.

use crate::support::device::{assert_each_near, assert_within, case, changed, random_cases};
use crate::support::tables::Table;
use glam::{DMat3, DVec3};
use ltcbake::internals::{error_percent, ground_truth};

#[test]
fn each_convention_gives_its_alphas() {
    let inputs = [[0.5, 0.0], [0.5, 0.5], [1.0, 1.0], [0.0, 0.0]].map(|input| case(0.0, input, [[0.0; 3]; 4]));
    let conventions = [
        ("Gltf", [0.25, 0.25, 0.4375, 0.25, 1.0, 1.0]),
        ("OpenPbr", [0.25, 0.25, 0.316228, 0.158114, std::f64::consts::SQRT_2, 0.0]),
        ("Disney", [0.25, 0.25, 0.337100, 0.185405, 3.162278, 0.316228]),
        ("Filament", [0.25, 0.25, 0.375, 0.125, 2.0, 0.0]),
    ];
    for (name, expected) in conventions {
        let alphas = Table::Compact.evaluate(&format!("ltcAlpha{name}(alpha.x, alpha.y), 0.0, 0.0"), &inputs);
        assert_each_near(
            1e-5,
            &Vec::from_iter(alphas.iter().flat_map(|it| [it.x, it.y])),
            expected.into_iter().chain([0.0; 2]),
            name,
        );
    }
}

/// The frames for the normal p0, the tangent p1 and the rotation alpha.x.
fn frames(cases: &[ltcbake::internals::Case]) -> Vec<DMat3> {
    let [x, y, z] = [0, 1, 2]
        .map(|column| Table::Compact.evaluate(&format!("ltcWorldToTangent(p0, p1, alpha.x)[{column}], 0.0"), cases));
    (0..cases.len()).map(|it| DMat3::from_cols(x[it].truncate(), y[it].truncate(), z[it].truncate())).collect()
}

#[test]
fn the_frame_follows_the_tangent_and_turns_counter_clockwise() {
    let cases = random_cases(100);
    for (frame, case) in frames(&cases).iter().zip(&cases) {
        let [normal, tangent, ..] = case.corners;
        let turned =
            DMat3::from_axis_angle(normal.normalize(), case.lobe.alpha.x) * tangent.reject_from(normal).normalize();
        // Vulkan allows sin and cos an error of 5e-4.
        assert!((*frame * turned).abs_diff_eq(DVec3::X, 1e-3), "{case:?}");
    }
}

#[test]
fn a_useless_tangent_still_gives_a_frame() {
    let axes =
        [DVec3::X, DVec3::Y, DVec3::Z].map(|axis| changed(&random_cases(1), |case| case.corners[0] = axis)).concat();
    let normals = [random_cases(50), axes].concat();
    let cases = [0.0, 1.0, -3.0, 1e-30, 1e30]
        .map(|factor| changed(&normals, |case| case.corners[1] = case.corners[0] * factor))
        .concat();
    for (frame, case) in frames(&cases).iter().zip(&cases) {
        assert!(
            (*frame * frame.transpose()).abs_diff_eq(DMat3::IDENTITY, 1e-5) && frame.determinant() > 0.0,
            "{case:?}"
        );
        assert!((*frame * case.corners[0].normalize()).abs_diff_eq(DVec3::Z, 1e-5), "{case:?}");
    }
}

#[test]
fn mirrored_uvs_turn_the_other_way_and_keep_one_sided_lights() {
    // The tangent of a mirrored patch, turned by 0.6 towards its bitangent -y, is the x of the cases' own frame.
    let cases = random_cases(300);
    let to_world = DMat3::from_rotation_z(-0.6);
    let world = changed(&cases, |case| {
        (case.lobe.view, case.corners) = (to_world * case.lobe.view, case.corners.map(|corner| to_world * corner));
    });
    let shade = |sign: f64| {
        let frame = format!("#define F ltcWorldToTangentSigned(vec3(0, 0, 1), vec4(1, 0, 0, {sign}), 0.6) *");
        let light = "ltcQuadPrecise(F view, alpha, F p0, F p1, F p2, F p3, false).x";
        Vec::from_iter(Table::Compact.evaluate_after(&frame, light, &world).iter().map(|value| value.x))
    };
    let truth = Vec::from_iter(ground_truth(&cases).iter().map(|truth| truth.x));
    assert_within(0.4, &shade(-1.0), &truth, "mirrored");
    assert!(error_percent(shade(1.0).into_iter().zip(truth)) > 20.0, "the sign must matter");
}
