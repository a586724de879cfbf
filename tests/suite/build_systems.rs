//! The Cargo and CMake examples, built as their users would.

use crate::brdf_input::{OWN, brdf_of};
use crate::support::sandbox::{BINARY, Sandbox, TINY};
use crate::support::{output_of, repository, scratch, text_of};
use std::fs;

fn copy_example(sandbox: &Sandbox, example: &str, files: &[&str], to: &str) {
    for file in files {
        sandbox.write(&format!("{to}/{file}"), fs::read(repository(&format!("examples/{example}/{file}"))).unwrap());
    }
}

#[test]
fn the_cargo_example_bakes_once_and_again_when_its_config_changes() {
    let sandbox = Sandbox::new("");
    copy_example(&sandbox, "cargo", &["Cargo.toml", "build.rs", "ltc.toml", "src/main.rs"], ".");
    sandbox.write("Cargo.toml", sandbox.text("Cargo.toml").replace("\"../..\"", &format!("{:?}", repository(""))));
    sandbox.write("Cargo.lock", fs::read(repository("Cargo.lock")).unwrap());
    let cargo = |arguments: &[&str]| {
        let output = sandbox
            .tool(env!("CARGO"))
            .args(arguments)
            .args(["--offline", "--verbose"])
            // With the tests' own target folder and debug setting, the dependencies are built already.
            .env("CARGO_TARGET_DIR", scratch(".."))
            .env("CARGO_PROFILE_DEV_DEBUG", "false")
            .output();
        crate::support::sandbox::Run::from(output.unwrap()).ok()
    };
    assert!(cargo(&["run"]).stdout.contains("64x8x48"));
    cargo(&["build"]).exits(0, &["Fresh ltcbake-cargo-example"]);
    sandbox.write("ltc.toml", format!("name = 'brushed'\n{TINY}"));
    assert!(cargo(&["run"]).stdout.contains("9x3x9"));

    sandbox.write("ltc.toml", "name = 'brushed'\ntable.layout = 'none'");
    sandbox
        .write("src/main.rs", r#"fn main() { print!("{}", include_str!(concat!(env!("OUT_DIR"), "/brushed.glsl"))) }"#);
    let include = cargo(&["run"]).stdout;
    assert!(include.contains("vec3 ltcQuadQuick(") && !include.contains("ltcLookup("));

    sandbox.write("ltc.toml", format!("name = 'brushed'\n{OWN}"));
    for share in ["0.171875", "0.296875"] {
        sandbox.write("own.glsl", brdf_of(&format!("{share} * light.z")));
        assert!(cargo(&["run"]).stdout.contains(share));
    }
}

fn check_cmake(generator: &str) {
    let (sandbox, source, build) = (Sandbox::new(""), "my engine", "my engine/build dir");
    copy_example(&sandbox, "cmake", &["CMakeLists.txt", "ltcbake.cmake", "ltc.toml", "main.c"], source);
    output_of(sandbox.tool("cmake").args([
        "-G",
        generator,
        "-S",
        source,
        "-B",
        build,
        &format!("-DLTCBAKE_EXECUTABLE={BINARY}"),
    ]));
    let bakes = || text_of(sandbox.tool("cmake").args(["--build", build])).contains("Baking");
    let run = || text_of(&mut sandbox.tool(sandbox.path(&format!("{build}/ltc_example"))));
    assert!(bakes() && run().contains("64x8x48"));

    let built = || sandbox.path(&format!("{build}/ltc_example")).metadata().unwrap().modified().unwrap();
    let before = built();
    assert!(!bakes() && built() == before, "a second build does nothing");

    let config = format!("{source}/ltc.toml");
    sandbox.write(&config, sandbox.text(&config) + "\n# Only a comment is new.");
    assert!(bakes() && !bakes());
    assert!(built() == before || generator != "Ninja", "what uses an unchanged output is not built again");

    sandbox.write(
        &format!("{source}/ltc.toml"),
        format!("name = 'brushed'\n{TINY}output = {{ containers = ['c'], languages = ['hlsl'] }}"),
    );
    assert!(bakes() && run().contains("9x3x9"));
    assert!(!bakes());

    let new_output = sandbox.path(&format!("{build}/ltc_table/brushed.hlsl"));
    fs::remove_file(&new_output).unwrap();
    assert!(bakes() && new_output.exists());
    assert!(!bakes());

    sandbox.write(&format!("{source}/ltc.toml"), "name = 'brushed'\ntable.layout = 'none'");
    sandbox.write(&format!("{source}/main.c"), "int main(void) { return 0; }");
    let exists = |name: &str| sandbox.path(&format!("{build}/ltc_table/{name}")).exists();
    assert!(bakes() && exists("brushed.glsl") && !exists("brushed.ktx2"));
    assert!(!bakes());

    sandbox.write(&format!("{source}/ltc.toml"), format!("name = 'brushed'\n{OWN}"));
    for share in ["0.171875", "0.296875"] {
        sandbox.write(&format!("{source}/own.glsl"), brdf_of(&format!("{share} * light.z")));
        assert!(bakes() && sandbox.text(&format!("{build}/ltc_table/brushed.glsl")).contains(share));
        assert!(!bakes());
    }
}

#[test]
#[ignore = "slow"]
fn the_cmake_example_works_with_ninja() {
    check_cmake("Ninja");
}

#[cfg(unix)]
#[test]
#[ignore = "slow"]
fn the_cmake_example_works_with_make() {
    check_cmake("Unix Makefiles");
}

#[cfg(unix)]
#[test]
fn make_and_ninja_read_the_depfile() {
    let sandbox = Sandbox::new("");
    let bake = format!("'{BINARY}' build 'a #1 $$x.toml' --out 'o ut' --depfile ltc.d");
    sandbox.write("Makefile", format!("o\\ ut/ltc_aniso.json:\n\t{bake}\n-include ltc.d\n"));
    sandbox.write(
        "build.ninja",
        format!("rule bake\n  command = {bake}\n  depfile = ltc.d\nbuild o$ ut/ltc_aniso.json: bake\n"),
    );
    for (seed, tool) in [(1, "make"), (2, "make"), (3, "ninja"), (4, "ninja")] {
        sandbox.write("a #1 $x.toml", format!("{TINY}fit.seed = {seed}"));
        output_of(&mut sandbox.tool(tool));
        assert!(sandbox.text("o ut/ltc_aniso.json").contains(&format!("\"seed\": {seed}")));
        let again = text_of(sandbox.tool(tool).env("LC_ALL", "C"));
        assert!(again.contains("is up to date") || again.contains("no work to do"), "{again}");
    }
}

#[cfg(unix)]
#[test]
fn a_path_in_a_depfile_is_either_tracked_or_refused() {
    use crate::support::sandbox::Run;
    use std::time::{Duration, SystemTime};
    let sandbox = Sandbox::baked(TINY);
    let bake = format!("'{BINARY}' build \"$$CONFIG\" --out out --depfile ltc.d");
    sandbox.write("Makefile", format!("out/ltc_aniso.json:\n\t{bake}\n-include ltc.d\n"));
    sandbox.write(
        "build.ninja",
        format!("rule bake\n  command = {bake}\n  depfile = ltc.d\nbuild out/ltc_aniso.json: bake\n"),
    );
    let names = |letters: &str, more: &[&str]| -> Vec<String> {
        letters.chars().map(|letter| format!("a{letter}b")).chain(more.iter().map(|&name| name.into())).collect()
    };
    let (both, only_make, only_ninja) =
        (names(" !#$()+,:@[]{}~é", &["a[1]b"]), names("\"&'*<>?^`", &["a:"]), names("", &["a(b)", "a "]));
    for (tool, tracked, refused) in [("make", &only_make, &only_ninja), ("ninja", &only_ninja, &only_make)] {
        for name in both.iter().chain(tracked).chain(refused) {
            let run = |flags: &[&str]| {
                let run =
                    Run::from(sandbox.tool(tool).args(flags).env("CONFIG", name).env("LC_ALL", "C").output().unwrap());
                (run.code == Some(0), run.stdout + &run.stderr)
            };
            let date = |time: SystemTime| fs::File::open(sandbox.path(name)).unwrap().set_modified(time).unwrap();
            sandbox.write(name, TINY);
            date(SystemTime::UNIX_EPOCH + Duration::from_secs(1));
            // Ninja runs a rule whose depfile is missing, and Make has a flag for it.
            let (succeeded, said) = run(if tool == "make" { &["-B"] } else { &[] });
            if refused.contains(name) {
                assert!(!succeeded && said.contains("a depfile cannot name"), "{tool}, {name}: {said}");
                assert!(!sandbox.path("ltc.d").exists());
            } else {
                assert!(succeeded && !run(&["-n"]).1.contains("--depfile"), "{tool}, {name}: {said}");
                date(SystemTime::now() + Duration::from_secs(3600));
                assert!(run(&["-n"]).1.contains("--depfile"), "{tool} misses a change to {name}");
                fs::remove_file(sandbox.path("ltc.d")).unwrap();
            }
            fs::remove_file(sandbox.path(name)).unwrap();
        }
    }
}
