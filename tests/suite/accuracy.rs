//! `ltcbake verify`, and through it the accuracy of the shipped configs.

use crate::support::sandbox::{NO_DRIVER, Sandbox};
use crate::support::tables::Table;
use crate::support::{output_of, python};
use ltcbake::internals::encode_ktx2;
use ltcbake::{Supercompression, Texels};
use serde_json::Value;

fn verify(table: Table) -> Value {
    Sandbox::new("").run_with(&[], &["verify", table.folder(), "--json"]).ok().json()
}

/// On a quarter of the cases, for the tables with no limit on small lights or black holes, which need them all.
fn verify_briefly(table: Table) -> Value {
    Sandbox::new("").run_with(&[], &["verify", table.folder(), "--json", "--cases", "5000"]).ok().json()
}

fn methods(report: &Value) -> Vec<&str> {
    report["scores"].as_array().unwrap().iter().map(|score| score["method"].as_str().unwrap()).collect()
}

/// A figure of each shape's ordinary or extreme set.
#[track_caller]
fn assert_shapes_under(score: &Value, set: &str, figure: &str, limit: f64) {
    let sets = Vec::from_iter(score["shapes"].as_array().unwrap().iter().filter(|it| it["set"] == set));
    assert!(sets.len() == 6 && sets.iter().all(|it| it[figure].as_f64().unwrap() < limit), "{sets:#?}");
}

#[track_caller]
fn assert_under(score: &Value, limits: &[(&str, f64)]) {
    for (class, limit) in limits {
        assert!(score["error_percent"][class].as_f64().unwrap() < *limit, "{class}: {:#}", score["error_percent"]);
    }
}

#[test]
fn the_default_table_and_the_other_tiers_meet_their_limits() {
    let report = verify(Table::Compact);
    let classes = ["all", "small", "large", "smooth", "grazing", "anisotropic", "mild", "isotropic"];
    let limits = |limits: [f64; 8]| Vec::from_iter(classes.into_iter().zip(limits));
    assert_under(&report["scores"][0], &limits([6.5, 12.0, 5.2, 1.3, 10.5, 13.0, 3.0, 1.9]));
    assert_under(&report["scores"][1], &limits([0.35, 0.3, 0.4, 0.3, 0.5, 0.5, 0.35, 0.3]));
    assert_under(&report["scores"][2], &limits([1.0, 0.2, 1.3, 0.4, 1.7, 1.15, 1.0, 0.7]));
    assert_eq!(methods(&report), ["table", "precise", "quick"]);
    assert_eq!(report["scores"][0]["worst"].as_array().unwrap().len(), 5);

    for score in report["scores"].as_array().unwrap() {
        let miss = |case: &Value| (case["estimate"].as_f64().unwrap() - case["truth"].as_f64().unwrap()).abs();
        let largest = classes.map(|class| score["largest_error"][class].as_f64().unwrap());
        assert!((largest.into_iter().fold(0.0, f64::max) - miss(&score["worst"][0])).abs() < 1e-12);
        for set in score["shapes"].as_array().unwrap() {
            assert!((set["largest_error"].as_f64().unwrap() - miss(&set["worst"])).abs() < 1e-12, "{set:#}");
        }
    }
    // One LTC is about 6 % off on quads. A light that reached the shader wrongly would be off by far more.
    assert_shapes_under(&report["scores"][0], "ordinary", "error_percent", 15.0);
}

#[test]
#[ignore = "slow"]
fn two_lobes_and_tails_each_look_better_on_a_screen() {
    let screen = |score: &Value| ["screen_error", "black_holes_percent"].map(|key| score[key]["all"].as_f64().unwrap());
    let dual = &verify(Table::Dual)["scores"][0];
    let limits = [("all", 2.7), ("small", 5.5), ("grazing", 4.5), ("anisotropic", 5.6), ("isotropic", 1.4)];
    assert_under(dual, &limits);
    // Through ltcSpecular, a non-metal would be 15 % off.
    let plastic = dual["dielectric_error_percent"]["all"].as_f64().unwrap();
    assert!(plastic > dual["error_percent"]["all"].as_f64().unwrap() && plastic < 5.0, "{plastic}");
    assert!(screen(dual)[0] < 2.0 && screen(dual)[1] < 0.05, "{:?}", screen(dual));
    assert_shapes_under(dual, "ordinary", "error_percent", 6.0);
    // A tail that trusted one evaluation for a light that fills half the sky would be off by 0.4.
    assert_shapes_under(dual, "extreme", "largest_error", 0.2);
    let tails = &verify(Table::CompactTails)["scores"][0];
    assert_under(tails, &[("all", 5.9)]);
    assert!(screen(tails)[0] < 4.3 && screen(tails)[1] < 0.25, "{:?}", screen(tails));
}

#[test]
#[ignore = "slow"]
fn the_other_tables_meet_their_limits() {
    assert_under(&verify(Table::Paper)["scores"][0], &[("all", 8.6), ("small", 20.0), ("isotropic", 5.6)]);
    assert_under(&verify_briefly(Table::Isotropic)["scores"][0], &[("all", 2.3)]);
    let wide = verify_briefly(Table::Wide);
    assert_under(&wide["scores"][0], &[("all", 7.1), ("full range", 10.0)]);
    assert_under(&wide["scores"][1], &[("full range", 0.6)]);
}

#[test]
#[ignore = "slow"]
fn the_gate_passes_a_good_table_and_fails_a_spoiled_one() {
    let sandbox = Sandbox::new("");
    for name in Table::Compact.open().manifest.sha256.keys().map(String::as_str).chain(["ltc_aniso.json"]) {
        sandbox.write(&format!("out/{name}"), std::fs::read(format!("{}/{name}", Table::Compact.folder())).unwrap());
    }
    let gate = "verify out --cases 2000 --max-error 7";
    assert!(sandbox.run(&format!("{gate} --max-screen-error 11")).ok().stdout.contains("Worst cases, table"));
    sandbox.run("verify out --cases 200 --max-screen-error 3").exits(5, &["levels, over --max-screen-error 3"]);

    let texels = Table::Compact.open().textures.remove(0);
    let spoil = |factor: f32| {
        let widened = texels
            .decode()
            .into_iter()
            .enumerate()
            .map(|(index, [x, y, z, w])| [if index < 4096 { x * factor } else { x }, y, z, w]);
        let spoiled = Texels::encode(texels.shape(), texels.precision(), widened);
        sandbox.forge("ltc_aniso.ktx2", &encode_ktx2(&spoiled, Supercompression::None).unwrap());
    };
    spoil(1.3);
    sandbox.run(gate).exits(5, &["over --max-error 7"]);
    assert_eq!(sandbox.run(&format!("{gate} --json")).exits(5, &[]).json()["passed"], false);
    spoil(f32::NAN);
    sandbox.run(gate).exits(5, &[]);
}

#[test]
fn without_a_table_the_gate_judges_the_quick_tier() {
    let sandbox = Sandbox::baked("table.layout = 'none'");
    let report = sandbox.run("verify out --cases 2000 --max-error 1.2 --max-screen-error 0.5 --json").ok().json();
    assert_eq!(methods(&report), ["quick", "precise"]);
    let quick = &report["scores"][0];
    assert_under(quick, &[("full range", 2.8)]);
    assert!(quick["dielectric_error_percent"]["all"].as_f64().unwrap() < 2.7, "{quick:#}");
    let sets = quick["shapes"].as_array().unwrap();
    assert_eq!(sets.len(), 12);
    // A light that reached the shader wrongly would be off by far more.
    assert!(sets.iter().all(|set| set["error_percent"].as_f64().unwrap() < 10.0), "{sets:#?}");

    let strict = sandbox.run("verify out --cases 200 --max-error 0.1").exits(5, &["the quick tier's error is"]);
    assert!(strict.stdout.contains("Worst cases, quick") && !strict.stdout.contains("table"));
}

#[test]
fn a_table_in_the_authors_layout_scores_like_the_textures_that_it_came_from() {
    let sandbox = Sandbox::new("");
    sandbox.write(
        "texels",
        Table::PaperFloat.open().textures.iter().flat_map(|it| it.bytes().to_vec()).collect::<Vec<_>>(),
    );
    // From [column, alpha, phi, ratio, theta, row] to [alpha, ratio, theta, phi, row, column].
    let script = "m = numpy.fromfile('texels', 'f4').reshape(3, 8, 8, 8, 8, 4)[..., :3].transpose(1, 3, 4, 2, 5, 0)\n\
                  numpy.save('f4.npy', m.copy()); numpy.save('f8.npy', m.astype('f8', order='C'))";
    output_of(python("numpy", script).current_dir(sandbox.path("")));
    let both = sandbox
        .run_with(&[], &["verify", Table::PaperFloat.folder(), "--npy", "f4.npy", "--cases", "2000", "--json"])
        .ok()
        .json();
    assert_eq!(methods(&both), ["table", "precise", "npy", "quick"]);
    let [ours, npy] = [0, 2].map(|score| both["scores"][score]["error_percent"]["all"].as_f64().unwrap());
    // The NumPy layout has neither our floors on the axes nor clipping to the real horizon.
    assert!((ours - npy).abs() < 1.5, "{ours} against {npy}");
    let alone = sandbox.run_with(&NO_DRIVER, &["verify", "--npy", "f8.npy", "--cases", "2000", "--json"]).ok().json();
    assert_eq!(alone["scores"][0], both["scores"][2]);
    assert_eq!(alone["scores"][0].get("dielectric_error_percent"), None);
}
