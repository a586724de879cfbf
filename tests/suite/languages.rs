//! The include in each language: compiled by glslang or naga, run on the device, and compared with the GLSL.

use crate::support::device::{ELLIPSE, EMISSION, random_cases, with_shading};
use crate::support::sandbox::{Sandbox, TINY};
use crate::support::tables::Table;
use crate::support::{repository, text_of};
use ltcbake::internals::{Baked, Probe, Shader, public_functions};
use std::path::Path;

/// A tiny table of each layout, in every language, with the GLSL type of its samplers.
fn layouts() -> [(Sandbox, &'static str); 6] {
    let isotropic =
        "name = 'ltc_aniso'\nfit.steps = 4\ntable = { layout = 'isotropic', resolution = { theta = 8, alpha = 6 } }\n";
    let configs = [
        (TINY.to_owned(), "3D"),
        (format!("{TINY}table.layout = 'paper'\n"), "3D"),
        (format!("{TINY}table.layout = 'dual'\nfit.refine_steps = 4\n"), "3D"),
        (format!("{isotropic}shader.tails = true\n"), "2D"),
        (isotropic.to_owned(), "2D"),
        (format!("{isotropic}output.layered = true\n"), "2DArray"),
    ];
    configs.map(|(config, kind)| (Sandbox::baked(&format!("{config}output.languages = ['hlsl', 'wgsl']")), kind))
}

/// The GLSL include of each of those, and the one without a table.
fn includes() -> Vec<String> {
    let with_a_table = layouts().map(|(sandbox, _)| sandbox.text("out/ltc_aniso.glsl"));
    with_a_table.into_iter().chain([Table::None.open().include]).collect()
}

fn table_names(baked: &Baked) -> Vec<String> {
    (0..baked.textures.len()).map(|number| format!("table{number}")).collect()
}

/// Compiles a file with glslangValidator, which must print nothing but the file's name.
pub fn glslang(sandbox: &Sandbox, file: &str, source: &str, flags: &[&str]) {
    sandbox.write(file, source);
    let log = text_of(sandbox.tool("glslangValidator").args(flags).arg(file));
    assert_eq!(log.replace(file, "").trim(), "", "{flags:?}");
}

#[test]
fn the_glsl_compiles_without_warnings_in_every_dialect_and_stage() {
    let sandbox = Sandbox::new("");
    for include in includes() {
        // Twice, to try the guard.
        let shader = |version: &str| format!("#version {version}\n{include}{include}void main() {{}}\n");
        for stage in ["vert", "frag"] {
            glslang(&sandbox, &format!("a.{stage}"), &shader("330"), &[]);
            glslang(&sandbox, &format!("a.{stage}"), &shader("300 es"), &[]);
            glslang(&sandbox, &format!("a.{stage}"), &shader("450"), &["-V"]);
        }
        glslang(&sandbox, "a.comp", &shader("310 es"), &["-V"]);
    }
}

#[test]
fn glsl_es_keeps_the_hosts_precision_if_asked_and_else_still_gives_it_one() {
    let (sandbox, include) = (Sandbox::new(""), Table::Dual.open().include);
    let tree = |before: &str| {
        sandbox.write("a.frag", format!("#version 300 es\n{before}\n{include}out vec4 hosts;\nvoid main() {{}}"));
        text_of(sandbox.tool("glslangValidator").args(["-i", "a.frag"]))
    };
    assert!(tree("").contains("'hosts' ( out highp"));
    let kept = tree("precision lowp float;\n#define LTC_HOST_PRECISION lowp");
    let low = Vec::from_iter(kept.lines().filter(|line| line.contains("lowp")));
    assert!(!low.is_empty() && low.iter().all(|line| line.contains("'hosts'")), "{low:#?}");
}

#[test]
fn a_quality_out_of_range_does_not_compile() {
    let sandbox = Sandbox::baked(&format!("{TINY}output.languages = ['wgsl']"));
    for (quality, allowed) in [(0, false), (1, true), (8, true), (9, false)] {
        let include = sandbox.text("out/ltc_aniso.glsl");
        sandbox
            .write("a.frag", format!("#version 450\n#define LTC_PRECISE_QUALITY {quality}\n{include}void main() {{}}"));
        let log = sandbox.tool("glslangValidator").arg("a.frag").output().unwrap();
        assert_eq!(log.status.success(), allowed);
        assert_eq!(String::from_utf8_lossy(&log.stdout).contains("must be from 1 to 8"), !allowed);
        let for_vulkan = sandbox.tool("glslangValidator").args(["-V", "a.frag"]).output();
        assert_eq!(for_vulkan.unwrap().status.success(), allowed);

        let wgsl = sandbox.text("out/ltc_aniso.wgsl").replace("QUALITY: i32 = 2", &format!("QUALITY: i32 = {quality}"));
        assert_eq!(naga::front::wgsl::parse_str(&wgsl).is_ok(), allowed, "{quality}");
    }
}

#[test]
fn the_glsl_stands_alone_and_prefixes_every_name() {
    for include in includes() {
        assert!(
            include.is_ascii()
                && ["#version", "#include", "uniform ", "layout("].iter().all(|word| !include.contains(word))
        );
        let declarations =
            include.lines().filter(|line| line.starts_with("#define") || line.starts_with(char::is_alphabetic));
        for line in declarations.filter(|line| !line.starts_with("precision")) {
            let name = line.trim_start_matches("const ").split(' ').nth(1).unwrap();
            assert!(["ltc", "Ltc", "LTC_"].iter().any(|prefix| name.starts_with(prefix)), "{line}");
        }
    }
}

#[test]
fn the_fragment_shader_in_the_manual_compiles() {
    let manual = std::fs::read_to_string(repository("docs/shaders.md")).unwrap();
    let shader = manual
        .split("```")
        .find_map(|block| block.strip_prefix("glsl").filter(|code| code.contains("#version")))
        .unwrap();
    glslang(&Sandbox::new(""), "manual.frag", shader.trim_start(), &["-V", &format!("-I{}", Table::Compact.folder())]);
}

#[test]
fn the_shader_for_other_compilers_calls_every_public_function() {
    let calls = std::fs::read_to_string(repository("tests/compilers/calls.inc")).unwrap();
    let missing =
        Vec::from_iter(public_functions().into_iter().map(|it| it.0).filter(|it| !calls.contains(&format!("{it}("))));
    assert!(missing.is_empty(), "add a line to tests/compilers/calls.inc for {missing:?}");
}

#[test]
#[ignore = "slow"]
fn separate_samplers_give_the_same_lobe_and_the_same_picture() {
    let cases = random_cases(256);
    for (sandbox, kind) in layouts() {
        let baked = Baked::open(&sandbox.path("out")).unwrap();
        let shade = "ltcQuad(lobe, p0, p1, p2, p3, false), lobe.albedo, lobe.schlickAlbedo, ltcQuadTextured(lobe, PICTURE, p0, p1, p2, p3, false).x";
        let names = table_names(&baked);
        let uniforms: String = (2..)
            .zip(&names)
            .map(|(slot, name)| format!("layout(binding = {slot}) uniform texture{kind} {name};\n"))
            .collect();
        let read = |name: &str| match name {
            "baked.glsl" => Some(format!(
                "{}{uniforms}layout(binding = 5) uniform sampler tableSampler;\n\
                 layout(binding = 6) uniform texture2D emission;\nlayout(binding = 7) uniform sampler emissionSampler;\n\
                 #define PICTURE emission, emissionSampler\n#define TABLES {}, tableSampler\n#define EXPRESSION {shade}\n",
                baked.include,
                names.join(", ")
            )),
            _ => ltcbake::internals::source(name),
        };
        let separate = Shader::new(ltcbake::internals::compile("check/verify/probe.comp", &read).unwrap()).unwrap();
        // Both are optimised alike, so that they round alike.
        let prelude = format!("{EMISSION}\n#define PICTURE emission\n#define EXPRESSION {shade}");
        let combined = ltcbake::internals::compile_around(
            &baked,
            "check/verify/probe.comp",
            &prelude,
            &ltcbake::internals::source,
        )
        .unwrap();
        with_shading(&baked, |shading| {
            let [separate, combined] =
                [separate, combined].map(|shader| Probe::of_shader(shading, shader).run(&cases).unwrap());
            assert_eq!(separate, combined);
        });
    }
}

fn probe_source(
    folder: &Path,
    language: &str,
    names: &[String],
    declare: impl Fn(usize, &str) -> String,
    expression: &str,
) -> String {
    let include = std::fs::read_to_string(folder.join(format!("ltc_aniso.{language}"))).unwrap();
    let tables: String = (2..).zip(names).map(|(slot, name)| declare(slot, name)).collect();
    let main = std::fs::read_to_string(repository(&format!("tests/shaders/probe.{language}"))).unwrap();
    // Without tables, their sampler and the lookup go.
    let lines = main.split_inclusive('\n');
    let main: String = lines.filter(|line| !(names.is_empty() && line.contains("tableSampler"))).collect();
    include + &tables + &main.replace("TABLES", &names.join(", ")).replace("EXPRESSION", expression)
}

fn hlsl(folder: &Path, names: &[String], kind: &str, expression: &str) -> Shader {
    let declare = |slot, name: &str| format!("[[vk::binding({slot})]] Texture{kind}<float4> {name};\n");
    let sandbox = Sandbox::new("");
    let source = probe_source(folder, "hlsl", names, declare, expression);
    glslang(&sandbox, "probe.hlsl", &source, &["-D", "-V", "-S", "comp", "-e", "main", "-o", "probe.spv"]);
    Shader::from_bytes(&sandbox.read("probe.spv")).unwrap()
}

fn wgsl(folder: &Path, names: &[String], kind: &str, expression: &str) -> Shader {
    use naga::back::spv;
    let kind = kind.to_lowercase().replace("array", "_array");
    let declare = |slot, name: &str| format!("@group(0) @binding({slot}) var {name}: texture_{kind}<f32>;\n");
    let source = probe_source(folder, "wgsl", names, declare, expression);
    let module =
        naga::front::wgsl::parse_str(&source).unwrap_or_else(|error| panic!("{}", error.emit_to_string(&source)));
    let info = naga::valid::Validator::new(Default::default(), naga::valid::Capabilities::empty()).validate(&module);
    let info = info.unwrap_or_else(|error| panic!("{}", error.emit_to_string(&source)));
    let options = spv::Options { flags: spv::WriterFlags::DEBUG, ..Default::default() };
    Shader::new(spv::write_vec(&module, &info, &options, None).unwrap()).unwrap()
}

pub fn assert_languages_agree(folder: &Path, kind: &str, expression: &str) {
    // A whole number of workgroups, since these probes do not check their range.
    let (baked, cases) = (Baked::open(folder).unwrap(), random_cases(2048));
    with_shading(&baked, |shading| {
        let in_glsl = expression.replace("corners", "vec3[8](p0, p1, p2, p3, p0, p0, p0, p0)");
        let expected =
            Probe::new(shading, EMISSION, &in_glsl.replace("emissionSampler, ", "")).unwrap().run(&cases).unwrap();
        for (language, shader) in [("HLSL", hlsl as fn(&Path, &[String], &str, &str) -> Shader), ("WGSL", wgsl)] {
            let values =
                Probe::of_shader(shading, shader(folder, &table_names(&baked), kind, expression)).run(&cases).unwrap();
            let miss =
                values.iter().zip(&expected).map(|(a, b)| (a - b).abs()).sum::<glam::DVec4>() / cases.len() as f64;
            println!("{language}: mean difference {:.1e}", miss.max_element());
            assert!(miss.cmplt(glam::DVec4::splat(1e-5)).all(), "{language}, {expression}: {miss}");
        }
    });
}

#[test]
fn hlsl_and_wgsl_agree_with_glsl_in_every_function() {
    let expressions = [
        format!("ltcQuad(lobe, p0, p1, p2, p3, false), ltcPolygon(lobe, corners, 3, true), ltcDisk(lobe, {ELLIPSE}, false), ltcQuad(ltcDiffuse(), p3, p2, p1, p0, true)"),
        "ltcSphere(lobe, p0, 0.3), ltcLine(lobe, p0, p2, 0.2), ltcSpecular(lobe, abs(view), abs(view.zxy)).xy".into(),
        "ltcQuadPrecise(view, alpha, p0, p1, p2, p3, false), ltcPolygonPrecise(view, alpha, corners, 3, false)".into(),
        format!("ltcDiskPrecise(view, alpha, {ELLIPSE}, false), ltcTransform(ltcWorldToTangentSigned(p0, p2.xyzx, alpha.x), view).xy"),
        "ltcQuadTextured(lobe, emission, emissionSampler, p0, p1, p2, p3, false).xy, ltcQuadShares(lobe, p0, p1, p2, p3, false)".into(),
        format!("ltcRectTextured(lobe, emission, emissionSampler, ltcBarnDoors({ELLIPSE}, alpha.x, 1.0), false), 0.1 * ltcMultipleScattering(lobe, abs(view)).x"),
        "ltcQuadIntegrals(lobe, view, p0, p1, p2, p3, false), ltcLineIntegrals(lobe, view, p0, p2, 0.2).y".into(),
        "ltcSpherePrecise(view, alpha, p0, 0.3), ltcLinePrecise(view, alpha, p0, p2, 0.2)".into(),
        "ltcAlphaGltf(alpha.x, alpha.y) + ltcAlphaOpenPbr(alpha.x, alpha.y), ltcAlphaDisney(alpha.x, alpha.y) + ltcAlphaFilament(alpha.x, alpha.y)".into(),
    ];
    expressions.iter().for_each(|expression| assert_languages_agree(Table::Dual.folder().as_ref(), "3D", expression));
}

#[test]
fn hlsl_and_wgsl_agree_with_glsl_without_a_table() {
    let (picture, doors) = ("emission, emissionSampler", format!("ltcBarnDoors({ELLIPSE}, alpha.x, 1.0)"));
    let expressions = [
        "ltcQuadQuick(view, alpha, p0, p1, p2, p3, false), ltcAlbedo(view, alpha)".into(),
        "0.01 * ltcRay(ltcQuadRays(view, alpha, p0, p1, p2, p3), alpha).xyz, ltcWindow(ltcLineBounds(p0, p1, 0.2, 0.01), p2)".into(),
        "ltcPolygonQuick(view, alpha, corners, 3, true), 0.1 * ltcMultipleScatteringQuick(view, alpha, abs(view)).x"
            .into(),
        format!("ltcDiskQuick(view, alpha, {ELLIPSE}, false), ltcSphereQuick(view, alpha, p0, 0.3).x"),
        format!("ltcLineQuick(view, alpha, p0, p2, 0.2), ltcQuadDiffuseColour({picture}, p0, p1, p2, p3, false).x"),
        format!(
            "ltcQuadColourQuick(view, alpha, {picture}, p0, p1, p2, p3, false).xy, ltcRectColourQuick(view, alpha, {picture}, {doors}, false).z, ltcRectDiffuseColour({picture}, {doors}, true).y"
        ),
    ];
    expressions.iter().for_each(|expression| assert_languages_agree(Table::None.folder().as_ref(), "", expression));
}

#[test]
fn hlsl_and_wgsl_agree_with_glsl_in_every_layout() {
    for (sandbox, kind) in layouts() {
        assert_languages_agree(
            &sandbox.path("out"),
            kind,
            "ltcQuad(lobe, p0, p1, p2, p3, false), lobe.albedo, lobe.schlickAlbedo, lobe.aboveHorizon",
        );
    }
}
