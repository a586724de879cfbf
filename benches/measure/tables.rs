//! The presets, each baked when it is first needed.

use crate::Result;
use ltcbake::internals::Baked;
use ltcbake::{Bake, Config};
use std::path::{Path, PathBuf};

pub const CHARLIE_AS_LTC: &str = "brdf.model = 'charlie'\ntable.layout = 'isotropic'";

pub struct Tables(PathBuf);

impl Tables {
    pub fn new() -> Self {
        Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join("bench"))
    }

    /// A layout of GGX, `tails`, another built-in model, or `charlie-isotropic`.
    pub fn open(&self, name: &str) -> Result<Baked> {
        let config = match name {
            "tails" => "shader.tails = true".to_owned(),
            "charlie-isotropic" => CHARLIE_AS_LTC.to_owned(),
            "compact" | "dual" | "isotropic" => format!("table.layout = '{name}'"),
            model => format!("brdf.model = '{model}'"),
        };
        Bake::new(Config::from_toml(&config)?, self.0.join(name)).run()?;
        Ok(Baked::open(&self.0.join(name))?)
    }
}
