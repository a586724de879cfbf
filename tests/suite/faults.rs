//! Bakes that fail, and what they leave behind.

use crate::support::sandbox::{BINARY, NO_DRIVER, Run, Sandbox, TINY};
use std::collections::BTreeMap;
use std::process::{Child, Stdio};

/// A folder with an earlier bake, whose config now asks for a change to every file, one file more and one fewer.
fn about_to_change() -> (Sandbox, BTreeMap<String, String>) {
    let sandbox = Sandbox::baked(&format!("{TINY}output.languages = ['hlsl']"));
    sandbox.write("out/notes.txt", "mine");
    sandbox.write("ltc.toml", format!("{TINY}table.alpha_max = 2\noutput.languages = ['wgsl']"));
    let earlier = sandbox.contents();
    (sandbox, earlier)
}

#[test]
fn a_failed_bake_names_the_cause_and_leaves_the_earlier_outputs() {
    let (sandbox, earlier) = about_to_change();
    sandbox
        .bake_with(&NO_DRIVER)
        .exits(4, &["no usable Vulkan device", "apt-get install libvulkan1 mesa-vulkan-drivers"]);
    assert_eq!(sandbox.contents(), earlier);

    let last = "entry 77 (theta 89.0, phi 90.0, alpha 2.0000, ratio 0.3025)";
    let faults: [(&str, i32, &[&str]); 13] = [
        ("device-lost", 4, &["the device was lost"]),
        ("device-lost:6", 4, &["the device was lost"]),
        ("out-of-memory", 4, &["cannot allocate", "Out of memory"]),
        ("out-of-memory:5", 4, &["cannot allocate"]),
        ("read-only", 3, &["cannot write in out", "permission denied"]),
        ("disk-full", 3, &["cannot write", "ltc_aniso.ktx2", "no storage space"]),
        ("disk-full:3", 3, &["cannot write", "ltc_aniso.json"]),
        ("rename", 3, &["cannot replace", "ltc_aniso.hlsl"]),
        ("rename:2", 3, &["cannot replace", "ltc_aniso.glsl"]),
        ("rename:4", 3, &["cannot replace", "ltc_aniso.json"]),
        ("nan-entry", 5, &[last, "is not finite"]),
        ("singular-entry", 5, &[last, "singular matrix"]),
        ("huge-entry", 5, &[last, "overflows half precision"]),
    ];
    for (fault, code, phrases) in faults {
        sandbox.bake_with(&[("LTCBAKE_FAULT", fault)]).exits(code, phrases);
        assert_eq!(sandbox.contents(), earlier, "{fault}");
    }
}

#[test]
fn an_output_folder_that_cannot_exist_is_refused_before_the_device_opens() {
    let sandbox = Sandbox::new(TINY);
    sandbox
        .run_with(&NO_DRIVER, &["build", "ltc.toml", "--out", "ltc.toml/out"])
        .exits(3, &["cannot create the folder ltc.toml/out"]);
    assert_eq!(sandbox.text("ltc.toml"), TINY);
}

#[cfg(unix)]
#[test]
fn a_write_that_the_system_cuts_short_leaves_the_earlier_outputs() {
    let (sandbox, earlier) = about_to_change();
    let script = "trap '' XFSZ; ulimit -f 16; exec \"$0\" build ltc.toml --out out";
    let run =
        sandbox.tool("sh").args(["-c", script, BINARY]).env("MESA_SHADER_CACHE_DISABLE", "true").output().unwrap();
    Run::from(run).exits(3, &["cannot write out/ltc_aniso.glsl", "File too large"]);
    assert_eq!(sandbox.contents(), earlier);
}

#[test]
fn a_kill_between_any_two_renames_is_detected_and_mended() {
    let (finished, _) = about_to_change();
    finished.bake().ok();
    let new = finished.contents();
    assert!(new.keys().eq(["ltc_aniso.glsl", "ltc_aniso.json", "ltc_aniso.ktx2", "ltc_aniso.wgsl", "notes.txt"]));
    for renames in 0..5 {
        let (sandbox, old) = about_to_change();
        assert_ne!(sandbox.bake_with(&[("LTCBAKE_FAULT", &format!("kill:{renames}"))]).code, Some(0));
        for (name, hash) in sandbox.contents().iter().filter(|(name, _)| !name.starts_with('.')) {
            assert!([&old, &new].iter().any(|whole| whole.get(name) == Some(hash)), "{name} is half written");
        }
        sandbox.run("inspect out").exits(if renames == 0 { 0 } else { 3 }, &[]);
        sandbox.bake().exits(0, &["baked"]);
        assert_eq!(sandbox.contents(), new);
    }
}

fn start(sandbox: &Sandbox, config: &str) -> Child {
    sandbox.tool(BINARY).args(["build", config, "--out", "out", "--force"]).stderr(Stdio::piped()).spawn().unwrap()
}

#[cfg(unix)]
#[test]
fn ctrl_c_stops_the_fit_and_leaves_the_earlier_outputs() {
    use std::io::{BufRead, BufReader};
    let (sandbox, earlier) = about_to_change();
    // This would take hours. Its warning about the texture's size comes just before the fit.
    sandbox.write("long.toml", "table.resolution = { theta = 64, phi = 2, alpha = 2, ratio = 5 }\nfit.steps = 100000");
    let mut child = start(&sandbox, "long.toml");
    let mut messages = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(messages.any(|line| line.starts_with("warning")));
    crate::support::output_of(sandbox.tool("sh").args(["-c", "kill -INT $0", &child.id().to_string()]));
    assert!(messages.any(|line| line.contains("interrupted; the earlier outputs are unchanged")));
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_eq!(sandbox.contents(), earlier);
}

#[test]
fn bakes_into_one_folder_do_not_mix() {
    let configs = [format!("{TINY}table.layout = 'paper'"), format!("{TINY}output.containers = ['dds', 'c']")];
    let alone = configs.each_ref().map(|config| Sandbox::baked(config).contents());
    let sandbox = Sandbox::new("");
    sandbox.write("0.toml", &configs[0]);
    sandbox.write("1.toml", &configs[1]);
    let children: Vec<Child> = (0..6).map(|number| start(&sandbox, &format!("{}.toml", number % 2))).collect();
    children.into_iter().for_each(|child| drop(Run::from(child.wait_with_output().unwrap()).ok()));
    assert!(alone.contains(&sandbox.contents()), "{:?}", sandbox.contents());
}

#[test]
fn files_that_are_not_ours_are_never_touched() {
    for name in ["ltc_aniso.glsl", "ltc_aniso.json", "ltc_aniso.ktx2/inside"] {
        let sandbox = Sandbox::new(TINY);
        sandbox.write(&format!("out/{name}"), "mine");
        let before = sandbox.contents();
        sandbox
            .run_with(&NO_DRIVER, &["build", "ltc.toml", "--out", "out", "--force"])
            .exits(3, &["did not write this", &name[..14]]);
        assert_eq!(sandbox.contents(), before);
    }

    // Nor is an earlier output that someone has made their own, or a file that a manifest points at outside.
    let (sandbox, _) = about_to_change();
    sandbox.write("out/ltc_aniso.hlsl", "edited");
    sandbox.write("outside.txt", "mine");
    let hash = sandbox.contents()["notes.txt"].clone();
    sandbox.edit_manifest(|manifest| manifest["sha256"]["../outside.txt"] = hash.into());
    sandbox.bake().ok();
    assert_eq!(
        ["out/ltc_aniso.hlsl", "out/notes.txt", "outside.txt"].map(|name| sandbox.text(name)),
        ["edited", "mine", "mine"]
    );
}

#[test]
fn a_table_does_not_take_another_tables_texture() {
    let configs = [format!("{TINY}table.layout = 'paper'"), format!("name = 'ltc_aniso_1'\n{TINY}")];
    for (first, second, owner) in [(0, 1, "\"ltc_aniso\""), (1, 0, "\"ltc_aniso_1\"")] {
        let sandbox = Sandbox::baked(&configs[first]);
        let before = sandbox.contents();
        sandbox.write("ltc.toml", &configs[second]);
        sandbox.bake_with(&NO_DRIVER).exits(3, &["ltc_aniso_1.ktx2: belongs to the table", owner]);
        assert_eq!(sandbox.contents(), before);
    }
}

#[test]
fn a_folder_copied_without_its_hidden_file_is_still_ours() {
    let (sandbox, _) = about_to_change();
    std::fs::remove_file(sandbox.path("out/.ltc_aniso.ltcbake")).unwrap();
    sandbox.bake().ok();
    assert!(sandbox.path("out/ltc_aniso.wgsl").exists() && !sandbox.path("out/ltc_aniso.hlsl").exists());
}
