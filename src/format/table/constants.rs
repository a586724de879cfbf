//! The numbers that the host, the kernels and the include all need. build.rs compiles the kernels with this same file.

/// The lookup treats smaller alphas as this one, which is a mirror to within a hundredth of a degree.
pub const MIRROR_ALPHA: f64 = 1e-4;

/// A lobe bends, which gives even the thinnest one a width of about this times alpha squared. It is chosen, not
/// fitted, and matters little: docs/tuning.md gives the table's error with other values.
pub const BASIS_BLUR: f64 = 0.8;

/// The coefficients of `albedo_trend`. The group "trend" of tools/tune fits them, for the least error of interpolation.
pub const ALBEDO_TREND: [f64; 3] = [0.65, 0.9, 0.25];

/// The GLSL declaration of the constant `LTC_name`.
pub fn constant(name: &str, values: &[f64]) -> String {
    let numbers: Vec<String> = values.iter().map(|&value| format!("{:?}", value as f32)).collect();
    match values.len() {
        1 => format!("const float LTC_{name} = {};\n", numbers[0]),
        count => format!("const vec{count} LTC_{name} = vec{count}({});\n", numbers.join(", ")),
    }
}

/// The declarations that every include starts with.
pub fn general_constants() -> String {
    constant("PI", &[std::f64::consts::PI]) + &constant("ALPHA_MIN", &[MIRROR_ALPHA])
}

/// The declarations that glsl/runtime/layouts/basis.glsl needs.
pub fn basis_constants() -> String {
    constant("BASIS_BLUR", &[BASIS_BLUR]) + &constant("ALBEDO_TREND", &ALBEDO_TREND)
}
