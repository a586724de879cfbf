//! Configs and baked folders of every released format still open.
//!
//! Each archive in tests/fixtures holds configs, and beside each the folder that its release wrote. The fit was
//! replaced by constants: every entry is the identity, with an albedo of 0.5 and a Schlick-weighted albedo of 0.25.

use crate::support::device::{assert_each_near, random_cases, with_shading};
use crate::support::golden::read_png;
use crate::support::sandbox::Sandbox;
use crate::support::{output_of, repository};
use ltcbake::internals::{Baked, FORMAT_VERSION, Probe};

/// Each archive with its folders. A format version can gain layouts and options, and then has a further archive.
const ARCHIVES: [(&str, &[&str]); 2] =
    [("format-1", &["compact", "paper", "isotropic", "layered"]), ("format-1-dual", &["dual", "tails"])];

fn for_each_release(check: impl Fn(&Sandbox, &str)) {
    assert!(ARCHIVES.iter().any(|(archive, _)| *archive == format!("format-{FORMAT_VERSION}")), "add a fixture");
    for (archive, folders) in ARCHIVES {
        let sandbox = Sandbox::new("");
        output_of(sandbox.tool("tar").arg("-xzf").arg(repository(&format!("tests/fixtures/{archive}.tar.gz"))));
        folders.iter().for_each(|name| check(&sandbox, name));
    }
}

#[test]
fn a_released_folder_is_inspected_verified_and_rendered() {
    for_each_release(|sandbox, name| {
        let (baked, cases) = (Baked::open(&sandbox.path(name)).unwrap(), random_cases(16));
        let values = with_shading(&baked, |shading| Probe::new(shading, "", "lobe.schlickAlbedo")?.run(&cases));
        assert_each_near(1e-3, &Vec::from_iter(values.unwrap().iter().map(|it| it.x)), std::iter::repeat(0.25), name);

        assert!(sandbox.run(&format!("inspect {name}")).ok().stdout.contains(&baked.manifest.textures[0]));
        let report = sandbox.run(&format!("verify {name} --cases 200 --json")).ok().json();
        assert!(report["scores"][1]["error_percent"]["all"].as_f64().unwrap() < 1.0, "{name}: {report:#}");
        // These includes have no Integrals functions, so the table's figure comes through ltcSpecular.
        let plastic = [0, 1].map(|at| report["scores"][at]["dielectric_error_percent"]["all"].as_f64().unwrap());
        assert!(plastic[0] > plastic[1] && plastic[1] < 2.0, "{name}: {plastic:?}");
        if name == "compact" {
            sandbox.run("render compact --size 32 --samples 1 --f0 0.04").exits(0, &["without ltcQuadIntegrals"]);
        }
    });
}

#[test]
fn only_what_needs_a_newer_function_is_left_out_for_a_first_release_folder() {
    let sandbox = Sandbox::new("");
    output_of(sandbox.tool("tar").arg("-xzf").arg(repository("tests/fixtures/format-1.tar.gz")));
    let report = sandbox.run("verify compact --cases 100 --json").ok().json();
    let shapes = |method: usize| {
        let sets = report["scores"][method]["shapes"].as_array().unwrap();
        Vec::from_iter(sets.iter().step_by(2).map(|set| set["shape"].as_str().unwrap()))
    };
    assert_eq!(shapes(0), ["quad", "convex", "concave", "disk", "sphere", "tube"]);
    assert_eq!(shapes(1), ["quad", "convex", "concave", "disk"]);

    let name = Baked::open(&sandbox.path("compact")).unwrap().manifest.name;
    for (light, panels) in [("disk", 5), ("sphere", 3), ("line", 3)] {
        sandbox.run(&format!("render compact --light {light} --size 48 --samples 1")).ok();
        assert_eq!(read_png(&sandbox.path(&format!("renders/{name}_floor.png"))).width / 48, panels, "{light}");
    }
}

#[test]
fn a_released_config_bakes_the_same_files_over_its_folder() {
    for_each_release(|sandbox, name| {
        let manifest = || Baked::open(&sandbox.path(name)).unwrap().manifest;
        let before = manifest();
        sandbox.run(&format!("build {name}.toml --out {name} --force")).ok();
        let after = manifest();
        assert!(before.sha256.keys().eq(after.sha256.keys()) && before.sha256 != after.sha256, "{name}");
        assert_eq!((before.table, before.textures), (after.table, after.textures));
    });
}

#[test]
fn a_released_folder_with_crlf_is_treated_as_one_without() {
    for_each_release(|sandbox, name| {
        let twin = format!("{name}-crlf");
        output_of(sandbox.tool("cp").args(["-R", name, &twin]));
        assert!(sandbox.convert_to_crlf(&twin) >= 2);
        let [lf, crlf] = [name, &twin].map(|folder| {
            let opened = Baked::open(&sandbox.path(folder)).unwrap();
            let report = sandbox.run(&format!("build {name}.toml --out {folder} --json")).ok().json();
            let baked = Baked::open(&sandbox.path(folder)).unwrap();
            (opened.include, opened.textures, report["up_to_date"].clone(), baked.manifest.sha256)
        });
        assert!(lf == crlf, "{name}");
    });
}
