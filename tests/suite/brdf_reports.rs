//! `verify` and `render` on folders of other BRDFs, and on prefixed ones.

use crate::support::device::{with_samples, with_shading};
use crate::support::golden::{assert_golden, read_png};
use crate::support::sandbox::{NO_DRIVER, Sandbox, TINY};
use glam::{DVec2, Vec2};
use ltcbake::internals::{
    Baked, BrdfTruth, Case, Doors, LightShape, Scene, ShapeCase, ShapeKind, Surface, Tier, error_percent, ground_truth,
    shape_truth,
};
use ltcbake::{BakedTable, Verify};

const SMALL: &str = "table.resolution = { theta = 8, phi = 3, alpha = 8, ratio = 4 }\n";

/// GGX, after a loop as long as a BRDF may have. No compiler can fold it, and a driver that cuts it changes the result.
const SLOW_GGX: &str = "
float lambda(vec3 w, vec2 alpha) { return 0.5 * length(vec3(w.xy * alpha, w.z)) / w.z - 0.5; }
float brdf(vec3 view, vec3 light, vec2 alpha) {
    float steps = 0.0;
    while (steps < STEPS + min(light.z, 0.0)) { steps += 1.0; }
    vec3 h = normalize(view + light) / vec3(alpha, 1.0);
    float d = 1.0 / (3.14159265 * alpha.x * alpha.y * dot(h, h) * dot(h, h));
    return step(STEPS, steps) * d / (4.0 * view.z * (1.0 + lambda(view, alpha) + lambda(light, alpha)));
}";

/// A narrow lobe about the view, whose integral is close to 1 where the horizon does not cut it.
const RETRO: &str = "
float brdf(vec3 view, vec3 light, vec2 alpha) {
    vec3 apart = (view - light) / 0.03;
    return exp(-dot(apart, apart)) / (3.14159265 * 0.03 * 0.03);
}";

fn bake_source(source: &str) -> Sandbox {
    let sandbox = Sandbox::new(&format!("{SMALL}brdf.source = 'mine.glsl'"));
    sandbox.write("mine.glsl", source);
    sandbox.bake().ok();
    std::fs::remove_file(sandbox.path("mine.glsl")).unwrap();
    sandbox
}

fn open(sandbox: &Sandbox) -> Baked {
    Baked::open(&sandbox.path("out")).unwrap()
}

#[test]
fn the_truth_of_ggx_as_a_source_is_the_truth_of_ggx() {
    let baked = open(&bake_source(&SLOW_GGX.replace("STEPS", "2.0")));
    let errors = |ours: Vec<DVec2>, exact: Vec<DVec2>| {
        assert!(!ours.is_empty() && ours.len() == exact.len());
        [0, 1].map(|at| error_percent(ours.iter().zip(&exact).map(|(ours, exact)| (ours[at], exact[at]))))
    };
    with_shading(&baked, |shading| {
        let truth = BrdfTruth::of(shading).unwrap().unwrap();
        assert!(!truth.is_isotropic().unwrap());
        // The limits leave room for the noise of both sides.
        let quads = Case::draw(3, 500, 1.0, false);
        let [plain, weighted] = errors(truth.of_quads(&quads).unwrap(), ground_truth(&quads));
        println!("classes: {plain:.3} % and {weighted:.3} %");
        assert!(plain < 0.3 && weighted < 0.6);
        for kind in ShapeKind::ALL {
            let mut cases = ShapeCase::draw(3, 60, kind, true);
            cases.retain(|case| case.lobe.alpha.min_element() > 0.002);
            let [plain, _] = errors(truth.of_shapes(&cases).unwrap(), shape_truth(&cases));
            println!("{kind:?}: {plain:.3} %");
            assert!(plain < 0.3);
        }
    });
}

#[test]
fn a_long_loop_in_the_brdf_does_not_change_a_picture_of_the_truth() {
    let scene = Scene::new(Surface::Sphere, LightShape::Quad, Vec2::new(0.4, 0.2));
    let scene = Scene { multiple_scattering: true, ..scene };
    let draw = |baked: &Baked| with_samples(baked, 16, 256, |renderer| renderer.truth(&scene).unwrap());
    // A bake would spend a minute on the long loop, and the truth reads nothing but the function.
    let mut slow = open(&bake_source(&SLOW_GGX.replace("STEPS", "3.125")));
    assert!(slow.include.contains("3.125"));
    slow.include = slow.include.replace("3.125", "1000.0");
    let error = draw(&slow).error_against(&draw(&open(&Sandbox::baked(TINY))));
    assert!(error < 4.0, "{error} %, which is more than the noise of 256 samples");
}

#[test]
fn sheen_is_judged_and_drawn_against_its_own_brdf() {
    let sandbox = Sandbox::baked(&format!("{SMALL}name = 'sheen'\nbrdf.model = 'charlie'\nshader.prefix = 'sheen'"));
    let report = sandbox.run("verify out --cases 400 --json --max-error 5 --max-screen-error 1").ok().json();
    assert_eq!((&report["brdf"]["name"], &report["brdf"]["poor_fit"]), (&"charlie".into(), &false.into()));
    let [score] = &report["scores"].as_array().unwrap()[..] else { panic!("{report}") };
    assert!(score["error_percent"]["anisotropic"].is_null(), "the BRDF reads only alpha.x");
    assert!(score["dielectric_error_percent"]["all"].as_f64().unwrap() < 8.0);
    assert_eq!(score["shapes"].as_array().unwrap().len(), 12);
    sandbox.run_with(&NO_DRIVER, &["verify", "out", "--npy", "table.npy"]).exits(2, &["--npy", "GGX", "charlie"]);

    sandbox.run("render out --size 32 --samples 16").ok();
    assert!(sandbox.path("renders/sheen_floor.png").exists() && !sandbox.path("renders/sheen_lobes.png").exists());
    let sheet = read_png(&sandbox.path("renders/sheen_roughness.png"));
    assert!(sheet.width > 2 * sheet.height(), "one alpha needs one row");

    with_samples(&open(&sandbox), 64, 256, |renderer| {
        let scene = Scene::new(Surface::Sphere, LightShape::Quad, Vec2::splat(0.3));
        let picture = renderer.draw(&scene, Tier::Table).unwrap();
        let error = picture.error_against(&renderer.truth(&scene).unwrap());
        assert!(error < 4.0, "{error} %");
        assert_golden("sheen_sphere", &picture.display());
    });
}

#[test]
#[ignore = "slow"]
fn beckmann_is_close_to_its_truth_under_every_light() {
    let sandbox = Sandbox::baked(&format!("{SMALL}brdf.model = 'beckmann'"));
    let report = Verify::new(&BakedTable::open(sandbox.path("out")).unwrap()).cases(400).run().unwrap();
    assert!(report.to_string().starts_with("BRDF: beckmann, shaded by the halfway method.\n"), "{report}");
    assert!(report.scores[0].overall().error_percent < 3.0 && report.warnings.is_empty(), "{report}");

    let floor = |shape| Scene { rotation: 20.0, ..Scene::new(Surface::Floor, shape, Vec2::new(0.1, 0.25)) };
    let quad = floor(LightShape::Quad);
    let studio = Scene { textured: true, doors: Some(Doors { angle: 40.0, length: 0.5 }), ..quad };
    let restored = Scene { multiple_scattering: true, alpha: Vec2::new(0.9, 0.6), ..quad };
    let others = [LightShape::Polygon, LightShape::Disk, LightShape::Sphere, LightShape::Line].map(floor);
    with_samples(&open(&sandbox), 48, 256, |renderer| {
        for scene in others.iter().chain([&quad, &restored, &studio]) {
            assert_eq!(renderer.tiers(scene).unwrap(), [Tier::Table]);
            let truth = renderer.truth(scene).unwrap();
            let error = renderer.draw(scene, Tier::Table).unwrap().error_against(&truth);
            println!("{:?}: {error:.2} %", scene.shape);
            // A picture's blur is an error of its own.
            assert!(error < if scene.textured { 15.0 } else { 6.0 }, "{error} % in {scene:?}");
        }
        assert_golden("beckmann_floor", &renderer.draw(&quad, Tier::Table).unwrap().display());
    });
}

#[test]
fn a_poor_fit_is_reported() {
    let sandbox = bake_source(RETRO);
    let run = sandbox.run("verify out --cases 2000").exits(0, &["warning", "mine.glsl", "poor"]);
    assert!(run.stdout.contains("BRDF: mine.glsl") && run.stdout.contains("poor"), "{run:#?}");
    let report = sandbox.run("verify out --cases 2000 --json --max-error 10").exits(5, &["--max-error"]).json();
    assert!(report["passed"] == false && report["brdf"]["poor_fit"] == true, "{report}");
    assert!(report["warnings"][0].as_str().unwrap().contains("poor"));
}

#[test]
#[ignore = "slow"]
fn a_prefix_changes_neither_the_report_nor_the_pictures_of_ggx() {
    let [plain, prefixed] = ["ltc", "ggx"].map(|prefix| {
        let sandbox = Sandbox::baked(&format!("{TINY}shader.prefix = '{prefix}'"));
        sandbox.run("render out --size 32 --samples 16").ok();
        let pages = ["floor", "lobes"].map(|page| sandbox.read(&format!("renders/ltc_aniso_{page}.png")));
        (sandbox.run("verify out --cases 100 --json").ok().json(), pages)
    });
    assert!(plain == prefixed && plain.0.get("brdf").is_none());
}
