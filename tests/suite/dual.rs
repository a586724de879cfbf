//! The dual layout and the tails with every other option.

use crate::support::device::{assert_each_near, assert_within, case, changed, random_cases, with_shading};
use crate::support::sandbox::{Sandbox, TINY};
use crate::support::tables::Table;
use glam::DVec2;
use ltcbake::internals::{Baked, Case, Probe, ground_truth, screen_errors};

const SHADE: &str = "ltcQuad(lobe, p0, p1, p2, p3, false) * lobe.albedo";

/// The error in levels of a config's table.
fn screen_error(config: &str, cases: &[Case], truth: &[DVec2]) -> f64 {
    let baked = Baked::open(&Sandbox::baked(config).path("out")).unwrap();
    let values = with_shading(&baked, |shading| Probe::new(shading, "", SHADE)?.run(cases)).unwrap();
    let lit = |at: usize| (values[at].x * cases[at].exposure(), truth[at].x * cases[at].exposure());
    screen_errors((0..cases.len()).map(lit)).0
}

#[test]
#[ignore = "slow"]
fn tails_help_every_layout_and_two_lobes_help_at_every_size() {
    let size = |[theta, phi, alpha, ratio]: [u32; 4]| {
        format!("table.resolution = {{ theta = {theta}, phi = {phi}, alpha = {alpha}, ratio = {ratio} }}")
    };
    let cases = random_cases(1500);
    let truth = ground_truth(&cases);
    let error = |config: &str| screen_error(config, &cases, &truth);
    for table in [size([2, 2, 2, 2]), size([5, 3, 4, 6]) + "\ntable.alpha_max = 4\noutput.precision = 'float'"] {
        let [compact, dual] = ["compact", "dual"].map(|layout| {
            [false, true].map(|tails| error(&format!("{table}\ntable.layout = '{layout}'\nshader.tails = {tails}")))
        });
        assert!(compact[1] < 0.8 * compact[0] && dual[1] < 0.8 * dual[0], "{table}: {compact:?}, {dual:?}");
        assert!(dual[0] < compact[0] && dual[1] < 0.8 * compact[1], "{table}: {compact:?}, {dual:?}");
    }
    let isotropic = Case::draw(3, 1500, 1.0, true);
    let truth = ground_truth(&isotropic);
    for table in [
        size([4, 4, 6, 3]) + "\ntable.layout = 'paper'",
        "table = { layout = 'isotropic', resolution = { theta = 12, alpha = 12 } }".into(),
    ] {
        let [without, with] =
            [false, true].map(|tails| screen_error(&format!("{table}\nshader.tails = {tails}"), &isotropic, &truth));
        assert!(with < 0.7 * without, "{table}: {with} against {without}");
    }
}

#[test]
fn two_dual_bakes_write_the_same_bytes_in_every_container() {
    let config = format!("{TINY}table.layout = 'dual'\noutput.containers = ['dds', 'c', 'npy']");
    let [first, second] = [(); 2].map(|()| Sandbox::baked(&config));
    assert_eq!((first.contents().len(), first.contents()), (6, second.contents()));
    first.write("ltc.toml", format!("{config}\nshader.tails = false"));
    first.bake().exits(0, &["baked"]);
    assert!(
        !first.text("out/ltc_aniso.glsl").contains("LtcTail") && second.text("out/ltc_aniso.glsl").contains("LtcTail")
    );
}

#[test]
fn only_the_dual_layout_is_refined() {
    Sandbox::new("fit.refine_steps = 10").bake().exits(2, &["fit.refine_steps: allowed only with layout = \"dual\""]);
}

#[test]
fn without_tails_a_released_layouts_lobe_has_its_four_members() {
    let members = "ltcQuad(LtcLobe(mat3(1.0), 1.0, 1.0, 0.0), p0, p1, p2, p3, false)";
    let cases = random_cases(50);
    let diffuse = Table::Compact.values("ltcQuad(ltcDiffuse(), p0, p1, p2, p3, false)", &cases);
    assert_each_near(1e-6, &Table::Compact.values(members, &cases), diffuse.clone(), "a lobe built by hand");
    assert_each_near(
        1e-6,
        &Table::Dual.values("ltcQuad(ltcDiffuse(), p0, p1, p2, p3, false)", &cases),
        diffuse,
        "diffuse has no tail",
    );
}

#[test]
fn the_lookups_steps_give_the_same_lobe_as_the_whole() {
    let steps = "ltcQuad(ltcInvert(ltcUnfold(ltcFetch(TABLES, ltcFold(view, alpha)), ltcFold(view, alpha))), p0, p1, p2, p3, false) * lobe.albedo";
    let cases = random_cases(200);
    assert_within(1e-3, &Table::Dual.values(steps, &cases), &Table::Dual.values(SHADE, &cases), "steps");
}

/// One evaluation in the middle of a long light knows nothing of a highlight at its end.
#[test]
fn a_tail_does_not_dim_the_end_of_a_thin_light_in_a_mirror() {
    let strip = |length: f64| {
        case(0.0, [0.0; 2], [[-0.01, -0.005, 1.0], [-0.01, 0.005, 1.0], [length, 0.005, 1.0], [length, -0.005, 1.0]])
    };
    let cases = [0.05, 0.2, 0.5, 1.0].map(strip);
    let cases = [cases.to_vec(), changed(&cases, |case| case.lobe.alpha = DVec2::new(2e-4, 1e-4))].concat();
    for table in [Table::Dual, Table::CompactTails] {
        assert_each_near(0.02, &table.values(SHADE, &cases), std::iter::repeat(1.0), &format!("{table:?}"));
    }
}
