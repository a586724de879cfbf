//! SPIR-V modules: compiling them, and reading their interface so that the host binds by name.

mod compile;
mod reflect;

pub use compile::compile;
#[cfg(feature = "verify")]
pub use compile::compile_at;
pub use reflect::{Binding, BindingKind, Constant, ConstantKind, Interface};

use crate::{Error, Result};

/// A SPIR-V module whose entry point is `main`, with its reflected interface.
pub struct Shader {
    /// The module.
    pub words: Vec<u32>,
    /// What it expects from the host.
    pub interface: Interface,
}

impl Shader {
    /// Reflects a module.
    pub fn new(words: Vec<u32>) -> Result<Self> {
        let interface =
            Interface::of(&words).map_err(|why| Error::device_failed(format!("cannot reflect a shader: {why}")))?;
        Ok(Self { words, interface })
    }

    /// Reflects a module stored as little-endian bytes.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Self::new(bytes.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)).collect())
    }
}

/// The text of a file under `glsl/`.
pub fn source(name: &str) -> Option<String> {
    let sources: &[(&str, &str)] = &include!(concat!(env!("OUT_DIR"), "/glsl.rs"));
    sources.iter().find(|(known, _)| *known == name).map(|(_, text)| (*text).to_owned())
}
