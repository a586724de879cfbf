//! `layout = "none"`: the include and its manifest alone.

use crate::support::sandbox::{NO_DRIVER, Sandbox, TINY};
use ltcbake::{Bake, BakedTable, Config, Language, Layout, MemoryBake};
use serde_json::json;
use std::ops::ControlFlow;

const NONE: &str = "table.layout = 'none'\n";

fn names(sandbox: &Sandbox) -> Vec<String> {
    sandbox.contents().into_keys().collect()
}

#[test]
fn the_preset_bakes_and_is_inspected_without_a_driver() {
    let sandbox = Sandbox::new("");
    let run = |arguments: &str| sandbox.run_with(&NO_DRIVER, &Vec::from_iter(arguments.split(' '))).ok();
    run("init quick.toml --preset quick");
    let build = "build quick.toml --out out --json --depfile ltc.d";
    let first = run(build).exits(0, &["wrote the include", "ltc_aniso.glsl"]).json();
    assert_eq!([&first["up_to_date"], &first["device"], &first["entries"]], [&json!(false), &json!(null), &json!(0)]);
    assert_eq!(names(&sandbox), ["ltc_aniso.glsl", "ltc_aniso.json"]);
    assert!(sandbox.text("ltc.d").contains("ltc_aniso.json: quick.toml"));

    let include = sandbox.text("out/ltc_aniso.glsl");
    assert!(include.contains("vec3 ltcQuadQuick(") && !include.contains("LtcLobe"));

    let before = sandbox.modified();
    assert_eq!(run(build).exits(0, &["up to date"]).json()["up_to_date"], true);
    assert_eq!(sandbox.modified(), before);

    let report = run("inspect out --json").json();
    assert_eq!([&report["table"], &report["textures"]], [&json!({ "layout": "none" }), &json!({})]);
    assert!(run("inspect out").stdout.contains("textures: none\n"));

    sandbox.write("out/ltc_aniso.glsl", "edited");
    sandbox.run("inspect out").exits(3, &["does not match the manifest's hash"]);
    run(build);
    assert_eq!(sandbox.text("out/ltc_aniso.glsl"), include);
}

/// With `LD_DEBUG`, glibc names each library that it looks for.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[test]
fn only_a_table_loads_vulkan() {
    for (config, loads) in [(NONE, false), (TINY, true)] {
        let log = Sandbox::new(config).bake_with(&[("LD_DEBUG", "libs")]).ok().stderr;
        assert_eq!(log.contains("libvulkan"), loads, "{config}");
    }
}

#[test]
fn a_folder_drops_its_textures_and_gets_them_back() {
    let with_a_table = format!("{TINY}output.containers = ['dds', 'c']");
    let sandbox = Sandbox::baked(&with_a_table);
    let before = sandbox.contents();
    sandbox.write("ltc.toml", NONE);
    sandbox.bake().ok();
    assert_eq!(names(&sandbox), ["ltc_aniso.glsl", "ltc_aniso.json"]);
    sandbox.write("ltc.toml", with_a_table);
    sandbox.bake().ok();
    assert_eq!(sandbox.contents(), before);
}

#[test]
fn keys_that_need_a_table_are_refused_together() {
    let keys = [
        ("table.resolution.phi = 4", "table.resolution"),
        ("table.alpha_max = 2", "table.alpha_max"),
        ("fit.seed = 2", "fit"),
        ("shader.tails = true", "shader.tails"),
        ("output.precision = 'float'", "output.precision"),
        ("output.containers = ['c']", "output.containers"),
        ("output.supercompression = 'zstd'", "output.supercompression"),
        ("output.layered = true", "output.layered"),
    ];
    for (line, key) in keys {
        Sandbox::new(&format!("{NONE}{line}")).bake().exits(2, &[&format!("ltc.toml:2: {key}: needs a table")]);
    }
    let all = NONE.to_owned() + &keys.map(|(line, _)| line).join("\n");
    Sandbox::new(&all).bake().exits(2, &keys.map(|(_, key)| key));
    Sandbox::baked(&format!("{NONE}shader.tails = false\noutput = {{ layered = false, containers = [] }}\n[fit]"));
}

#[test]
fn a_manifest_cannot_disown_its_textures() {
    let sandbox = Sandbox::baked(TINY);
    sandbox.edit_manifest(|manifest| manifest["table"]["layout"] = "none".into());
    sandbox.run("inspect out").exits(3, &["found 1 textures, expected 0"]);
}

#[test]
fn the_library_bakes_the_same_files_to_a_folder_and_to_memory() {
    let config = Config::builder().layout(Layout::None).languages([Language::Wgsl]).build().unwrap();
    let (sandbox, mut shares) = (Sandbox::new(""), Vec::new());
    let bake = Bake::new(config.clone(), sandbox.path("out")).device("no such device");
    let outcome = bake.run_with_progress(|share| {
        shares.push(share);
        ControlFlow::Continue(())
    });
    let outcome = outcome.unwrap();
    assert_eq!((outcome.up_to_date, outcome.device, outcome.entries, shares), (false, None, 0, vec![1.0]));

    let (table, opened) = (MemoryBake::new(config).run().unwrap(), BakedTable::open(sandbox.path("out")).unwrap());
    assert!(table.files() == opened.files() && table.files().len() == 3);
    assert_eq!((opened.layout(), opened.textures().len()), (Layout::None, 0));
    assert!(table.include(Language::Wgsl).unwrap().contains("fn ltcQuadQuick("));
}
