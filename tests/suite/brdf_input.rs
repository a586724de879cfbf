//! A user's BRDF as an input: what is refused, and what follows a change to it.

use crate::support::sandbox::{NO_DRIVER, Sandbox};
use ltcbake::{Config, Layout, MemoryBake, Model};

/// A config that bakes `own.glsl` into a tiny table.
pub const OWN: &str = "brdf.source = 'own.glsl'\ntable.resolution = { theta = 3, phi = 2, alpha = 3, ratio = 2 }\n";

pub fn brdf_of(expression: &str) -> String {
    format!("float brdf(vec3 view, vec3 light, vec2 alpha) {{\n    return {expression};\n}}\n")
}

fn baked_lambert() -> Sandbox {
    let sandbox = Sandbox::new(OWN);
    sandbox.write("own.glsl", brdf_of("0.25 * light.z"));
    assert!(!sandbox.bake().ok().stderr.contains("warning"));
    sandbox
}

#[test]
fn a_bad_brdf_is_refused_with_its_cause_and_loses_nothing() {
    let sandbox = baked_lambert();
    let (before, good) = (sandbox.contents(), brdf_of("light.z"));
    let without_a_device = [
        (format!("// one\n{}", brdf_of("lihgt.z")), &["own.glsl:3:", "lihgt"][..]),
        (good.replace("brdf", "other"), &["own.glsl", "brdf"]),
        (good.replace("vec2 alpha", "float alpha"), &["own.glsl", "vec2"]),
        (format!("layout(binding = 0) uniform sampler2D noise;\n{good}"), &["own.glsl", "binding"]),
        (format!("{good}void main() {{}}\n"), &["own.glsl", "main"]),
        (good.clone() + &" ".repeat(1 << 20), &["ltc.toml:1: brdf.source", "too large"]),
    ];
    for (text, phrases) in without_a_device {
        sandbox.write("own.glsl", text);
        sandbox.bake_with(&NO_DRIVER).exits(2, phrases);
    }
    let on_a_device = [
        ("sqrt(light.z - 0.1)", "returns NaN"),
        ("light.z / floor(view.z + 0.5)", "returns infinity"),
        ("light.z - 0.05", "negative"),
        ("light.z * (1.0 + 0.5 * light.x)", "x is mirrored"),
        ("light.z * (1.0 + 0.5 * view.y)", "y is mirrored"),
        ("light.z * (1.0 + light.x * light.x)", "exchanged"),
        ("light.z * alpha.y", "exchanged"),
    ];
    for (expression, cause) in on_a_device {
        sandbox.write("own.glsl", brdf_of(expression));
        sandbox.bake().exits(2, &["own.glsl", cause, "view [", "light [", "alpha ["]);
    }
    sandbox.write(
        "own.glsl",
        good.replace("return", "float x = 0.0;\n    while (x >= 0.0) { x += light.z; }\n    return x *"),
    );
    sandbox.bake().exits(4, &["own.glsl", "does not end"]);
    std::fs::remove_file(sandbox.path("own.glsl")).unwrap();
    sandbox.bake_with(&NO_DRIVER).exits(2, &["brdf.source", "own.glsl"]);
    assert_eq!(sandbox.contents(), before);
}

#[test]
fn keys_that_do_not_suit_the_brdf_are_refused_by_name() {
    let charlie = "brdf.model = 'charlie'\n";
    let mut configs = Vec::from_iter(
        ["compact", "dual", "paper", "none"]
            .map(|layout| (format!("{charlie}table.layout = '{layout}'"), vec![layout, "charlie"])),
    );
    configs.extend([
        ("table.layout = 'evaluated'".into(), vec!["evaluated", "GGX"]),
        (format!("{charlie}brdf.source = 'a.glsl'"), vec!["brdf.source", "brdf.model"]),
        (format!("{charlie}shader.tails = true"), vec!["shader.tails"]),
        (format!("{charlie}fit.steps = 3"), vec!["fit.seed"]),
        ("brdf.model = 'charly'".into(), vec!["did you mean `charlie`"]),
        ("shader.prefix = 'a; }'".into(), vec!["shader.prefix"]),
        ("shader.prefix = 'gl'".into(), vec!["taken"]),
    ]);
    for (config, phrases) in configs {
        Sandbox::new(&config).bake_with(&NO_DRIVER).exits(2, &phrases);
    }
    Sandbox::new("brdf.model = 'beckmann'\ntable.layout = 'isotropic'")
        .bake()
        .exits(2, &["isotropic layout", "beckmann"]);
}

#[test]
fn the_source_is_an_input_in_any_encoding() {
    let sandbox = baked_lambert();
    let (before, text) = (sandbox.contents(), sandbox.text("own.glsl"));
    let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [format!("\u{feff}{text}").into_bytes(), text.replace('\n', "\r\n").into_bytes(), utf16] {
        sandbox.write("own.glsl", bytes);
        sandbox.bake_with(&NO_DRIVER).exits(0, &["up to date"]);
    }
    sandbox.write("own.glsl", brdf_of("light.z"));
    sandbox.run("build ltc.toml --out out --depfile ltc.d").exits(0, &["more light than it gets", "albedo is 3.14"]);
    assert_ne!(sandbox.contents(), before);
    assert_eq!(sandbox.text("ltc.d"), "out/ltc_brdf.json: ltc.toml own.glsl\n");
    assert_eq!(sandbox.run("build ltc.toml --list-inputs").ok().stdout, "ltc.toml\nown.glsl\n");

    sandbox.run("build ltc.toml --out out --depfile own.glsl").exits(2, &["would overwrite"]);
    sandbox.write("ltc.toml", format!("name = 'own'\n{OWN}"));
    assert_ne!(sandbox.run("build ltc.toml --out .").code, Some(0));
    assert_eq!(sandbox.text("own.glsl"), brdf_of("light.z"));
}

#[test]
fn the_custom_preset_comes_with_a_brdf_that_bakes() {
    let sandbox = Sandbox::new("");
    sandbox.write("materials/brdf.glsl", "mine");
    sandbox.run("init materials/a.toml --preset custom").exits(3, &["brdf.glsl"]);
    assert!(sandbox.text("materials/brdf.glsl") == "mine" && !sandbox.path("materials/a.toml").exists());

    std::fs::remove_file(sandbox.path("materials/brdf.glsl")).unwrap();
    sandbox.run("init materials/a.toml --preset custom").ok();
    assert!(!sandbox.run("build materials/a.toml --out out").ok().stderr.contains("warning"));
    assert!(sandbox.text("out/custom.glsl").contains("CustomLobe customLookup(sampler3D "));
}

#[test]
fn the_builder_takes_a_model_or_a_source() {
    let sandbox = Sandbox::new("");
    sandbox.write("own.glsl", brdf_of("0.25 * light.z"));
    let config = Config::builder().source(sandbox.path("own.glsl")).prefix("own").theta_nodes(2).build().unwrap();
    assert_eq!(config.source(), Some(sandbox.path("own.glsl").as_path()));
    let table = MemoryBake::new(config).run().unwrap();
    let is_lambert = |texel: &[f32; 4]| (texel[0] - std::f32::consts::FRAC_PI_4).abs() < 0.005;
    assert!(table.layout() == Layout::Evaluated && table.textures()[0].decode().iter().all(is_lambert));
    assert_eq!(Config::builder().model(Model::Eon).build().unwrap().source(), None);
}
