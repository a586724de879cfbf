//! A call of each public function, as the arguments of the `vec4` that glsl/check/verify/probe.comp stores.

use ltcbake::internals::{Baked, Shader, compile_around, source};

/// A label and an expression.
pub type Call = (String, String);

/// Reads every input, so that loading a case is part of the overhead.
pub const NOTHING: &str = "view + alpha.xyx + p0 + p1 + p2 + p3, 0.0";

/// What the calls need before the include.
pub const PRELUDE: &str = "layout(binding = 6) uniform sampler2D emission;";

const DOORS: &str = "ltcBarnDoors(0.5 * (p0 + p2), 0.5 * (p1 - p0), 0.5 * (p3 - p0), alpha.x, alpha.y)";

const SHAPES: [(&str, &str); 5] = [
    ("ltcQuad", "p0, p1, p2, p3, false"),
    (
        "ltcPolygon",
        "vec3[8](mix(p0, p1, 0.3), mix(p0, p1, 0.7), mix(p1, p2, 0.3), mix(p1, p2, 0.7), mix(p2, p3, 0.3), \
         mix(p2, p3, 0.7), mix(p3, p0, 0.3), mix(p3, p0, 0.7)), 2 * count, false",
    ),
    ("ltcDisk", "0.5 * (p0 + p2), 0.5 * (p1 - p0), 0.5 * (p3 - p0), false"),
    ("ltcSphere", "0.5 * (p0 + p2), 0.5 * distance(p0, p3)"),
    ("ltcLine", "0.5 * (p0 + p3), 0.5 * (p1 + p2), 0.1 * distance(p0, p3)"),
];

/// Optimised, as an engine's shaders are.
pub fn compile(baked: &Baked, prelude: &str, expression: &str) -> ltcbake::Result<Shader> {
    compile_around(baked, "check/verify/probe.comp", &format!("{prelude}\n#define EXPRESSION {expression}"), &source)
}

fn call(label: &str, expression: &str) -> Call {
    (label.to_owned(), expression.to_owned())
}

/// The functions that need a lobe, each with the lookup.
pub fn with_table(has_second_lobe: bool) -> Vec<Call> {
    let second = if has_second_lobe { "+ lobe.secondToCosine * p1 * lobe.weights.x * lobe.weights.y" } else { "" };
    let lookup = format!(
        "lobe.tangentToCosine * (p0 + p1 + p2 + p3) {second}, lobe.aboveHorizon + lobe.albedo + lobe.schlickAlbedo"
    );
    let lights = SHAPES.map(|(name, light)| {
        call(&format!("and {name}"), &format!("{name}(lobe, {light}) * lobe.albedo, lobe.schlickAlbedo, 0.0, 0.0"))
    });
    let integrals = SHAPES.map(|(name, light)| {
        call(&format!("and {name}Integrals"), &format!("{name}Integrals(lobe, view, {light}), 0.0"))
    });
    let others = [
        call("and ltcQuadShares", "ltcQuadShares(lobe, p0, p1, p2, p3, false), lobe.albedo, lobe.schlickAlbedo"),
        call(
            "and ltcQuadTextured",
            "ltcQuadTextured(lobe, emission, p0, p1, p2, p3, false), lobe.albedo + lobe.schlickAlbedo",
        ),
        call(
            "and ltcRectTextured, with doors",
            &format!("ltcRectTextured(lobe, emission, {DOORS}, false), lobe.albedo + lobe.schlickAlbedo"),
        ),
        call("and ltcQuadColour", "ltcQuadColour(lobe, emission, p0, p1, p2, p3, false), 0.0"),
        call("and ltcRectColour, with doors", &format!("ltcRectColour(lobe, emission, {DOORS}, false), 0.0")),
        call("and ltcMultipleScattering", "ltcMultipleScattering(lobe, p0 + p1 + p2 + p3), 0.0"),
        call("and ltcSpecular", "ltcSpecular(lobe, p0 + p2, p1 + p3), 0.0"),
    ];
    [&[call("ltcLookup", &lookup)][..], &lights, &integrals, &others].concat()
}

/// The precise functions, the quad first.
pub fn precise() -> Vec<Call> {
    SHAPES
        .map(|(name, light)| call(&format!("{name}Precise"), &format!("{name}Precise(view, alpha, {light}), 0.0, 0.0")))
        .into()
}

/// The quick functions, the quad first.
pub fn quick() -> Vec<Call> {
    let lights =
        SHAPES.map(|(name, light)| call(&format!("{name}Quick"), &format!("{name}Quick(view, alpha, {light}), 0.0")));
    let others = [
        call("ltcQuadColourQuick", "ltcQuadColourQuick(view, alpha, emission, p0, p1, p2, p3, false), 0.0"),
        call(
            "ltcRectColourQuick, with doors",
            &format!("ltcRectColourQuick(view, alpha, emission, {DOORS}, false), 0.0"),
        ),
        call("ltcQuadDiffuseColour", "ltcQuadDiffuseColour(emission, p0, p1, p2, p3, false), 0.0"),
        call("ltcRectDiffuseColour, with doors", &format!("ltcRectDiffuseColour(emission, {DOORS}, false), 0.0")),
        call("ltcAlbedo", "p0 + p1 + p2 + p3, ltcAlbedo(view, alpha)"),
        call("ltcMultipleScatteringQuick", "ltcMultipleScatteringQuick(view, alpha, p0 + p1 + p2 + p3), 0.0"),
    ];
    [&lights[..], &others].concat()
}

/// The other functions that need no table.
pub fn helpers() -> Vec<Call> {
    let alphas = ["Gltf", "OpenPbr", "Filament", "Disney"].map(|model| {
        call(
            &format!("ltcAlpha{model}"),
            &format!("ltcAlpha{model}(alpha.x, alpha.y).xyx + view + p0 + p1 + p2 + p3, 0.0"),
        )
    });
    let others = [
        call("ltcQuad of ltcDiffuse", "ltcQuad(ltcDiffuse(), p0, p1, p2, p3, false)"),
        call("ltcSphere of ltcDiffuse", "ltcSphere(ltcDiffuse(), p0, distance(p0, p3))"),
        call("ltcBarnDoors", &format!("{DOORS}.p0 * {DOORS}.p2 + view, 0.0")),
        call("ltcWorldToTangent", "ltcTransform(ltcWorldToTangent(p0 + p2, p1 + p3, alpha.x), view), 0.0"),
        call(
            "ltcWorldToTangentSigned",
            "ltcTransform(ltcWorldToTangentSigned(p0 + p2, vec4(p1 + p3, alpha.y), alpha.x), view), 0.0",
        ),
    ];
    [&others[..], &alphas].concat()
}
