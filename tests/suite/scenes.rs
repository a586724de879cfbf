//! `ltcbake scenes`, and what `ltcbake compare` makes of real shaders on its scenes.

use crate::support::device::with_shading;
use crate::support::sandbox::{NO_DRIVER, Run, Sandbox};
use crate::support::tables::Table;
use crate::support::{repository, scratch};
use ltcbake::internals::scenes::manifest::Manifest;
use ltcbake::internals::scenes::writer::{
    DEFAULT_RAYS, Design, MEASURED_SIZE, Maps, Painter, ShadowPainter, Stage, TRUTH_SAMPLES, catalogue, rooms, source,
    to_exr,
};
use ltcbake::internals::{LightShape, Tier, compile_around};
use serde_json::Value;
use std::fs;
use std::sync::OnceLock;

fn is_measuring() -> bool {
    std::env::var_os("LTCBAKE_MEASURE_LIMITS").is_some()
}

fn size() -> u32 {
    if is_measuring() { MEASURED_SIZE } else { 64 }
}

/// What tests/shaders/engine.frag can get wrong, the cause, and scenes that must show it.
const MISTAKES: [(&str, &str, &[&str]); 12] = [
    ("ISOTROPIC", "isotropic", &["brushed_ball", "rotated_tangent", "mirrored_uvs"]),
    ("EXCHANGED_ALPHAS", "tangent", &["brushed_ball", "rotated_tangent", "mirrored_uvs"]),
    ("ROTATION_IGNORED", "tangent", &["rotated_tangent", "mirrored_uvs"]),
    ("ROTATION_REVERSED", "tangent", &["rotated_tangent", "mirrored_uvs"]),
    ("MIRRORING_IGNORED", "tangent", &["mirrored_uvs"]),
    ("ROUGHNESS_AS_ALPHA", "roughness", &["brushed_ball", "plastic_floor", "mirror"]),
    ("SQUARED_TWICE", "roughness", &["brushed_ball", "plastic_floor", "mirror"]),
    ("NO_FRESNEL", "fresnel", &["plastic_floor"]),
    ("VIEW_FRESNEL", "fresnel", &["plastic_floor"]),
    ("MEAN_FRESNEL", "fresnel", &["plastic_floor"]),
    ("TWO_SIDED", "leak", &["one_sided"]),
    ("FLIPPED_NORMAL", "leak", &["light_behind"]),
];

/// The scenes, written once in a test run.
fn scenes() -> &'static str {
    static FOLDER: OnceLock<String> = OnceLock::new();
    FOLDER.get_or_init(|| written("basic", size()))
}

fn written(set: &str, size: u32) -> String {
    let folder = scratch(&format!("scenes/{set}")).to_str().unwrap().to_owned();
    let _ = fs::remove_dir_all(&folder);
    Sandbox::new("").run_with(&[], &["scenes", "--set", set, "--out", &folder, "--size", &size.to_string()]).ok();
    folder
}

fn folder_of(tier: &str) -> (Table, Tier) {
    match tier {
        "dual" => (Table::Dual, Tier::Table),
        "compact" => (Table::Compact, Tier::Table),
        "precise" => (Table::None, Tier::Precise),
        _ => (Table::None, Tier::Quick),
    }
}

/// Gives `action` a way to shade every scene with a real include, making the mistake of some number or with 0 none,
/// and to have `ltcbake compare` judge the pictures.
fn with_engine(tier: &str, action: impl FnOnce(&dyn Fn(u32) -> Run)) {
    let baked = folder_of(tier).0.open();
    let numbers: String = (1..).zip(MISTAKES).map(|(at, (name, ..))| format!("#define {name} {at}u\n")).collect();
    let prelude = format!("{numbers}#define TIER_{}", tier.to_uppercase());
    let read = |name: &str| source(name).or_else(|| fs::read_to_string(repository("tests/shaders").join(name)).ok());
    let shader = compile_around(&baked, "engine.frag", &prelude, &read).unwrap();
    with_shading(&baked, |shading| {
        let stage = Stage::new(shading.gpu, size()).unwrap();
        let painter = Painter::new(&stage, &shader, &shading.resources()).unwrap();
        action(&|mistake| judge(tier, &painter, mistake, 0));
    });
}

fn judge(tier: &str, painter: &Painter, mistake: u32, samples: u32) -> Run {
    let sandbox = Sandbox::new("");
    for design in catalogue(size()) {
        let picture = painter.draw(&design, mistake, samples).unwrap();
        sandbox.write(&format!("actual/{}.exr", design.name), to_exr(&picture).unwrap());
    }
    sandbox.run_with(&[], &["compare", scenes(), "actual", "--tier", tier, "--json"])
}

fn images(run: &Run) -> Vec<Value> {
    let images = run.json()["images"].as_array().unwrap().clone();
    assert_eq!(images.len(), catalogue(size()).len());
    images
}

#[test]
fn each_tier_passes_by_its_own_limits() {
    let mut runs = Vec::new();
    for tier in ["quick", "precise", "dual", "compact"] {
        with_engine(tier, |shade| runs.push(shade(0)));
    }
    if is_measuring() {
        let shadowed = ["quick", "precise", "dual", "compact"].map(|tier| judge_shadows(tier, None));
        let row = |(design, runs): (&Design, &[Run])| {
            let figures = |run: &Run| {
                let image =
                    run.json()["images"].as_array().unwrap().iter().find(|it| it["name"] == design.name).cloned();
                let found = |key: &str| image.as_ref().unwrap()["differences"][key].as_f64().unwrap();
                [("flip", 1e3), ("energy_percent", 1e1), ("levels", 1e2)]
                    .map(|(key, steps)| (found(key).abs() * steps).ceil() / steps)
            };
            format!("{} = {:?}\n", design.name, Vec::from_iter(runs.iter().map(figures)))
        };
        let sets = [(catalogue(size()), &runs[..]), (rooms(), &shadowed[..])];
        let path = repository("src/check/scenes/writer/tiers.toml");
        let known = fs::read_to_string(&path).unwrap();
        let all = sets.iter().flat_map(|(designs, runs)| designs.iter().map(move |it| (it, *runs)));
        let rows: String = all.filter(|(design, _)| !known.contains(&format!("{} =", design.name))).map(row).collect();
        fs::write(path, known + &rows).unwrap();
    }
    runs.into_iter().for_each(|run| drop(run.ok()));
}

/// Shades the set `shadows` from depth maps, or with other `ratios`, and has `ltcbake compare` judge it.
fn judge_shadows(tier: &str, ratios: Option<&str>) -> Run {
    static FOLDER: OnceLock<String> = OnceLock::new();
    let size = if is_measuring() { size() } else { 48 };
    let (folder, sandbox) = (FOLDER.get_or_init(|| written("shadows", size)), Sandbox::new(""));
    with_shading(&folder_of(tier).0.open(), |shading| {
        let (stage, maps) = (Stage::new(shading.gpu, size).unwrap(), Maps::new(shading.gpu, Maps::SIDE).unwrap());
        let painter =
            ShadowPainter::new(shading, &stage, &maps, (LightShape::Quad, folder_of(tier).1), ratios).unwrap();
        for design in rooms() {
            sandbox.write(
                &format!("actual/{}.exr", design.name),
                to_exr(&painter.draw(&design, DEFAULT_RAYS).unwrap()).unwrap(),
            );
        }
    });
    sandbox.run_with(&[], &["compare", folder, "actual", "--tier", tier, "--json"])
}

#[test]
#[ignore = "slow"]
fn shadows_from_maps_pass_and_the_two_usual_mistakes_are_named() {
    judge_shadows("quick", None).ok();
    let right = source("check/scenes/ratios.glsl").unwrap();
    let none = right.replace("return ltc", "return true ? vec3(1.0) : ltc");
    let one_factor = right.replace("    int rays", "shadow.split = 1.0;\nint rays").replace("rays);", "rays).zzz;");
    for (ratios, cause, showing) in [(none, "shadow", "shadow_room"), (one_factor, "shadow_factor", "shadow_product")] {
        for image in judge_shadows("quick", Some(&ratios)).exits(5, &[]).json()["images"].as_array().unwrap() {
            let first = &image["causes"][0];
            assert!(*first == cause || (first.is_null() && image["name"] != showing), "{cause}: {image}");
        }
    }
}

#[test]
#[ignore = "slow"]
fn each_mistake_in_a_real_shader_is_named_first() {
    let mut wrong = Vec::new();
    for tier in ["quick", "dual"] {
        with_engine(tier, |shade| {
            // Only a table has a mean over the lobe.
            let possible = (1..).zip(MISTAKES).filter(|(_, (name, ..))| *name != "MEAN_FRESNEL" || tier == "dual");
            for (number, (mistake, cause, showing)) in possible {
                for image in images(&shade(number)) {
                    let (name, first) = (image["name"].as_str().unwrap(), &image["causes"][0]);
                    if *first != cause && (showing.contains(&name) || !first.is_null()) {
                        wrong.push(format!("{tier}, {mistake}: {image}"));
                    }
                }
            }
        });
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn ground_truth_has_little_noise() {
    with_shading(&Table::None.open(), |shading| {
        let stage = Stage::new(shading.gpu, 32).unwrap();
        let painter = Painter::of_truth(&stage, LightShape::Quad).unwrap();
        for design in catalogue(size()) {
            let [truth, better] = [1, 7].map(|times| painter.draw(&design, 0, times * TRUTH_SAMPLES).unwrap());
            let (levels, limit) = (truth.screen_error_against(&better), design.limits.precise.levels);
            println!("{}: {levels:.3} levels, {:.2} %", design.name, truth.error_against(&better));
            assert!(levels > 0.0 || design.material.f90 == 0.0, "{} ignores the samples", design.name);
            assert!(levels < limit / 4.0, "{}: {levels} levels of noise, under a limit of {limit}", design.name);
        }
    });
}

#[test]
fn the_folder_holds_what_its_manifest_names_and_is_no_table() {
    let folder = std::path::Path::new(scenes());
    let manifest = Manifest::find(folder).unwrap().unwrap();
    assert!(manifest.size == size() && manifest.files().all(|file| folder.join(file).is_file()));
    assert_eq!(fs::read_dir(folder).unwrap().count(), 2 * manifest.scenes.len() + 3);
    for scene in &manifest.scenes {
        let file = std::io::Cursor::new(fs::read(folder.join(&scene.mask)).unwrap());
        let mut mask = vec![0; (size() * size()) as usize];
        png::Decoder::new(file).read_info().unwrap().next_frame(&mut mask).unwrap();
        let judged = mask.iter().filter(|&&level| level == 255).count();
        assert!(judged > mask.len() / 2, "{} judges {judged} pixels", scene.name);
    }

    let sandbox = Sandbox::new("name = 'scenes'\ntable.layout = 'none'");
    sandbox.write("other/scenes.json", fs::read(folder.join("scenes.json")).unwrap());
    sandbox.run("build ltc.toml --out other").exits(3, &["will not replace"]);
    sandbox.bake().ok();
    assert!(Manifest::find(&sandbox.path("out")).unwrap().is_none());
    sandbox.run_with(&NO_DRIVER, &["scenes", "--out", "out"]).exits(3, &["scenes.json", "will not replace"]);
}

#[test]
fn only_earlier_scenes_are_replaced() {
    let sandbox = Sandbox::new("");
    sandbox.write("scenes/mirror.glb", "mine");
    sandbox.run("scenes --size 16").exits(3, &["mirror.glb", "will not replace"]);
    assert_eq!(fs::read_dir(sandbox.path("scenes")).unwrap().count(), 1);

    fs::rename(sandbox.path("scenes/mirror.glb"), sandbox.path("scenes/mine.glb")).unwrap();
    sandbox.run("scenes --size 16").ok();
    sandbox.write("scenes/scenes.json", sandbox.text("scenes/scenes.json").replace("\"mirror.exr", "\"older.exr"));
    fs::rename(sandbox.path("scenes/mirror.exr"), sandbox.path("scenes/older.exr")).unwrap();
    sandbox.run("scenes --size 20").ok();
    assert_eq!(Manifest::find(&sandbox.path("scenes")).unwrap().unwrap().size, 20);
    assert!(sandbox.text("scenes/mine.glb") == "mine" && !sandbox.path("scenes/older.exr").exists());
}

#[test]
fn silly_sizes_and_a_missing_driver_leave_nothing() {
    let sandbox = Sandbox::new("");
    for size in ["0", "15", "100000", "1e3"] {
        sandbox.run(&format!("scenes --size {size}")).exits(2, &["--size"]);
    }
    sandbox.run_with(&NO_DRIVER, &["scenes"]).exits(4, &[]);
    assert!(!sandbox.path("scenes").exists());
}
