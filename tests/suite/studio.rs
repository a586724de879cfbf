//! Textured lights, barn doors and multiple scattering.

use crate::lights::hard_cases;
use crate::support::device::*;
use crate::support::golden::{assert_golden, read_png};
use crate::support::sandbox::{NO_DRIVER, Sandbox};
use crate::support::tables::Table;
use crate::support::{output_of, repository};
use glam::{DMat3, DVec2, DVec3, DVec4, Vec2, Vec3};
use ltcbake::internals::{Bitmap, Case, Doors, LightShape, Lobe, Scene, Surface, Tier, form_factor, lattice};
use std::iter::repeat;

const TEXTURED: &str = "ltcQuadTextured(lobe, emission, p0, p1, p2, p3, false), ltcQuad(lobe, p0, p1, p2, p3, false)";

/// The same without a table, for GGX and for a diffuse surface.
const QUICK: &str = "ltcQuadColourQuick(view, alpha, emission, p0, p1, p2, p3, false), 1.0";
const DIFFUSE: &str = "ltcQuadDiffuseColour(emission, p0, p1, p2, p3, false), 1.0";

/// The colour that the lobe sees, from a value of [`TEXTURED`].
fn tint(value: &DVec4) -> DVec3 {
    value.truncate() / value.w.max(1e-20)
}

/// Each of the sixteen tiles of a case's light, with its colour.
fn tiles_of(case: &Case) -> impl Iterator<Item = (Case, DVec3)> {
    let [p0, p1, _, p3] = case.corners;
    (0..16).map(move |tile| {
        let corner = |(u, v): (u32, u32)| {
            p0 + (p1 - p0) * f64::from(tile % 4 + u) / 4.0 + (p3 - p0) * f64::from(tile / 4 + v) / 4.0
        };
        (
            Case { corners: [(0, 0), (1, 0), (1, 1), (0, 1)].map(corner), ..*case },
            tile_colour(tile % 4, tile / 4).as_dvec3(),
        )
    })
}

#[test]
fn a_textured_light_has_the_colour_of_ground_truth() {
    let (cases, points) = (random_cases(600), lattice(512, DVec2::splat(0.5)));
    let check = |table: Table, cases: &[Case], light: &str, truth: &dyn Fn(&Case) -> f64, limit: f64| {
        let values = table.evaluate(light, cases);
        let (mut ours, mut expected) = (Vec::new(), Vec::new());
        for (case, value) in cases.iter().zip(&values) {
            let sum: DVec4 = tiles_of(case).map(|(tile, colour)| colour.extend(1.0) * truth(&tile)).sum();
            ours.extend((tint(value) * sum.w).to_array());
            expected.extend(sum.truncate().to_array());
        }
        assert_within(limit, &ours, &expected, &format!("{table:?}, {light}"));
    };
    let ggx = |tile: &Case| tile.shaped().truth(&points).x;
    check(Table::Dual, &cases, TEXTURED, &ggx, 10.0);
    check(Table::Compact, &cases, TEXTURED, &ggx, 11.0);
    check(Table::Isotropic, &Case::draw(2, 600, 1.0, true), TEXTURED, &ggx, 10.0);
    check(Table::Dual, &cases, QUICK, &ggx, 10.0);
    let paper = |tile: &Case| form_factor(&tile.corners);
    check(Table::Dual, &cases, &TEXTURED.replace("(lobe", "(ltcDiffuse()"), &paper, 7.5);
    check(Table::Dual, &cases, DIFFUSE, &paper, 3.0);
    let screen = |at: usize| {
        let (x, y) = ((at % 20) as f64 * 0.25 - 2.4, (at / 20) as f64 * 0.2 + 0.1);
        case(0.0, [1.0; 2], [[x - 1.0, y, 0.0], [x + 1.0, y, 0.0], [x + 1.0, y, 1.3], [x - 1.0, y, 1.3]])
    };
    check(Table::Dual, &Vec::from_iter((0..400).map(screen)), DIFFUSE, &paper, 8.0);
}

#[test]
fn a_mirror_shows_the_picture_sharply_from_either_side() {
    // The mirror direction meets each tile two texels from its corner.
    let places = Vec::from_iter((0..16).map(|tile| (tile % 4, tile / 4)));
    let mirror = |side: f64| {
        let light = |&(u, v): &(u32, u32)| {
            let at = DVec3::new(f64::from(u) / 4.0 + 2.0 / 128.0, side * (f64::from(v) / 4.0 + 2.0 / 64.0), 0.0);
            let corners =
                [[0.0, 0.0], [1.0, 0.0], [1.0, side], [0.0, side]].map(|[x, y]| DVec3::new(x - 1.0, y, 1.0) - at);
            Case { corners, ..case(45.0, [0.0; 2], [[0.0; 3]; 4]) }
        };
        Vec::from_iter(places.iter().map(light))
    };
    let expected = Vec::from_iter(places.iter().flat_map(|&(u, v)| tile_colour(u, v).as_dvec3().to_array()));
    for (table, light) in [(Table::Dual, TEXTURED), (Table::Compact, TEXTURED), (Table::Compact, QUICK)] {
        for (side, two_sided, lit) in [(-1.0, "false", 1.0), (1.0, "true", 1.0), (1.0, "false", 0.0)] {
            let values = table.evaluate(&light.replace("false", two_sided), &mirror(side));
            let colours = Vec::from_iter(values.iter().flat_map(|value| value.truncate().to_array()));
            assert_each_near(0.01, &colours, expected.iter().map(|it| it * lit), &format!("{light}, side {side}"));
        }
    }
}

#[test]
fn the_picture_smears_along_the_brushing_only() {
    // Seen from above, the highlight crosses the border between the second and the third tiles, along u or along v.
    let step = |textured: &str, alpha: [f64; 2], along: DVec3| {
        let across = DVec3::new(along.y, along.x, 0.0);
        let light = |shift: f64| {
            let corners = [[-0.5, 0.5], [0.5, 0.5], [0.5, -0.5], [-0.5, -0.5]]
                .map(|[x, y]| DVec3::new(x, y, 2.0) + along * shift + across * 0.125);
            Case { corners, ..case(0.0, alpha, [[0.0; 3]; 4]) }
        };
        let values = Table::Dual.evaluate(textured, &[light(-0.04), light(0.04)]);
        tint(&values[0]).distance(tint(&values[1]))
    };
    for (along, rough, smooth) in [(DVec3::X, [0.04, 0.002], [0.002, 0.04]), (DVec3::Y, [0.002, 0.04], [0.04, 0.002])] {
        for light in [TEXTURED, QUICK] {
            let [smeared, sharp] = [rough, smooth].map(|alpha| step(light, alpha, along));
            assert!(sharp > 2.0 * smeared, "{light}, along {along}: {sharp} against {smeared}");
        }
    }
}

#[test]
fn the_reflection_does_not_pop_as_the_light_or_the_view_turns() {
    const STEPS: usize = 32_000;
    for alpha in [[0.3, 0.03], [0.1, 0.1], [0.02, 0.6]] {
        let sweep = |step: usize| {
            let angle = step as f64 * std::f64::consts::TAU / STEPS as f64;
            let turned = facing(DVec3::new(-0.8, 0.0, 0.6), 0.7)
                .map(|corner| DMat3::from_rotation_y(0.9 * angle.sin()) * corner);
            let lobe = Lobe::new(0.9, 0.2, alpha.into());
            [
                Case { lobe, corners: turned },
                Case { lobe: Lobe::new(0.9 * angle.sin(), angle, alpha.into()), corners: facing(DVec3::Z, 0.7) },
            ]
        };
        let values = Table::Dual.evaluate(TEXTURED, &Vec::from_iter((0..STEPS).flat_map(sweep)));
        let bends = values.windows(5).map(|five| (five[0] - 2.0 * five[2] + five[4]).abs().max_element());
        let largest = bends.fold(0.0, f64::max);
        assert!(largest < 1e-3, "{alpha:?}: a second difference of {largest}");
    }
}

fn with_doors(angle: f64, length: f64) -> String {
    format!("ltcBarnDoors({ELLIPSE}, {angle:?}, {length:?})")
}

#[test]
fn hard_inputs_give_finite_values() {
    let cases = hard_cases();
    let doors =
        [(0.0, 0.0), (0.0, 1e9), (-9.0, 1.0), (9.0, -1.0), (0.3, 1.0)].map(|(angle, length)| with_doors(angle, length));
    let corners = doors.each_ref().map(|doors| format!("{doors}.p0 + {doors}.p2 + {doors}.uv2.xyx")).join(" + ");
    let shaded = format!(
        "ltcRectTextured(lobe, emission, {}, true), ltcMultipleScattering(lobe, vec3(1.0)).x * lobe.albedo",
        doors[4]
    );
    for table in [Table::Dual, Table::Compact] {
        for expression in [&TEXTURED.replace("false", "true"), &shaded] {
            let values = table.evaluate(expression, &cases);
            let bad = values
                .iter()
                .zip(&cases)
                .find(|(value, _)| !value.to_array().iter().all(|it| (0.0..=1.001).contains(it)));
            assert!(bad.is_none(), "{table:?}, {expression}: {bad:?}");
        }
    }
    assert!(Table::Compact.evaluate(&format!("{corners}, 0.0"), &cases).iter().all(|value| value.is_finite()));
}

#[test]
fn doors_leave_what_geometry_says() {
    // A 2x2 ceiling at height h with doors of length 1, from points at x under it.
    let seen = |angle: f64, places: &[(f64, f64)]| {
        let cases =
            Vec::from_iter(places.iter().map(|&(x, height)| case(0.0, [1.0; 2], ceiling([-x, 0.0, height], 1.0))));
        let rect = with_doors(angle, 1.0);
        Table::Compact.values(&format!("length(cross({rect}.p1 - {rect}.p0, {rect}.p3 - {rect}.p0)) / 4.0"), &cases)
    };
    // Under the box, inside it, half hidden, hidden, beside a door, and behind the light.
    let places = [(0.5, 2.0), (0.5, 0.5), (2.0, 2.0), (3.5, 2.0), (1.5, 0.5), (0.0, -1.0)];
    assert_each_near(1e-4, &seen(0.0, &places), [1.0, 1.0, 0.5, 0.0, 0.0, 0.0], "a box");
    assert_each_near(
        1e-3,
        &seen(std::f64::consts::FRAC_PI_4, &[(1.4, 0.5), (1.6, 0.5)]),
        [1.0, 0.0],
        "inside a funnel, and beside it",
    );
    assert_each_near(1e-3, &seen(std::f64::consts::FRAC_PI_2, &places[..5]), repeat(1.0), "doors that lie flat");
}

#[test]
fn white_metal_reflects_everything_and_black_gains_nothing() {
    let expression = "ltcSpecular(lobe, vec3(1.0), vec3(1.0)).x * ltcMultipleScattering(lobe, vec3(1.0)).x,
                      ltcMultipleScattering(lobe, vec3(0.0)).x, ltcMultipleScattering(ltcDiffuse(), vec3(0.5)).xy";
    for table in [Table::Dual, Table::Wide, Table::Isotropic] {
        let values = table.evaluate(expression, &changed(&random_cases(300), |case| case.lobe.alpha *= 4.0));
        assert_each_near(
            1e-5,
            &Vec::from_iter(values.iter().flat_map(DVec4::to_array)),
            repeat(1.0),
            &format!("{table:?}"),
        );
    }
}

#[test]
fn the_studio_scenes_match_their_goldens_and_ground_truth() {
    let floor =
        |alpha: [f32; 2]| Scene { rotation: 20.0, ..Scene::new(Surface::Floor, LightShape::Quad, Vec2::from(alpha)) };
    let doors = Some(Doors { angle: 8.0, length: 1.5 });
    let rough = Scene { f0: Vec3::ONE, ..Scene::new(Surface::Sphere, LightShape::Quad, Vec2::new(1.0, 0.6)) };
    // Each limit is in screen levels, about a fifth over what is achieved.
    let subjects = [
        ("textured", Scene { textured: true, ..floor([0.15, 0.02]) }, 4.8),
        ("doors", Scene { doors, ..floor([0.1, 0.25]) }, 2.0),
        ("textured_doors", Scene { textured: true, doors, ..floor([0.01, 0.01]) }, 0.5),
        ("multiple_scattering", Scene { multiple_scattering: true, ..rough }, 1.6),
    ];
    with_renderer(&Table::Dual.open(), 96, |renderer| {
        for (name, scene, limit) in subjects {
            let picture = renderer.draw(&scene, Tier::Table).unwrap();
            let levels = picture.screen_error_against(&renderer.truth(&scene).unwrap());
            println!("{name}: {levels:.2} levels from ground truth");
            assert!(levels < limit, "{name} is {levels} levels from ground truth");
            assert_golden(&format!("studio_{name}"), &picture.display());
        }
    });
}

#[test]
fn render_shows_a_users_png_and_refuses_a_bad_one() {
    let sandbox = Sandbox::new("");
    let red_over_blue = Bitmap { width: 1, pixels: vec![[255, 0, 0], [0, 0, 255]] }.to_png().unwrap();
    sandbox.write("flag.png", &red_over_blue);
    sandbox.write("cut.png", &red_over_blue[..red_over_blue.len() - 20]);
    sandbox.write("wide.png", Bitmap { width: 4097, pixels: vec![[0; 3]; 4097] }.to_png().unwrap());
    let render = |variables: &[(&str, &str)], folder: &str, options: &str| {
        sandbox.run_with(
            variables,
            &[&["render", folder, "--size", "64", "--samples", "4"][..], &Vec::from_iter(options.split(' '))].concat(),
        )
    };
    let dual = Table::Dual.folder();
    render(&[], dual, "--picture flag.png --barn-doors 60 --door-length 0.2 --multiple-scattering").ok();
    let page = read_png(&sandbox.path("renders/ltc_aniso_floor.png"));
    let first =
        |channel: usize| page.pixels.iter().position(|pixel| pixel[channel] > 200 && pixel[2 - channel] < 20).unwrap();
    assert!(first(0) < first(2), "the picture is upside down");

    render(&NO_DRIVER, dual, "--picture cut.png").exits(3, &["cut.png: not a PNG file, or a damaged one"]);
    render(&NO_DRIVER, dual, "--picture ltc.toml").exits(3, &["not a PNG file"]);
    render(&NO_DRIVER, dual, "--picture wide.png").exits(3, &["found 4097x1 pixels, expected at most 4096 a side"]);
    render(&NO_DRIVER, dual, "--picture flag.png --light disk").exits(2, &["need --light quad"]);
    output_of(sandbox.tool("tar").arg("-xzf").arg(repository("tests/fixtures/format-1.tar.gz")));
    render(&[], "compact", "--barn-doors 10").exits(3, &["a release without ltcBarnDoors; bake again"]);
}
