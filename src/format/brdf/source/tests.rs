use super::{MAX_ITERATIONS, compile};

const HEAD: &str = "float brdf(vec3 view, vec3 light, vec2 alpha)";

fn with_body(body: &str) -> String {
    format!("{HEAD} {{\n{body}\n}}\n")
}

fn after(before: &str) -> String {
    format!("{before}\n{}", with_body("return view.z;"))
}

#[track_caller]
fn refuses(source: &str, line: Option<usize>, cause: &str) {
    let fault = compile(source).unwrap_err();
    assert!(fault.line == line && fault.message.contains(cause), "{fault:?}");
}

#[test]
fn every_example_becomes_one_function_that_compiles_as_glsl_es() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/shaders/brdfs")).unwrap();
    let sources: Vec<_> = folder.map(|entry| std::fs::read_to_string(entry.unwrap().path()).unwrap()).collect();
    assert!(!sources.is_empty());
    for source in sources {
        let function = compile(&source.replace('\r', "")).unwrap();
        assert!(function.starts_with("float ltcBrdfAsWritten(vec3 view, vec3 light, vec2 alpha) {\n"));
        assert_eq!(function.matches("\n}").count(), 1);
        assert!(!function.contains(['#', '%']) && !function.contains("uint"), "{function}");
        // SPIR-V needs ES 3.10.
        let shader = format!("#version 310 es\nprecision highp float;\n{function}void main() {{}}");
        let compiler = shaderc::Compiler::new().unwrap();
        compiler.compile_into_spirv(&shader, shaderc::ShaderKind::Fragment, "output", "main", None).unwrap();
    }
}

#[test]
fn names_and_macros_leave_no_trace() {
    let plain = compile(&with_body("return view.z * light.z;")).unwrap();
    assert!(plain.ends_with("{\n    return view.z * light.z;\n}\n"), "{plain}");
    let noisy = "// π, uniform, main\n#define main 1\n#define mat3 ?\nfloat ltcxResult(float a, float b) { return a * b; }\n\
        float brdf(vec3 v, vec3 l, vec2 a) { return ltcxResult(v.z, l.z); } // no line end \\";
    assert_eq!(compile(noisy).unwrap(), plain);
}

#[test]
fn errors_stand_at_the_users_line() {
    let before = "#version 300 es\n#line 90\n#define A \\\n 1 /* é\n*/ + 2\n#if 0\nx\n#endif\n#define F(a, b) a\n\
        float f = F(1.0,\n2.0);\n#extension GL_EXT_control_flow_attributes : enable\n";
    refuses(&format!("{before}{}", with_body("return missing;")), Some(14), "missing");
    refuses(&format!("{before}{}", with_body("return dFdx(view.x);")), Some(14), "derivatives");
    refuses(&after("\n#error stop"), Some(2), "stop");
    refuses(&after("\n/* open"), Some(2), "never closed");
    refuses(&after("\n\0"), Some(2), "NUL");
    refuses(&after("\n # include \"a.glsl\""), Some(2), "#include");
    refuses(&format!("{HEAD} {{\nreturn 1.0;\n"), Some(2), "ends too soon");
    refuses(&format!("{HEAD} {{\nreturn 1.0; }}\nfloat a"), Some(3), "ends too soon");
}

#[test]
fn the_signature_must_be_exact() {
    refuses("", None, "no `brdf`");
    refuses("float other() { return 1.0; }", None, "no `brdf`");
    refuses(&format!("{HEAD};"), None, "`brdf` is declared but has no body");
    for wrong in [
        "vec3 brdf(vec3 v, vec3 l, vec2 a) { return v; }",
        "int brdf(vec3 v, vec3 l, vec2 a) { return 1; }",
        "void brdf(vec3 v, vec3 l, vec2 a) {}",
        "float brdf(vec3 v, vec3 l) { return 1.0; }",
        "float brdf(vec3 v, vec3 l, float a) { return a; }",
        "float brdf(dvec3 v, vec3 l, vec2 a) { return 1.0; }",
        "float brdf(out vec3 v, vec3 l, vec2 a) { return 1.0; }",
        "float brdf(vec3 v, vec3 l, inout vec2 a) { return 1.0; }",
    ] {
        refuses(&format!("\n{wrong}"), Some(2), "wrong signature");
    }
}

#[test]
fn bindings_and_a_main_are_refused_even_if_unused() {
    for binding in [
        "uniform float gain;",
        "uniform sampler2D image;",
        "buffer B { float b[]; };",
        "layout(push_constant) uniform P { float p; };",
        "layout(constant_id = 0) const int N = 1;",
        "shared float s;",
        "in vec3 normal;",
        "out vec4 colour;",
        "float f() { return gl_FragCoord.x; }",
    ] {
        refuses(&after(&format!("\n{binding}")), Some(2), "bindings");
    }
    refuses(&after("\nvoid main() {}"), Some(2), "`main`");
    compile(&after("#if 0\nuniform float gain;\nvoid main() {}\n#endif")).unwrap();
}

#[test]
fn what_cannot_be_expressed_is_named() {
    refuses(&with_body("return float(sqrt(double(view.z)));"), Some(2), "doubles");
    refuses(&with_body("return float(floatBitsToInt(view.z));"), Some(2), "bit cast");
    refuses(&format!("float f(float x) {{ return f(x); }}\n{}", with_body("return f(view.z);")), None, "recursion");
    assert!(compile(&with_body("if (view.z < 0.0) discard; return 1.0;")).unwrap_err().message.contains("discard"));
}

#[test]
fn sources_that_would_stall_the_compiler_are_refused() {
    let doubling = |line: &dyn Fn(usize, usize) -> String| (1..40).map(|n| line(n, n - 1)).collect::<String>();
    let macros = doubling(&|n, m| format!("#define M{n} M{m} + M{m}\n"));
    refuses(&(macros + &with_body("return M39;")), None, "macros");
    let nested = format!("return {}1.0{};", "D(".repeat(40), ")".repeat(40));
    refuses(&format!("#define D(x) x + x\n{}", with_body(&nested)), None, "macros");
    let calls = doubling(&|n, m| format!("float f{n}(float x) {{ return f{m}(f{m}(x)); }}\n"));
    let calls = format!("float f0(float x) {{ return sin(x); }}\n{calls}{}", with_body("return f39(view.z);"));
    refuses(&calls, None, "too large");
    refuses(&with_body(&format!("return {}1.0{};", "(".repeat(300), ")".repeat(300))), Some(2), "nested");
    refuses(&with_body(&format!("return {}1.0;", "view.z + ".repeat(20_000))), Some(2), "tokens");
    refuses(&with_body(&format!("return {}1.0;", "- ".repeat(30_000))), Some(2), "nested");
    refuses(&with_body("float a[1000000]; a[int(view.z)] = 1.0; return a[0];"), None, "array");
}

#[test]
fn every_loop_is_under_the_budget() {
    for endless in
        ["while (view.z > 0.0) {}", "for (float x = view.z; x > 0.0;) {}", "do {} while (view.z > 0.0);", "for (;;) {}"]
    {
        let function = compile(&with_body(&format!("{endless} return 1.0;"))).unwrap();
        assert!(function.contains(&format!("return (ltcSteps > {MAX_ITERATIONS}) ? (-1e30) :")), "{function}");
    }
}

#[test]
fn constants_that_are_not_finite_are_made_at_run_time() {
    assert!(compile(&with_body("return 0.0 / 0.0;")).unwrap().contains("return sqrt(view.z - abs(view.z) - 1.0);"));
    assert!(compile(&with_body("return -1.0 / 0.0;")).unwrap().contains("return -exp2(200.0 + abs(view.z));"));
}

#[test]
fn only_a_loop_that_ends_at_once_is_disguised_from_fxc() {
    for count in 1..4 {
        let body = format!("float x = view.x; for (int i = 0; i < {count}; i++) {{ x *= x; }} return x;");
        assert_eq!(compile(&with_body(&body)).unwrap().contains("abs(view.z)"), count < 2, "{count}");
    }
}
