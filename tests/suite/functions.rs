//! `shader.functions`: includes that hold only what was asked for.

use crate::languages::{assert_languages_agree, glslang};
use crate::support::device::{evaluate, random_cases};
use crate::support::sandbox::{Sandbox, TINY};
use crate::support::tables::Table;
use ltcbake::internals::{Baked, public_functions};
use ltcbake::{Config, Language, Layout, MemoryBake};

const NONE: &str = "table.layout = 'none'\n";
const HELPERS: &str = "'ltcWorldToTangent', 'ltcAlphaGltf'";
const LANGUAGES: &str = "output.languages = ['hlsl', 'wgsl']\n";

fn methods(sandbox: &Sandbox) -> Vec<String> {
    let report = sandbox.run("verify out --cases 100 --json").ok().json();
    report["scores"].as_array().unwrap().iter().map(|score| score["method"].as_str().unwrap().into()).collect()
}

#[test]
fn a_quad_alone_is_small_and_gives_what_the_whole_include_does() {
    let dual = format!("{TINY}table.layout = 'dual'\nfit.refine_steps = 4\n");
    for (config, function, surface, kib, method) in
        [(NONE, "ltcQuadQuick", "view, alpha", 26, "quick"), (&dual, "ltcQuadIntegrals", "lobe, view", 34, "table")]
    {
        let sandbox = Sandbox::baked(config);
        let (call, cases) = (format!("{function}({surface}, p0, p1, p2, p3, false), 0.0"), random_cases(256));
        let shade = || evaluate(&Baked::open(&sandbox.path("out")).unwrap(), "", &call, &cases);
        let whole = shade();
        sandbox.write("ltc.toml", format!("{config}{LANGUAGES}shader.functions = ['{function}', {HELPERS}]"));
        sandbox.bake().ok();
        assert_eq!(shade(), whole);
        for language in ["glsl", "hlsl", "wgsl"] {
            let text = sandbox.text(&format!("out/ltc_aniso.{language}"));
            assert!(text.len() <= kib * 1024, "{function} in {language}: {} bytes", text.len());
            assert!(text.contains("// A convex quad that shines") && !text.contains("ltcDisk"));
        }
        assert_languages_agree(&sandbox.path("out"), "3D", &call);
        assert_eq!(methods(&sandbox), [method]);
        sandbox.run("render out --size 32 --samples 4").ok();
        sandbox.run("render out --size 32 --light disk").exits(3, &["ltcDisk", "add that to shader.functions"]);
    }
}

#[test]
fn a_folder_without_quads_is_judged_on_what_it_has() {
    let sandbox = Sandbox::baked(&format!("{TINY}shader.functions = ['ltcSphereQuick', 'ltcDiskPrecise']"));
    assert_eq!(methods(&sandbox), ["quick", "precise"]);
    sandbox.run("verify out --cases 100 --max-error 0.001").exits(5, &["the quick tier's error"]);
    sandbox.run("verify out --cases 100 --max-screen-error 1").exits(2, &["measured on quads"]);
    sandbox.run("render out --size 32 --samples 4").ok();
    let helpers = Sandbox::baked(&format!("{NONE}shader.functions = [{HELPERS}]"));
    helpers.run("verify out").exits(3, &["any function that shades a light"]);
}

#[test]
fn a_config_accepts_just_the_functions_that_its_whole_include_has() {
    let small = "table.resolution = { theta = 2, alpha = 2 }\n";
    let others = ["table.layout = 'isotropic'", "table.layout = 'paper'", "brdf.model = 'eon'"];
    for config in others.map(|keys| format!("{small}{keys}\n")).iter().map(String::as_str).chain([NONE, TINY]) {
        let table = MemoryBake::new(Config::from_toml(config).unwrap()).run().unwrap();
        for (name, _) in public_functions() {
            let refusal = Config::from_toml(&format!("{config}shader.functions = ['{name}']")).err();
            let is_there = table.include(Language::Glsl).unwrap().contains(&format!(" {name}("));
            // A step of the lookup that another layout happens to have is its own.
            assert!(
                refusal.is_none() == is_there || (is_there && ["ltcInvert", "ltcFold"].contains(&name.as_str())),
                "{config}{name}: {refusal:?}"
            );
        }
    }
}

#[test]
fn each_function_stands_alone_and_the_manual_lists_it() {
    let manual = ["shaders", "brdfs", "many-lights", "shadows"]
        .map(|page| std::fs::read_to_string(crate::support::repository(&format!("docs/{page}.md"))).unwrap())
        .concat();
    let (sandbox, whole) = (Sandbox::new(""), Table::None.open().include);
    for (name, _) in public_functions() {
        assert!(manual.contains(&name), "{name}");
        if whole.contains(&format!(" {name}(")) {
            let config = Config::builder().layout(Layout::None).languages([Language::Wgsl]).functions([&name]);
            let table = MemoryBake::new(config.build().unwrap()).run().unwrap();
            naga::front::wgsl::parse_str(table.include(Language::Wgsl).unwrap()).expect(&name);
            let glsl = table.include(Language::Glsl).unwrap();
            assert!(glsl.contains(&format!(" {name}(")) && glsl.len() < whole.len() / 2, "{name}");
        }
    }
    let prefixed =
        Sandbox::baked(&format!("{TINY}shader = {{ prefix = 'coat', functions = ['coatQuad', 'ltcDisk'] }}"));
    let main = "void main() { CoatLobe lobe; coatQuad(lobe, vec3(0), vec3(0), vec3(0), vec3(0), true); }";
    glslang(&sandbox, "a.frag", &format!("#version 330\n{}{main}", prefixed.text("out/ltc_aniso.glsl")), &[]);
}

#[test]
fn a_name_that_the_include_cannot_have_is_refused_with_the_reason() {
    for (config, names, words) in [
        (NONE, "['ltcQuadQiuck']", "did you mean `ltcQuadQuick`?"),
        (NONE, "['ltcquadquick']", "did you mean `ltcQuadQuick`?"),
        (NONE, "['ltcCloseLap']", "is not a public function"),
        (NONE, "['ltcQuadIntegrals']", "needs a table"),
        (NONE, "[]", "remove the key"),
        (NONE, "'ltcQuadQuick'", "expected a sequence"),
        ("brdf.model = 'eon'\n", "['ltcQuadQuick']", "for GGX alone"),
        ("table.layout = 'isotropic'\n", "['ltcFetch']", "layout = \"compact\""),
    ] {
        Sandbox::new(&format!("{config}shader.functions = {names}"))
            .bake()
            .exits(2, &["ltc.toml:2: shader.functions", words]);
    }
}
