//! The library, as an asset pipeline uses it.

use crate::support::sandbox::{NO_DRIVER, Sandbox, TINY};
use ltcbake::{
    BakedTable, Config, ConfigBuilder, Container, DeviceProblem, Error, Language, Layout, MemoryBake, Precision, Shape,
    Verify,
};
use std::ops::ControlFlow;
use std::process::Command;

fn tiny() -> ConfigBuilder {
    Config::builder().theta_nodes(3).phi_nodes(3).alpha_nodes(3).ratio_nodes(3).steps(4)
}

#[test]
fn a_bake_to_memory_is_the_folder_that_the_command_line_writes() {
    let sandbox = Sandbox::baked(&format!("{TINY}output = {{ languages = ['wgsl'], containers = ['dds'] }}"));
    let config = tiny().languages([Language::Wgsl]).containers([Container::Dds]).build().unwrap();
    let table = MemoryBake::new(config).run().unwrap();
    assert_eq!(table.files()[0].name, "ltc_aniso.json");
    assert_eq!(table.files().len(), sandbox.contents().len());
    for file in table.files() {
        assert!(file.bytes == sandbox.read(&format!("out/{}", file.name)), "{}", file.name);
    }
    assert_eq!((table.name(), table.layout()), ("ltc_aniso", Layout::Compact));
    assert_eq!(
        (table.textures()[0].shape(), table.textures()[0].precision()),
        (Shape::Volume([9, 3, 9]), Precision::Half)
    );
    assert_eq!(table.include(Language::Wgsl), Some(sandbox.text("out/ltc_aniso.wgsl").as_str()));
    assert_eq!(table.include(Language::Hlsl), None);

    sandbox.convert_to_crlf("out");
    let opened = BakedTable::open(sandbox.path("out")).unwrap();
    assert!(opened.files() == table.files() && opened.textures() == table.textures());
    sandbox.write("out/ltc_aniso.dds", "damaged");
    assert!(matches!(BakedTable::open(sandbox.path("out")), Err(Error::BadFile { .. })));
}

#[test]
fn a_bake_to_memory_can_be_cancelled() {
    let outcome = MemoryBake::new(tiny().build().unwrap()).run_with_progress(|_| ControlFlow::Break(()));
    assert!(matches!(outcome, Err(Error::Interrupted)));
}

#[test]
fn a_built_config_is_refused_as_a_written_one_is() {
    let refused = [
        (Config::builder().steps(0), "fit.steps = 0"),
        (Config::builder().alpha_max(f64::NAN), "table.alpha_max = nan"),
        (Config::builder().name("a'\n[fit]"), "name = \"a'\\n[fit]\""),
        (Config::builder().layered(true), "output.layered = true"),
        (
            Config::builder().layout(Layout::Isotropic).phi_nodes(4),
            "table = { layout = 'isotropic', resolution.phi = 4 }",
        ),
    ];
    for (builder, text) in refused {
        let (Err(Error::Config(built)), Err(Error::Config(written))) = (builder.build(), Config::from_toml(text))
        else {
            panic!("{text} was accepted");
        };
        assert_eq!((built.key, built.message, built.line), (written.key, written.message, None));
    }
}

#[test]
fn the_figures_are_those_that_the_command_line_reports() {
    let sandbox = Sandbox::baked(TINY);
    let table = BakedTable::open(sandbox.path("out")).unwrap();
    let report = Verify::new(&table).cases(100).seed(3).run().unwrap();
    let printed = sandbox.run("verify out --cases 100 --seed 3 --json").ok().json();
    assert!(report.scores.iter().map(|score| score.method).eq(["table", "precise", "quick"]));
    assert!(report.warnings.is_empty() && table.warnings().is_empty());
    assert_eq!(printed["scores"].as_array().unwrap().len(), report.scores.len());
    let text = report.to_string();
    let first_row = text.lines().find(|line| line.starts_with("all ")).unwrap();
    for (score, printed) in report.scores.iter().zip(printed["scores"].as_array().unwrap()) {
        let (metal, plastic) = (score.overall().error_percent, score.overall().dielectric_error_percent.unwrap());
        for (key, error) in [("error_percent", metal), ("dielectric_error_percent", plastic)] {
            assert!((error / printed[key]["all"].as_f64().unwrap() - 1.0).abs() < 1e-9, "{key}");
            assert!(first_row.split_whitespace().any(|cell| cell == format!("{error:.2}")), "{key}: {first_row}");
        }
        assert_eq!(score.shapes.len(), 12);
    }
    assert!(matches!(Verify::new(&table).cases(1).run(), Err(Error::Usage(_))));
}

#[test]
fn device_errors_tell_their_kind() {
    const EXPECTED: &str = "LTCBAKE_TEST_EXPECTS";
    let bake = MemoryBake::new(tiny().build().unwrap());
    if let Ok(expected) = std::env::var(EXPECTED) {
        let error = bake.run().unwrap_err();
        // Programs bind the message as a `String`, and make the error again from it, perhaps on another thread.
        let Error::Device(message) = &error else { panic!("{error:?}") };
        let message: String = message.clone();
        assert_eq!(message, error.to_string());
        let remade = std::thread::spawn(|| Error::Device(message).device_problem());
        assert_eq!(remade.join().unwrap(), error.device_problem());
        return assert_eq!(format!("{:?}", error.device_problem().unwrap()), expected);
    }
    let unnamed = bake.device("no such device").run().unwrap_err();
    assert_eq!(unnamed.device_problem(), Some(DeviceProblem::NoUsableDevice));
    assert!(matches!(unnamed, Error::Device(message) if message.starts_with("no usable Vulkan device matches")));
    let own = Error::Device(String::from("the caller's own"));
    assert_eq!((own.device_problem(), own.exit_code()), (Some(DeviceProblem::Failed), 4));
    assert_eq!(Error::Interrupted.device_problem(), None);
    // The environment decides the other two, so this test runs again in a process of its own.
    for (variables, expected) in [(&NO_DRIVER[..], "NoDriver"), (&[("LTCBAKE_FAULT", "device-lost")], "Failed")] {
        let mut again = Command::new(std::env::current_exe().unwrap());
        again.args(["--exact", "library::device_errors_tell_their_kind"]).envs(variables.iter().copied());
        assert!(crate::support::text_of(again.env(EXPECTED, expected)).contains("1 passed"));
    }
}
