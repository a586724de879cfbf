//! Tables that a user baked.

use crate::support::{ASSETS, Stage, ltcbake, scene_names, succeed};
use bevy::prelude::*;
use bevy_ltcbake::{AreaLightsPlugin, Shading};
use serde_json::Value;
use sha2::{Digest, Sha256};
use std::fs;
use std::process::Command;

const TINY: &str = "resolution = { theta = 2, phi = 2, alpha = 2, ratio = 2 }";
const WGSL: &str = "languages = [\"wgsl\"]";

fn bake(folder: &str, table: &str, output: &str) {
    let config = ASSETS.join(format!("{folder}.toml"));
    fs::write(&config, format!("[table]\n{table}\n[output]\n{output}\n")).unwrap();
    succeed(ltcbake().arg("build").arg(config).arg("--out").arg(ASSETS.join(folder)));
}

fn table(folder: &str) -> Shading {
    Shading::Table(format!("{folder}/ltc_aniso.json").into())
}

#[test]
fn every_scene_passes_with_a_dual_table_and_stock_gets_its_own_back() {
    bake("dual", "layout = \"dual\"", &format!("{WGSL}\nsupercompression = \"zstd\""));
    let mut stage = Stage::new();
    let stock = stage.shade(Shading::Stock).load("brushed_ball").render();
    let quick = stage.shade(Shading::Quick).render();
    assert!(stage.shade(table("dual")).render().error(&quick) > 1e-3);
    for name in scene_names() {
        stage.load(name).render().assert_passes("dual", "dual");
    }

    // The first release's includes have only the shares.
    let (include, manifest) = (ASSETS.join("dual/ltc_aniso.wgsl"), ASSETS.join("dual/ltc_aniso.json"));
    let shares = fs::read_to_string(&include).unwrap().replace("ltcQuadIntegrals(", "unknown(");
    let mut keys: Value = serde_json::from_slice(&fs::read(manifest).unwrap()).unwrap();
    keys["includes"]["wgsl"] = "shares.wgsl".into();
    keys["sha256"]["shares.wgsl"] =
        Sha256::digest(&shares).iter().map(|byte| format!("{byte:02x}")).collect::<String>().into();
    fs::write(ASSETS.join("dual/shares.wgsl"), shares).unwrap();
    fs::write(ASSETS.join("dual/shares.json"), keys.to_string()).unwrap();
    stage
        .shade(Shading::Table("dual/shares.json".into()))
        .load("brushed_ball")
        .render()
        .assert_passes("shares", "dual");

    assert_eq!(stage.shade(Shading::Stock).load("brushed_ball").render().error(&stock), 0.0);
}

#[test]
fn a_table_from_the_first_release_is_used() {
    let folder = ASSETS.join("released");
    fs::create_dir_all(&folder).unwrap();
    let archive = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/fixtures/format-1.tar.gz");
    succeed(Command::new("tar").args(["-xf", archive, "-C"]).arg(folder));
    let mut stage = Stage::with(default(), |app| {
        app.add_plugins(AreaLightsPlugin { shading: Shading::Table("released/compact/every_key.json".into()) });
    });
    // With two nodes an axis its highlight is far from the truth, but its diffuse term is not.
    stage.load("diffuse_wall").render().assert_passes("released", "compact");
    let released = stage.load("brushed_ball").render();
    assert!(released.sum() > 0.0 && released.error(&stage.shade(Shading::Quick).render()) > 0.01);
}

#[test]
fn a_table_that_cannot_be_used_is_reported_and_leaves_the_quick_tier() {
    bake("float", TINY, &format!("{WGSL}\nprecision = \"float\""));
    bake("glsl", TINY, "");
    bake("paper", &format!("layout = \"paper\"\n{TINY}"), WGSL);
    bake("none", "layout = \"none\"", WGSL);
    bake("deep", &format!("layout = \"dual\"\n{}", TINY.replace("alpha = 2", "alpha = 43")), WGSL);
    bake("share", TINY, &format!("{WGSL}\n[shader]\nfunctions = ['ltcQuad']"));
    bake("whole", TINY, &format!("{WGSL}\n[shader]\nfunctions = ['ltcQuadIntegrals', 'ltcWorldToTangent']"));
    let spoil = |folder: &str, file: &str, change: fn(Vec<u8>) -> Option<Vec<u8>>| {
        succeed(Command::new("cp").arg("-r").args([ASSETS.join("whole"), ASSETS.join(folder)]));
        let path = ASSETS.join(folder).join(file);
        change(fs::read(&path).unwrap())
            .map_or_else(|| fs::remove_file(&path), |bytes| fs::write(&path, bytes))
            .unwrap();
    };
    fn replace(bytes: Vec<u8>, old: &str, new: &str) -> Option<Vec<u8>> {
        Some(String::from_utf8(bytes).unwrap().replace(old, new).into())
    }
    spoil("cut", "ltc_aniso.ktx2", |bytes| Some(bytes[..300].to_vec()));
    spoil("lost", "ltc_aniso.ktx2", |_| None);
    spoil("edited", "ltc_aniso.wgsl", |bytes| replace(bytes, "return", "retrun"));
    spoil("garbled", "ltc_aniso.json", |bytes| Some(bytes[..100].to_vec()));
    spoil("newer", "ltc_aniso.json", |bytes| replace(bytes, "\"format_version\": 1", "\"format_version\": 2"));
    spoil("outside", "ltc_aniso.json", |bytes| replace(bytes, "ltc_aniso.ktx2", "../whole/ltc_aniso.ktx2"));
    spoil("sheen", "ltc_aniso.json", |bytes| {
        replace(bytes, "\"table\":", "\"brdf\": {\"model\": \"charlie\"}, \"table\":")
    });

    let mut stage = Stage::as_on_webgl();
    let quick = stage.load("brushed_ball").render();
    for (folder, cause) in [
        ("missing", "not found"),
        ("float", "half"),
        ("glsl", "output.languages"),
        ("paper", "\"paper\""),
        ("none", "\"none\""),
        ("share", "shader.functions"),
        ("deep", "258 layers"),
        ("cut", "ltc_aniso.ktx2 is damaged"),
        ("lost", "ltc_aniso.ktx2 cannot be read"),
        ("edited", "ltc_aniso.wgsl is damaged"),
        ("garbled", "not the JSON manifest"),
        ("newer", "format version is 2"),
        ("outside", "not the name of a file"),
        ("sheen", "another BRDF"),
    ] {
        assert_eq!(stage.shade(table(folder)).render().error(&quick), 0.0, "{folder}");
        stage.assert_logged(&["ERROR", folder, cause, "quick tier"]);
    }
    let whole = stage.shade(table("whole")).render();
    assert!(whole.sum() > 0.0 && whole.error(&quick) > 0.01);
}
