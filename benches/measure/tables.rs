//! The presets, each baked when it is first needed.

use crate::Result;
use ltcbake::internals::Baked;
use ltcbake::{Bake, Config};
use std::path::{Path, PathBuf};

pub struct Tables(PathBuf);

impl Tables {
    pub fn new() -> Self {
        Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join("bench"))
    }

    /// `compact`, `tails`, `dual` or `isotropic`.
    pub fn open(&self, name: &str) -> Result<Baked> {
        let config =
            if name == "tails" { "shader.tails = true".to_owned() } else { format!("table.layout = '{name}'") };
        Bake::new(Config::from_toml(&config)?, self.0.join(name)).run()?;
        Ok(Baked::open(&self.0.join(name))?)
    }
}
