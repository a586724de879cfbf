use super::{glue_to_wgsl, separate_overloads, to_hlsl, to_wgsl};

const TEXTURED: &str = include_str!("../../../../tests/shaders/textured.glsl");

fn assert_has(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "no `{part}` in\n{text}"));
}

#[test]
fn hlsl_gives_each_texture_its_sampler() {
    assert_has(
        &to_hlsl(TEXTURED),
        &[
            "ltcTap(Texture2D<float4> image, SamplerState imageSampler, float2 uv)",
            "image.SampleLevel(imageSampler, uv / (float2)(ltcTextureSize(image)), 1.0)",
            "int2 ltcTextureSize(Texture2D<float4> image)",
            "table1, SamplerState tableSampler, Texture2D<float4> emission, SamplerState emissionSampler)",
            "ltcTap(emission, emissionSampler, at.xy) + ltcTap(table0, tableSampler, at.xy)",
            "ltcBoth(table0, table1, tableSampler, emission, emissionSampler)",
            "return abs(emission);",
        ],
    );
    assert!(!to_hlsl("void ltcNothing() {}").contains("ltcTextureSize"));
}

#[test]
fn wgsl_gives_each_texture_its_sampler_and_only_arrays_a_layer() {
    let wgsl = to_wgsl(TEXTURED);
    assert_has(
        &wgsl,
        &[
            "fn ltcTap(image: texture_2d<f32>, imageSampler: sampler, uv: vec2f)",
            "textureSampleLevel(image, imageSampler, uv / vec2f(vec2i(textureDimensions(image, 0))), 1.0)",
            "textureSampleLevel(table1, tableSampler, at.xy, i32(at.z), 0.0)",
            "ltcBoth(table0, table1, tableSampler, emission, emissionSampler)",
        ],
    );
    let module = naga::front::wgsl::parse_str(&wgsl).unwrap();
    naga::valid::Validator::new(Default::default(), naga::valid::Capabilities::empty()).validate(&module).unwrap();
}

#[test]
fn vulkan_overloads_give_each_texture_its_sampler() {
    let overloads = separate_overloads(TEXTURED);
    assert_has(
        &overloads,
        &[
            "ltcTap(texture2D image, sampler imageSampler, vec2 uv)",
            "textureLod(sampler2D(image, imageSampler), uv / vec2(textureSize(sampler2D(image, imageSampler), 0)), 1.0)",
            "textureLod(sampler2DArray(table1, tableSampler), at, 0.0)",
        ],
    );
    assert!(!overloads.contains("ltcUntextured"));
    let shader = format!("#version 450\n{TEXTURED}{overloads}layout(local_size_x = 1) in;\nvoid main() {{}}\n");
    crate::gpu::shader::compile("overloads.comp", &|_| Some(shader.clone())).unwrap();
}

#[test]
fn what_would_not_translate_is_refused_by_name() {
    let cases = [
        ("x = mod(x, 2.0);", "`mod` is neither"),
        ("if (x > 0.0) { x = abs(round(x)); }", "`round` is neither"),
        ("ltcMissing();", "`ltcMissing` is neither"),
        ("x = atan(x);", "two arguments"),
        ("textureSize(a, 1);", "level 0"),
        ("textureLod(x, x, x);", "`x` is not a sampler"),
        ("ltcPair(a, b);", "need one sampler"),
        ("for (int i = 0; i < 2; i++) {} if (x > 0.0) { for (int i = 0; i < 2; i++) {} }", "loop counter `i`"),
        ("for (int x = 0; x < 2; x++) {}", "loop counter `x`"),
    ];
    for (body, cause) in cases {
        let glsl = format!(
            "void ltcPair(sampler2D table0, sampler2D table1) {{}} void ltcBad(sampler2D a, sampler2D b, float x) {{ {body} }}"
        );
        for translate in [to_hlsl, to_wgsl] {
            let panic = std::panic::catch_unwind(|| translate(&glsl)).unwrap_err();
            let message = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
            assert_has(message.unwrap(), &[cause]);
        }
    }
}

#[test]
fn two_functions_may_name_their_counters_alike() {
    let glsl =
        "void ltcA() { for (int i = 0; i < 2; i++) {} }\nvoid ltcB() { for (int i = 0; i < 2; i++) { ltcA(); } }\n";
    assert_eq!(to_hlsl(glsl), glsl);
}

#[test]
fn a_plug_ins_text_keeps_its_directives_and_may_call_the_engine() {
    let glsl = "#if A ? 1 : 0\nvec3 tint = engine(on ? 1.0 : 0.0);\n#endif";
    let wgsl = "#if A ? 1 : 0\nvar<private> tint: vec3f = engine(select(0.0, 1.0, on));\n#endif\n";
    assert_eq!(glue_to_wgsl(glsl), wgsl);
}
