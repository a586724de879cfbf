//! The commands, on a healthy machine.

use crate::support::sandbox::{NO_DRIVER, Sandbox, TINY};
use crate::support::tables::Table;
use serde_json::json;

const EVERYTHING: &str =
    "output = { languages = ['hlsl', 'wgsl'], containers = ['dds', 'c', 'npy'], supercompression = 'zstd' }";

#[test]
fn two_bakes_write_the_same_bytes_and_another_seed_does_not() {
    let config = format!("table.resolution = {{ theta = 5, phi = 4, alpha = 6, ratio = 3 }}\n{EVERYTHING}\n");
    let (first, second) = (Sandbox::baked(&config), Sandbox::new(&config));
    second.bake_with(&[("LP_NUM_THREADS", "1")]).ok();
    assert_eq!(first.contents(), second.contents());
    assert!(!first.text("out/ltc_aniso.json").contains(first.path("").to_str().unwrap()));
    assert_ne!(
        first.read("out/ltc_aniso.ktx2"),
        Sandbox::baked(&format!("{config}fit.seed = 2")).read("out/ltc_aniso.ktx2")
    );
}

#[test]
fn without_a_config_the_default_is_baked() {
    let sandbox = Sandbox::new("");
    sandbox.run("build").exits(0, &["baked 4096 entries", "ltc_aniso.ktx2"]);
    assert!(
        sandbox.read("baked/ltc_aniso.ktx2")
            == std::fs::read(format!("{}/ltc_aniso.ktx2", Table::Compact.folder())).unwrap()
    );
}

#[test]
fn the_extremes_of_resolution_bake_and_a_long_side_draws_a_warning() {
    let config = |nodes: [u32; 4]| {
        format!(
            "fit = {{ steps = 1, samples = 16 }}\nshader.functions = ['ltcQuad']\n[table.resolution]\ntheta = {}\nphi = {}\nalpha = {}\nratio = {}",
            nodes[0], nodes[1], nodes[2], nodes[3]
        )
    };
    for nodes in [[2, 2, 2, 2], [64, 2, 2, 4], [2, 64, 2, 2], [2, 2, 64, 2]] {
        let sandbox = Sandbox::new(&config(nodes));
        assert!(!sandbox.bake().ok().stderr.contains("warning"));
        sandbox.run("verify out --cases 200 --max-error 60").ok();
    }
    Sandbox::new(&config([5, 2, 2, 64])).bake().exits(0, &["warning: the texture is 320x2x6 3D", "more than 256"]);
}

#[test]
fn an_up_to_date_run_opens_no_device_and_touches_nothing() {
    let sandbox = Sandbox::baked(TINY);
    let before = sandbox.modified();
    sandbox.write("ltc.toml", format!("# a new comment\n{TINY}"));
    sandbox.bake_with(&NO_DRIVER).exits(0, &["out is up to date"]);
    sandbox.run_with(&NO_DRIVER, &["build", "ltc.toml", "-o", "out", "--force"]).exits(4, &[]);
    sandbox.run("build ltc.toml -o out --force").exits(0, &["baked 81 entries"]);
    assert_eq!(sandbox.modified(), before);

    sandbox.write("ltc.toml", format!("{TINY}fit.seed = 9"));
    sandbox.bake().exits(0, &["baked"]);
    let changed: Vec<String> =
        sandbox.modified().into_iter().filter(|(name, time)| before[name] != *time).map(|it| it.0).collect();
    assert_eq!(changed, ["ltc_aniso.json", "ltc_aniso.ktx2"]);
}

#[test]
fn a_damaged_or_missing_output_or_another_version_is_baked_again() {
    let sandbox = Sandbox::baked(&format!("{TINY}{EVERYTHING}"));
    let whole = sandbox.contents();
    for name in whole.keys() {
        sandbox.write(&format!("out/{name}"), "junk");
        sandbox.bake().exits(0, &["baked"]);
        assert_eq!(sandbox.contents(), whole, "{name}");
    }
    for name in ["out/ltc_aniso.json", "out/ltc_aniso.dds"] {
        std::fs::remove_file(sandbox.path(name)).unwrap();
        sandbox.bake().exits(0, &["baked"]);
    }
    sandbox.write("out/ltc_aniso.json", sandbox.text("out/ltc_aniso.json").replace(env!("CARGO_PKG_VERSION"), "0.0.1"));
    sandbox.bake().exits(0, &["baked"]);
    assert_eq!(sandbox.contents(), whole);
}

#[test]
fn the_outputs_are_listed_without_a_device() {
    let sandbox = Sandbox::new(&format!("{TINY}table.layout = 'paper'\n{EVERYTHING}"));
    let listed = sandbox.run_with(&NO_DRIVER, &["build", "ltc.toml", "--out", "out", "--list-outputs"]).ok().stdout;
    assert!(!sandbox.path("out").exists());
    let report = sandbox.run("build ltc.toml --out out --json --quiet").ok();
    assert_eq!(report.stderr, "");
    assert_eq!(report.json()["outputs"], json!(listed.lines().collect::<Vec<_>>()));
    assert_eq!((&report.json()["up_to_date"], &report.json()["report_version"]), (&json!(false), &json!(1)));

    let mut names: Vec<&str> = listed.lines().map(|line| &line[4..]).collect();
    assert_eq!(names[0], "ltc_aniso.json");
    names.sort_unstable();
    assert!(sandbox.contents().keys().eq(names));
}

#[test]
fn the_depfile_is_escaped_and_written_on_every_run() {
    let sandbox = Sandbox::new("");
    sandbox.write("my #1 $table.toml", TINY);
    let build = |out: &str, depfile: &str| {
        sandbox.run_with(&[], &["build", "my #1 $table.toml", "--out", out, "--depfile", depfile])
    };
    for _ in 0..2 {
        build("an out", "deps/ltc.d").ok();
        assert_eq!(sandbox.text("deps/ltc.d"), "an\\ out/ltc_aniso.json: my\\ \\#1\\ $$table.toml\n");
        std::fs::remove_file(sandbox.path("deps/ltc.d")).unwrap();
    }
    for out in ["a\nall:", "a;echo", "a=b"] {
        build(out, "ltc.d").exits(2, &["a depfile cannot name"]);
    }
    build("out", "my #1 $table.toml").exits(2, &["would overwrite"]);
    assert_eq!(sandbox.text("my #1 $table.toml"), TINY);
}

#[test]
fn init_writes_a_preset_and_replaces_nothing() {
    let sandbox = Sandbox::new("mine");
    sandbox.run("init").ok();
    assert_eq!(sandbox.text("ltcbake.toml"), include_str!("../../config/default.toml"));
    assert_eq!(sandbox.run("init - --preset dual").ok().stdout, include_str!("../../config/dual.toml"));
    assert_eq!(sandbox.run("init - --preset paper").ok().stdout, include_str!("../../config/paper.toml"));
    sandbox.run("init ltc.toml").exits(3, &["cannot create ltc.toml"]);
    assert_eq!(sandbox.text("ltc.toml"), "mine");
}

#[test]
fn inspect_describes_a_folder_and_a_texture_without_a_device() {
    let sandbox = Sandbox::baked(TINY);
    let text = sandbox.run_with(&NO_DRIVER, &["inspect", "out"]).ok().stdout;
    assert!(["layout: compact", "size: 9, 3, 9", "steps: 4"].iter().all(|line| text.contains(line)), "{text}");
    let texture = &sandbox.run("inspect out/ltc_aniso.ktx2 --json").ok().json()["texture"];
    assert_eq!(
        (&texture["format"], &texture["bytes"], &texture["non_finite_values"]),
        (&json!("RGBA16F"), &json!(1944), &json!(0))
    );
}

#[test]
fn two_tables_share_a_folder_and_are_named_by_their_manifests() {
    let sandbox = Sandbox::baked(TINY);
    sandbox.write("ltc.toml", format!("name = 'second'\n{TINY}"));
    sandbox.bake().ok();
    sandbox.run("inspect out").exits(2, &["several tables", "second.json"]);
    assert_eq!(sandbox.run("inspect out/ltc_aniso.json --json").ok().json()["name"], "ltc_aniso");
}

#[test]
fn a_saved_report_is_no_table_and_nor_is_a_texture() {
    let sandbox = Sandbox::baked(TINY);
    let report = sandbox.run("inspect out --json").ok().stdout;
    sandbox.write("out/report.json", &report);
    assert_eq!(sandbox.run("inspect out --json").ok().stdout, report);
    sandbox.run("verify out/ltc_aniso.ktx2").exits(3, &["give its folder"]);

    sandbox.write("ltc.toml", format!("name = 'report'\n{TINY}"));
    sandbox.bake().exits(3, &["report.json", "did not write this"]);
    assert_eq!(sandbox.text("out/report.json"), report);
}

#[test]
#[ignore = "slow"]
fn render_warns_of_a_material_that_the_table_cannot_hold() {
    let render =
        |sandbox: &Sandbox, alpha: &str| sandbox.run(&format!("render out --size 32 --samples 1 --alpha {alpha}"));
    let compact = Sandbox::baked(TINY);
    assert!(!render(&compact, "1,0.5").ok().stderr.contains("warning"));
    render(&compact, "0.5,3").exits(0, &["warning: the table clamps alpha to its alpha_max of 1"]);
    let isotropic =
        Sandbox::baked("fit.steps = 4\ntable = { layout = 'isotropic', resolution = { theta = 4, alpha = 4 } }");
    render(&isotropic, "0.4,0.1").exits(0, &["warning: the table is isotropic"]);
}

#[test]
fn a_device_is_listed_and_chosen() {
    let sandbox = Sandbox::new(TINY);
    let devices = sandbox.run("devices --json").ok().json();
    let device = devices["devices"].as_array().unwrap().iter().find(|device| device["default"] == true).unwrap();
    assert!(sandbox.run("devices").ok().stdout.contains(device["name"].as_str().unwrap()));
    assert_eq!(
        sandbox.run(&format!("build ltc.toml --json --device {}", device["index"])).ok().json()["device"],
        device["name"]
    );
    sandbox
        .run("build ltc.toml --force --device abacus")
        .exits(4, &["matches \"abacus\"", device["name"].as_str().unwrap()]);
}

#[test]
fn completions_are_printed_and_bad_usage_exits_2() {
    let sandbox = Sandbox::new("");
    assert!(sandbox.run("completions bash").ok().stdout.contains("--max-error"));
    sandbox.run("biuld").exits(2, &["build"]);
    sandbox.run("verify out --max-error nan").exits(2, &["expected a number from 0"]);
    sandbox.run("render out --alpha 0.1,0.2,0.3").exits(2, &["expected 1 or 2 numbers"]);
    sandbox.run("render out --size 100000").exits(2, &["32..=2048"]);
}
