//! Includes of BRDFs other than GGX.

use crate::brdf_input::OWN;
use crate::languages::{assert_languages_agree, glslang};
use crate::lights::hard_cases;
use crate::support::device::*;
use crate::support::repository;
use crate::support::sandbox::{Sandbox, TINY};
use glam::{DVec2, DVec3, DVec4};
use ltcbake::internals::{Baked, Case, ShapeCase, ShapeKind, cast, diffuse_truth, ground_truth, lattice, shape_truth};
use std::f64::consts::PI;
use std::fs;
use std::iter::repeat;

const LANGUAGES: &str = "output.languages = ['hlsl', 'wgsl']\n";
const QUAD: &str = "ltcQuadIntegrals(lobe, view, p0, p1, p2, p3, false)";

/// GGX, as an engine writes it. Its truth is known from the CPU, which shares nothing with the bake.
const GGX: &str = "
    #define SQ(x) ((x) * (x))
    float brdf(vec3 v, vec3 l, vec2 a) {
        vec3 h = normalize(v + l) / vec3(a, 1.0), s = vec3(a, 1.0);
        return 0.5 * l.z / (3.14159265 * a.x * a.y * SQ(dot(h, h)) * (l.z * length(v * s) + v.z * length(l * s)));
    }";

fn baked_from(source: &str, config: &str) -> (Sandbox, Baked) {
    let sandbox = Sandbox::new(&format!("name = 'ltc_aniso'\n{LANGUAGES}{config}"));
    sandbox.write("own.glsl", source);
    sandbox.bake().ok();
    let baked = Baked::open(&sandbox.path("out")).unwrap();
    (sandbox, baked)
}

/// Every function of a lobe stays in range on hard inputs, and the translations agree.
fn assert_whole(sandbox: &Sandbox, baked: &Baked) {
    let shares = format!(
        "ltcQuad(lobe, p0, p1, p2, p3, true), ltcPolygon(lobe, {HEXAGON}, true), ltcDisk(lobe, {ELLIPSE}, true), \
         ltcLine(lobe, p0, p1, p2.z)"
    );
    let values = Vec::from_iter(evaluate(baked, "", &shares, &hard_cases()).iter().flat_map(DVec4::to_array));
    assert_each_near(0.5, &values, repeat(0.5), "shares");
    let expression = format!(
        "{QUAD}.xy, ltcSphere(lobe, p0, 0.3), ltcQuadTextured(lobe, emission, emissionSampler, p0, p1, p2, p3, false).x"
    );
    assert_languages_agree(&sandbox.path("out"), "3D", &expression);
}

#[test]
fn ggx_as_a_users_brdf_is_right_under_every_shape() {
    let (sandbox, baked) = baked_from(GGX, "brdf.source = 'own.glsl'");
    for kind in ShapeKind::ALL {
        let cases = ShapeCase::draw(5, 300, kind, false);
        let (values, truth) = (evaluate(&baked, "", &(kind.integrals_call() + ", 0.0"), &cases), shape_truth(&cases));
        assert_within(1.5, &column(&values, 0), &Vec::from_iter(truth.iter().map(|it| it.x)), kind.name());
        assert_within(6.0, &column(&values, 1), &Vec::from_iter(truth.iter().map(|it| it.y)), kind.name());
        assert_within(0.3, &column(&values, 2), &diffuse_truth(&cases), kind.name());
    }
    assert_whole(&sandbox, &baked);
}

/// The built-in models again, from their definitions, in f64.
fn model(name: &str, view: DVec3, light: DVec3, alpha: DVec2) -> f64 {
    let h = (view + light).normalize();
    match name {
        "charlie" => {
            let d = (2.0 + 1.0 / alpha.x) * (1.0 - h.z * h.z).max(0.0).sqrt().powf(1.0 / alpha.x) / (2.0 * PI);
            d * light.z / (4.0 * (light.z + view.z - light.z * view.z))
        }
        _ => {
            let f90 = 0.5 + 2.0 * alpha.x.sqrt() * light.dot(h).powi(2);
            [view.z, light.z].map(|cosine| 1.0 + (f90 - 1.0) * (1.0 - cosine).powi(5)).iter().product::<f64>() * light.z
                / PI
        }
    }
}

/// A broad lobe's integral over a rectangle.
fn summed(name: &str, case: &Case) -> f64 {
    let (mut sum, points) = (0.0, lattice(1597, DVec2::splat(0.5)));
    cast(&case.shaped().light, &[], &points, |light, weight| {
        sum += model(name, case.lobe.view, light, case.lobe.alpha) * weight
    });
    sum
}

#[test]
fn broad_models_get_the_cheapest_method_that_is_right() {
    let cases = random_cases(600);
    for (name, method, percent) in [("charlie", "spread", 3.0), ("disney-diffuse", "point", 0.6)] {
        let (sandbox, baked) = baked_from("", &format!("brdf.model = '{name}'"));
        assert_eq!(sandbox.run("inspect out --json").json()["evaluation"]["method"], method);
        let others = "ltcPolygon(lobe, corners, 4, false) * lobe.albedo, ltcQuad(ltcDiffuse(), p0, p1, p2, p3, false)";
        let values = evaluate(&baked, "", &format!("{QUAD}.xz, {others}"), &cases);
        let truth = Vec::from_iter(cases.iter().map(|case| summed(name, case)));
        assert_within(percent, &column(&values, 0), &truth, name);
        assert_within(percent, &column(&values, 2), &truth, "as a polygon");
        assert_eq!(column(&values, 1), column(&values, 3));
        assert_whole(&sandbox, &baked);
    }
}

#[test]
fn eon_and_smooth_beckmann_reflect_all_light() {
    let sky = |case: &mut Case| case.corners = ceiling([0.0, 0.0, 1.0], 1e4).map(DVec3::from);
    let steep = Vec::from_iter(changed(&random_cases(400), sky).into_iter().filter(|case| case.lobe.view.z > 0.5));
    let (_sandbox, eon) = baked_from("", "brdf.model = 'eon'");
    assert_each_near(0.005, &column(&evaluate(&eon, "", "lobe.albedo", &steep), 0), repeat(1.0), "eon");
    let (_sandbox, beckmann) = baked_from("", "brdf.model = 'beckmann'");
    let values =
        evaluate(&beckmann, "", &format!("{QUAD}, lobe.albedo"), &changed(&steep, |case| case.lobe.alpha *= 0.1));
    assert_each_near(0.01, &column(&values, 3), repeat(1.0), "the albedo");
    assert_each_near(0.08, &column(&values, 0), repeat(1.0), "the sky");
}

#[test]
fn an_isotropic_brdf_fits_the_isotropic_layout_as_ggx_does() {
    let config = "brdf.source = 'own.glsl'\ntable = { layout = 'isotropic', resolution = { theta = 24, alpha = 24 } }";
    let (sandbox, baked) = baked_from(&GGX.replace("vec3 h =", "a = a.xx;\n vec3 h ="), config);
    assert!(
        !baked.include.contains("ltcQuadQuick")
            && !sandbox.run("build ltc.toml --out out --force").stderr.contains("warning")
    );
    let cases = Case::draw(3, 1000, 1.0, true);
    let values = evaluate(&baked, "", &format!("{QUAD}, 0.0"), &cases);
    assert_within(4.0, &column(&values, 0), &Vec::from_iter(ground_truth(&cases).iter().map(|it| it.x)), "GGX");
    Sandbox::new(&config.replace("source = 'own.glsl'", "model = 'charlie'"))
        .bake()
        .exits(0, &["charlie model is poor"]);
}

#[test]
fn the_include_computes_what_the_user_wrote_in_every_language() {
    let cases = random_cases(512);
    let files = Vec::from_iter(fs::read_dir(repository("tests/shaders/brdfs")).unwrap().map(|it| it.unwrap().path()));
    assert!(files.len() >= 4);
    for path in files {
        // Called for its value alone, so that it need not be a BRDF.
        let source = fs::read_to_string(&path)
            .unwrap()
            .lines()
            .filter(|line| !line.starts_with("#version"))
            .collect::<Vec<_>>()
            .join("\n");
        let names = source.lines().filter_map(|line| line.strip_prefix("#define ")?.split([' ', '(']).next());
        let source = source.clone() + &names.map(|name| format!("\n#undef {name}")).collect::<String>();
        let wrapped = format!(
            "#define brdf inner\n{source}\n#undef brdf\nfloat brdf(vec3 v, vec3 l, vec2 a) {{ return l.z > 1.5 ? inner(v, normalize(l), a) : 0.25 * l.z; }}"
        );
        let (sandbox, baked) = baked_from(&wrapped, OWN);
        let light = "4.0 * p0 * sign(p0.z) / max(abs(p0.z), 0.1)";
        let written = format!("ltcBrdfAsWritten(view, {light}, alpha)");
        let values = evaluate(
            &baked,
            &wrapped.replace(|it: char| !it.is_ascii(), ""),
            &format!("{written}, brdf(view, {light}, alpha), 0.0, 0.0"),
            &cases,
        );
        let sizes = |index: usize| Vec::from_iter(column(&values, index).iter().map(|value| value.abs()));
        assert_within(0.05, &sizes(0), &sizes(1), &path.display().to_string());
        assert_languages_agree(&sandbox.path("out"), "3D", &format!("min(0.01 * {written}, 1.0), 0.0, 0.0, 0.0"));
    }
}

#[test]
fn includes_of_different_prefixes_stand_in_one_shader() {
    let configs = [
        format!("{TINY}table.layout = 'dual'\nfit.refine_steps = 1"),
        format!("{TINY}shader.prefix = 'clearCoat'"),
        format!("{}shader.prefix = 'sheen'", OWN.replace("source = 'own.glsl'", "model = 'charlie'")),
        format!("{OWN}shader.prefix = 'own'"),
    ];
    let sandboxes = configs.map(|config| baked_from(GGX, &config).0);
    let together =
        |language: &str| sandboxes.each_ref().map(|it| it.text(&format!("out/ltc_aniso.{language}"))).concat();
    let (glsl, sandbox) = (together("glsl"), &sandboxes[0]);
    assert!(glsl.contains("SheenLobe sheenLookup(") && glsl.contains("CLEARCOAT_PI") && !glsl.contains("SQ("));
    let engine = "const float PI = 3.14;\nfloat brdf() { return ownDiffuse().albedo + clearCoatDiffuse().albedo; }\nvoid main() {}";
    glslang(sandbox, "a.frag", &format!("#version 300 es\n{glsl}{engine}"), &[]);
    glslang(sandbox, "a.frag", &format!("#version 450\n{glsl}{engine}"), &["-V"]);
    glslang(sandbox, "a.hlsl", &(together("hlsl") + "void main() {}"), &["-D", "-V", "-S", "frag", "-e", "main"]);
    naga::front::wgsl::parse_str(&together("wgsl")).unwrap();

    // No prefix that is allowed can turn one of our names into another word of an include.
    let all = glsl + &together("hlsl") + &together("wgsl");
    let code = all.lines().filter_map(|line| line.split("//").next());
    let words: std::collections::BTreeSet<&str> =
        code.flat_map(|line| line.split(|it: char| !it.is_alphanumeric() && it != '_')).collect();
    for ending in
        words.iter().filter_map(|word| word.strip_prefix("ltc")).filter(|rest| rest.starts_with(char::is_uppercase))
    {
        for prefix in words.iter().filter_map(|word| word.strip_suffix(ending)) {
            let is_ours =
                ["ltc", "clearcoat", "sheen", "own"].iter().any(|ours| prefix.to_lowercase().starts_with(ours));
            assert!(is_ours || ltcbake::Config::builder().prefix(prefix).build().is_err(), "{prefix}{ending}");
        }
    }
}
