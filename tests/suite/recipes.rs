//! Code from the manual, run as it stands there.

use crate::support::device::*;
use crate::support::repository;
use crate::support::tables::Table;
use glam::{DVec3, DVec4};

/// The text of a page from `first` up to `end`.
fn passage(page: &str, first: &str, end: &str) -> String {
    let text = std::fs::read_to_string(repository(&format!("docs/{page}.md"))).unwrap();
    let from = &text[text.find(first).unwrap()..];
    from[..from.find(end).unwrap()].to_owned()
}

#[test]
fn a_thin_surface_shows_the_mirrored_light_with_its_picture_the_right_way_round() {
    let recipe = passage("shaders", "vec3 turn =", "colour +=");
    let prelude = format!(
        "{EMISSION}\n#define RECIPE {}\n#define AFTER vec4 thin(vec3 view, vec2 alpha, vec3 p0, vec3 p1, vec3 p2, vec3 p3) \
         {{ RECIPE return vec4(behind.z * tint, behind.x); }}",
        recipe.replace('\n', " ")
    );
    let cases = random_cases(300);
    let under = changed(&cases, |case| case.corners = case.corners.map(|corner| corner * DVec3::new(1.0, 1.0, -1.0)));
    // Under the surface the mirrored corners face away, so the light that faces it has them the other way round.
    let reversed = |cases: &[_]| changed(cases, |case| case.corners.swap(1, 3));
    let quad = "p0, p1, p2, p3, true";
    let mirrored = format!(
        "ltcQuadQuick(view, alpha, {quad}).z * ltcQuadDiffuseColour(emission, {quad}), ltcQuadQuick(view, alpha, {quad}).x"
    );
    let flat = |values: Vec<DVec4>| Vec::from_iter(values.iter().flat_map(DVec4::to_array));
    let ours = Table::None.evaluate_after(&prelude, "thin(view, alpha, p0, p1, p2, p3)", &reversed(&under));
    assert_within(0.1, &flat(ours), &flat(Table::None.evaluate(&mirrored, &reversed(&cases))), "through paper");
}

#[test]
fn godots_recipe_undoes_its_renderers_curve_at_any_radiance() {
    let levels = [1e-4, 1e-2, 0.3, 1.0, 20.0, 5000.0];
    let cases = levels.map(|level| case(0.0, [level; 2], [[0.0; 3]; 4]));
    let prelude = passage("engines", "vec3 decoded(", "void fragment");
    let encoded = column(&Table::None.evaluate_after(&prelude, "encoded(alpha.xxx), 0.0", &cases), 0);
    let shown = |(s, level): (&f64, f64)| s * (s * (s * 0.305306011 + 0.682171111) + 0.012522878) / level;
    assert_each_near(1e-3, &Vec::from_iter(encoded.iter().zip(levels).map(shown)), [1.0; 6], "radiances");
}
