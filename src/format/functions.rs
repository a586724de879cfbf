//! The include's public functions, and which configs have each. docs/shaders.md describes them.

/// What a config must have for its include to have a function.
#[derive(Clone, Copy, PartialEq)]
pub enum Need {
    Nothing,
    Ggx,
    /// Any layout but `none`.
    Table,
    /// A 3D table of LTCs, whose lookup has public steps.
    Steps,
}

/// `*` stands for each shape of light.
const FAMILIES: [(Need, &str); 4] = [
    (
        Need::Nothing,
        "WorldToTangent WorldToTangentSigned Transform AlphaGltf AlphaOpenPbr AlphaFilament AlphaDisney BarnDoors \
         QuadDiffuseColour RectDiffuseColour Direction Arc QuadLight AroundQuad *Bounds Window Brdf \
         QuadRays DiskRays SphereRays LineRays DiffuseRays Ray RayDensity QuadLap \
         NewShadow ShadowRay Gather ShadowRatio ShadowNoise ShadowRandom FlatShadowMaps \
         SphereShadowMaps LineShadowMaps ShadowClip ShadowTexel ShadowFromMaps",
    ),
    (Need::Ggx, "*Quick *Precise *PreciseIntegrals QuadColourQuick RectColourQuick MultipleScatteringQuick Albedo"),
    (
        Need::Table,
        "Lookup Diffuse * *Integrals QuadShares Specular QuadColour RectColour QuadTextured RectTextured \
         MultipleScattering",
    ),
    (Need::Steps, "Fold Fetch Unfold Invert"),
];

/// An include that has the first of a pair also has the second, without which the first is of no use, or `verify` and
/// `render` could not judge it.
pub const COMPANIONS: [(&str, &str); 5] = [
    ("ltcNewShadow", "LTC_SHADOW_RAYS"),
    ("LtcLobe", "ltcLookup"),
    ("ltcWorldToTangent", "ltcTransform"),
    ("ltcQuadShares", "ltcQuad"),
    ("ltcLookup", "LTC_ALPHA_MAX"),
];

/// Every public function, under the default prefix.
pub fn public_functions() -> Vec<(String, Need)> {
    let mut all = Vec::new();
    for (need, names) in FAMILIES {
        for name in names.split(' ') {
            let shapes: &[&str] =
                if name.contains('*') { &["Quad", "Polygon", "Disk", "Sphere", "Line"] } else { &[""] };
            all.extend(shapes.iter().map(|shape| (format!("ltc{}", name.replace('*', shape)), need)));
        }
    }
    all
}
