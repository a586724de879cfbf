//! Pictures from the written textures and include, against committed images and against ground truth.

use crate::screen::{WRINKLES, wrinkles};
use crate::support::device::{assert_within, facing, with_renderer, with_samples};
use crate::support::golden::{GOLDEN, assert_golden, compare, read_golden, read_png};
use crate::support::sandbox::{Sandbox, TINY};
use crate::support::tables::Table;
use glam::{DVec2, Mat3, Vec2, Vec3, Vec4};
use ltcbake::Texels;
use ltcbake::internals::{
    Baked, Bitmap, Case, Doors, LightShape, Lobe, Picture, Placement, Scene, Surface, Tier, ground_truth,
};

const SIDE: u32 = 96;

/// A name, a scene, and how far from ground truth the compact and the paper table may be, in percent. That is
/// about a tenth over what one LTC achieves in the scene.
type Subject = (String, Scene, [f64; 2]);

/// The paper's scene: a sphere under a rectangle.
fn spheres() -> Vec<Subject> {
    let materials = [
        ([0.05, 0.05], [1.3, 2.2]),
        ([0.4, 0.08], [9.5, 10.0]),
        ([0.06, 0.56], [11.0, 11.0]),
        ([1.0, 0.25], [7.0, 7.5]),
    ];
    let subject = |([x, y], limits): ([f32; 2], _)| {
        (format!("sphere_{x}x{y}"), Scene::new(Surface::Sphere, LightShape::Quad, Vec2::new(x, y)), limits)
    };
    materials.map(subject).to_vec()
}

fn floors() -> Vec<Subject> {
    use LightShape::*;
    let subject = |(shape, limits): (LightShape, _)| {
        let scene = Scene { rotation: 20.0, ..Scene::new(Surface::Floor, shape, Vec2::new(0.1, 0.25)) };
        (format!("floor_{shape:?}").to_lowercase(), scene, limits)
    };
    [(Quad, [6.5, 12.5]), (Polygon, [7.0, 14.0]), (Disk, [6.5, 13.0]), (Sphere, [9.0, 15.0]), (Line, [11.0, 18.0])]
        .map(subject)
        .to_vec()
}

/// Both precisions of a layout are held to the same goldens.
fn check_layout(layout: &str, which: usize, [half, float]: [Table; 2]) {
    let subjects = [spheres(), floors()].concat();
    with_renderer(&half.open(), SIDE, |renderer| {
        for (name, scene, limits) in &subjects {
            let picture = renderer.draw(scene, Tier::Table).unwrap();
            let error = picture.error_against(&renderer.truth(scene).unwrap());
            println!("{layout}_{name}: {error:.2} % from ground truth");
            assert!(error < limits[which], "{layout}_{name} is {error} % from ground truth");
            assert_golden(&format!("{layout}_{name}"), &picture.display());
        }
    });
    with_renderer(&float.open(), SIDE, |renderer| {
        for (name, scene, _) in &subjects {
            let (name, picture) = (format!("{layout}_{name}"), renderer.draw(scene, Tier::Table).unwrap());
            compare(&format!("{name}_float"), &picture.display(), &read_golden(&name), GOLDEN).unwrap();
        }
    });
}

#[test]
fn the_compact_layout_matches_its_goldens() {
    check_layout("compact", 0, [Table::Compact, Table::CompactFloat]);
}

#[test]
fn the_paper_layout_matches_its_goldens() {
    check_layout("paper", 1, [Table::Paper, Table::PaperFloat]);
}

#[test]
fn the_precise_functions_match_their_goldens() {
    // With fewer samples, the noise of a thin tube's ground truth is over the limit by itself.
    with_samples(&Table::Compact.open(), SIDE, 4096, |renderer| {
        for (name, scene, _) in &[spheres(), floors()].concat() {
            let picture = renderer.draw(scene, Tier::Precise).unwrap();
            let error = picture.error_against(&renderer.truth(scene).unwrap());
            assert!(error < 1.0, "precise_{name} is {error} % from ground truth");
            assert_golden(&format!("precise_{name}"), &picture.display());
        }
    });
}

/// Scenes in which rings and seams would show, and how many levels from ground truth the quick tier may be. That is
/// about a fifth over what it achieves.
fn quick_subjects() -> Vec<(&'static str, Scene, f64)> {
    use LightShape::*;
    let sphere = |shape, alpha: [f32; 2]| Scene::new(Surface::Sphere, shape, alpha.into());
    let floor = |shape, alpha: [f32; 2]| Scene { rotation: 20.0, ..Scene::new(Surface::Floor, shape, alpha.into()) };
    let brushed = floor(Quad, [0.1, 0.25]);
    let far =
        Placement { centre: Vec3::new(0.0, 2.2, -20.0), half_x: Vec3::X * 8.0, half_y: Vec3::Y * 2.0, radiance: 5.0 };
    let bright = Placement { radiance: 20.0, ..brushed.light };
    let doors = Some(Doors { angle: 8.0, length: 1.5 });
    vec![
        ("sphere_1x0.01", sphere(Quad, [1.0, 0.01]), 0.46),
        ("sphere_0.01x1_disk", sphere(Disk, [0.01, 1.0]), 0.18),
        ("sphere_0.09x0.09_sphere", sphere(Sphere, [0.09, 0.09]), 0.1),
        ("floor_1x0.01_polygon", floor(Polygon, [1.0, 0.01]), 0.77),
        ("floor_line", floor(Line, [0.1, 0.25]), 0.35),
        ("grazing", Scene { light: far, ..floor(Quad, [0.3, 0.04]) }, 1.12),
        ("plastic", Scene { f0: Vec3::splat(0.04), light: bright, ..brushed }, 0.6),
        ("multiple_scattering", Scene { f0: Vec3::ONE, multiple_scattering: true, ..sphere(Quad, [1.0, 0.6]) }, 1.5),
        ("textured", Scene { textured: true, ..floor(Quad, [0.15, 0.02]) }, 1.75),
        ("textured_lengthwise", Scene { textured: true, ..floor(Quad, [0.06, 0.4]) }, 1.2),
        ("textured_doors", Scene { textured: true, doors, ..floor(Quad, [0.01, 0.01]) }, 0.5),
    ]
}

#[test]
fn the_quick_functions_match_their_goldens() {
    let mut misses = Vec::new();
    with_samples(&Table::None.open(), SIDE, 2048, |renderer| {
        for (name, scene, limit) in quick_subjects() {
            let picture = renderer.draw(&scene, Tier::Quick).unwrap();
            let levels = picture.screen_error_against(&renderer.truth(&scene).unwrap());
            // Wrinkles are measured against the precise picture, which a textured light does not have.
            let wrinkles = (!scene.textured).then(|| wrinkles(renderer, &scene, &picture));
            let figures = format!("quick_{name}: {levels:.2} levels from ground truth, wrinkles {wrinkles:.2?}");
            println!("{figures}");
            if levels >= limit || wrinkles.is_some_and(|wrinkles| wrinkles >= WRINKLES) {
                misses.push(figures);
            }
            assert_golden(&format!("quick_{name}"), &picture.display());
        }
    });
    assert!(misses.is_empty(), "{misses:#?}");
}

/// A door that stands `lift` above the floor, with its bottom edge off level by `tilt` radians. Its first axis is the
/// upright one: that cancels the height of the centre exactly, so that even the least tilt reaches the corners.
fn standing_light(alpha: Vec2, tilt: f32, lift: f32) -> Scene {
    let (half_x, half_y) = (Vec3::new(tilt, 1.0, 0.0), Vec3::new(-1.0, tilt, 0.0) * 0.5);
    let light = Placement { centre: Vec3::new(0.5, 1.0 + lift, -2.0), half_x, half_y, radiance: 5.0 };
    Scene { light, ..Scene::new(Surface::Floor, LightShape::Quad, alpha) }
}

/// The light's bottom edge is on the horizon of every pixel, give or take a rounding error.
/// As in the other scenes, the table's limit is about a tenth over what one LTC achieves.
#[test]
fn a_light_that_stands_on_the_floor_matches_its_goldens_and_a_lifted_one() {
    let (brushed, polished) = (Vec2::new(0.1, 0.25), Vec2::splat(0.01));
    // What a turn by pi leaves in an engine's matrix, in floats and in doubles, and an error whose square underflows.
    let tilts = [std::f32::consts::PI.sin(), std::f64::consts::PI.sin() as f32, 1e-20];
    let scene = standing_light(brushed, tilts[1], 0.0);
    with_renderer(&Table::Compact.open(), SIDE, |renderer| {
        let truth = renderer.truth(&scene).unwrap();
        for (name, method, limit) in
            [("compact", Tier::Table, 14.0), ("quick", Tier::Quick, 1.4), ("precise", Tier::Precise, 1.0)]
        {
            for (alpha, tilt) in [brushed, polished].into_iter().flat_map(|alpha| tilts.map(|tilt| (alpha, tilt))) {
                let [standing, lifted] = [0.0, 0.001]
                    .map(|lift| renderer.draw(&standing_light(alpha, tilt, lift), method).unwrap().levels());
                let changes = standing.into_iter().zip(lifted).filter_map(|(a, b)| Some((a? - b?).abs()));
                // The lift itself can show only at the light's foot and along the edge of a sharp reflection.
                let changed = changes.filter(|&levels| levels > 2.0).count();
                assert!(changed <= 4, "{name}, alpha {alpha}, tilt {tilt:e}: a lift changes {changed} pixels");
            }
            let picture = renderer.draw(&scene, method).unwrap();
            let error = picture.error_against(&truth);
            println!("{name}_standing: {error:.2} % from ground truth");
            assert!(error < limit, "{name}_standing is {error} % from ground truth");
            assert_golden(&format!("{name}_standing"), &picture.display());
        }
    });
}

/// Most of such a highlight is the Schlick-weighted part, which varies fast with the direction of the light.
#[test]
fn a_plastic_floor_matches_its_golden() {
    let metal = Scene::new(Surface::Floor, LightShape::Quad, Vec2::new(0.1, 0.25));
    let light = Placement { radiance: 20.0, ..metal.light };
    let scene = Scene { f0: Vec3::splat(0.04), rotation: 20.0, light, ..metal };
    with_renderer(&Table::Dual.open(), SIDE, |renderer| {
        let picture = renderer.draw(&scene, Tier::Table).unwrap();
        let error = picture.error_against(&renderer.truth(&scene).unwrap());
        println!("dual_plastic: {error:.2} % from ground truth");
        assert!(error < 5.6, "dual_plastic is {error} % from ground truth");
        assert_golden("dual_plastic", &picture.display());
    });
}

/// Each pixel is one lobe under a light in another direction, so the picture is the lune itself, a little blurred.
#[test]
fn the_precise_quad_draws_the_papers_lunes() {
    for (name, theta, phi, alpha) in
        [("lune_0.05x1", 88f64, 338f64, [0.05, 1.0]), ("lune_0.5x0.01", 66.0, 316.0, [0.5, 0.01])]
    {
        let lobe = Lobe::new(theta.to_radians(), phi.to_radians(), alpha.into());
        let case = |pixel: u32| {
            let at = (DVec2::new(f64::from(pixel % SIDE), f64::from(SIDE - 1 - pixel / SIDE)) + 0.5) * 2.0
                / f64::from(SIDE)
                - 1.0;
            let drop = at.length_squared().min(1.99);
            Case { lobe, corners: facing((at * (2.0 - drop).sqrt()).extend(1.0 - drop).normalize(), 0.08) }
        };
        let cases: Vec<Case> = (0..SIDE * SIDE).map(case).collect();
        let values = Table::Compact.values("ltcQuadPrecise(view, alpha, p0, p1, p2, p3, false).x", &cases);
        assert_within(1.0, &values, &Vec::from_iter(ground_truth(&cases).iter().map(|truth| truth.x)), name);
        let pixels = values.iter().map(|&value| Vec4::splat(30.0 * value as f32)).collect();
        assert_golden(&format!("precise_{name}"), &Picture { side: SIDE, pixels }.display());
    }
}

/// The paper's table with each matrix replaced. `spoil` is given the node's theta, ratio, phi and alpha.
fn spoiled(mut spoil: impl FnMut([usize; 4], Mat3) -> Mat3) -> Baked {
    let mut baked = Table::PaperFloat.open();
    let mut planes: Vec<_> = baked.textures.iter().map(Texels::decode).collect();
    for index in 0..4096 {
        let matrix = Mat3::from_cols_array(&std::array::from_fn(|at| planes[at / 3][index][at % 3]));
        let spoiled = spoil([0, 3, 6, 9].map(|shift| index >> shift & 7), matrix).to_cols_array_2d();
        planes.iter_mut().zip(spoiled).for_each(|(plane, column)| plane[index][..3].copy_from_slice(&column));
    }
    for (texels, plane) in baked.textures.iter_mut().zip(planes) {
        *texels = Texels::encode(texels.shape(), texels.precision(), plane.into_iter());
    }
    baked
}

fn passes_the_goldens(label: &str, baked: &Baked) -> bool {
    with_renderer(baked, SIDE, |renderer| {
        spheres().iter().all(|(name, scene, _)| {
            let picture = renderer.draw(scene, Tier::Table).unwrap().display();
            compare(&format!("spoiled/{label}_{name}"), &picture, &read_golden(&format!("paper_{name}")), GOLDEN)
                .is_ok()
        })
    })
}

#[test]
fn each_artefact_of_the_papers_figure_fails_the_goldens() {
    assert!(passes_the_goldens("intact", &spoiled(|_, matrix| matrix)));

    let broken_entry = spoiled(|node, matrix| if node == [3, 1, 4, 3] { Mat3::IDENTITY } else { matrix });
    assert!(!passes_the_goldens("broken_entry", &broken_entry));

    // Each entry is still the same LTC.
    let mut random = fastrand::Rng::with_seed(1);
    assert!(!passes_the_goldens(
        "no_alignment",
        &spoiled(|_, matrix| matrix * Mat3::from_rotation_z(6.0 * random.f32()))
    ));

    // A residue of two degrees where the zeros belong.
    let residue = Mat3::from_axis_angle(Vec3::new(0.6, 0.8, 0.0), 2f32.to_radians());
    let broken_symmetry =
        spoiled(|[theta, _, phi, _], matrix| if theta == 0 || phi % 7 == 0 { residue * matrix } else { matrix });
    assert!(!passes_the_goldens("broken_symmetry", &broken_symmetry));

    // Right at every node, and wrong only between them.
    let mut early_inversion = spoiled(|_, matrix| matrix.inverse());
    let fetched = "mat3(x.xyz, y.xyz, z.xyz)";
    assert!(early_inversion.include.contains(fetched));
    early_inversion.include = early_inversion.include.replace(fetched, &format!("inverse({fetched})"));
    assert!(!passes_the_goldens("early_inversion", &early_inversion));
}

#[test]
#[ignore = "slow"]
fn render_and_compare_guard_a_table() {
    let sandbox = Sandbox::baked(TINY);
    let render = |folder: &str| sandbox.run(&format!("render out --size 48 --samples 4 --out {folder}")).ok();
    render("first");
    sandbox.run("compare goldens first --update").ok();
    render("second");
    sandbox.run("compare goldens second").ok();

    // A fit that was stopped early.
    sandbox.write("ltc.toml", TINY.replace("steps = 4", "steps = 1"));
    sandbox.bake().ok();
    render("spoiled");
    println!("{}", sandbox.run("compare goldens spoiled").exits(5, &[]).stdout);
}

#[test]
fn a_picture_with_a_nan_is_refused() {
    let mut baked = Table::Compact.open();
    baked.include += "
        vec3 notANumber(LtcLobe lobe, vec3 view, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
            return vec3(uintBitsToFloat(0x7fc00000u) * lobe.albedo);
        }
        #define ltcQuadIntegrals notANumber\n";
    let error = with_renderer(&baked, SIDE, |renderer| renderer.draw(&spheres()[0].1, Tier::Table).unwrap_err());
    assert!(error.exit_code() == 5 && error.to_string().contains("not finite"), "{error}");
}

#[test]
fn render_writes_its_four_pages() {
    let sandbox = Sandbox::new("");
    let arguments = [
        "render",
        Table::Compact.folder(),
        "--light",
        "disk",
        "--alpha",
        "0.1,0.25",
        "--rotation",
        "20",
        "--size",
        "96",
    ];
    sandbox.run_with(&[], &arguments).ok();
    let page = |name: &str| read_png(&sandbox.path(&format!("renders/ltc_aniso_{name}.png")));
    assert_eq!(["sphere", "floor", "lobes", "roughness"].map(|name| page(name).width / SIDE), [4, 4, 4, 5]);

    compare("first_panel", &top_panel(&page("floor"), 2, 0), &read_golden("compact_floor_disk"), GOLDEN).unwrap();
}

/// A panel in the first of a page's `rows`.
pub fn top_panel(page: &Bitmap, rows: usize, column: usize) -> Bitmap {
    const MARGIN: usize = 6;
    let (side, pitch) = (SIDE as usize, (page.height() as usize - MARGIN) / rows);
    let lines = page.pixels.chunks(page.width as usize).skip(pitch - side).take(side);
    let pixels = lines.flat_map(|line| &line[MARGIN + column * (side + MARGIN)..][..side]);
    Bitmap { width: SIDE, pixels: pixels.copied().collect() }
}

#[test]
fn render_shows_the_quick_tier_of_a_folder_without_a_table() {
    let sandbox = Sandbox::baked("table.layout = 'none'");
    let page = |name: &str| read_png(&sandbox.path(&format!("renders/ltc_aniso_{name}.png")));
    let render = |options: &str| {
        let run = sandbox.run(&format!("render out --size {SIDE} --samples 4 {options}")).ok();
        assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    };
    render("--light line --alpha 0.1,0.25 --rotation 20");
    assert_eq!(["sphere", "floor", "roughness"].map(|name| page(name).width / SIDE), [5; 3]);
    assert!(!sandbox.path("renders/ltc_aniso_lobes.png").exists());
    compare("bare_line", &top_panel(&page("floor"), 1, 0), &read_golden("quick_floor_line"), GOLDEN).unwrap();

    // A white picture and flat doors change nothing.
    sandbox.write("white.png", Bitmap { width: 1, pixels: vec![[255; 3]] }.to_png().unwrap());
    render("--alpha 1,0.6 --f0 1 --multiple-scattering --picture white.png --barn-doors 90");
    let golden = read_golden("quick_multiple_scattering");
    compare("bare_studio", &top_panel(&page("sphere"), 1, 0), &golden, GOLDEN).unwrap();
}
