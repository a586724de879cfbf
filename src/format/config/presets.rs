//! The commented configs in `config/`, which `ltcbake init` writes.

/// One of them.
#[derive(Clone, Copy)]
pub struct Preset {
    /// Its file's stem.
    pub name: &'static str,
    pub text: &'static str,
    /// The name and the text of the BRDF that it reads, if that is a file.
    pub source: Option<(&'static str, &'static str)>,
}

macro_rules! preset {
    ($name:literal) => {
        Preset { name: $name, text: include_str!(concat!("../../../config/", $name, ".toml")), source: None }
    };
}

/// All of them, the default first.
pub const PRESETS: [Preset; 7] = [
    preset!("default"),
    preset!("paper"),
    preset!("isotropic"),
    preset!("dual"),
    preset!("quick"),
    preset!("sheen"),
    Preset { source: Some(("brdf.glsl", include_str!("../../../config/brdf.glsl"))), ..preset!("custom") },
];
