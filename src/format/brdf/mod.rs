//! BRDFs other than GGX. Each is a GLSL function, whether it is built in or the user's.

mod method;
mod source;

pub use method::{Method, Verdict};
pub use source::{MAX_ITERATIONS, STUCK};

use crate::format::hash::sha256;
use crate::format::keys::Model;
use crate::format::runtime::runtime;
use crate::format::table::constant;
use crate::{ConfigError, Error, Result};
use serde_json::{Value, json};
use std::path::PathBuf;

/// A BRDF other than GGX is given no smaller alpha. Under it, one that is written with cosines drowns in rounding.
pub const BRDF_ALPHA_MIN: f64 = 0.002;

/// The largest source file.
pub const MAX_SOURCE_BYTES: u64 = 1 << 20;

/// Where a BRDF's text came from.
#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    Model(Model),
    File(PathBuf),
}

/// A BRDF as it was written.
#[derive(Clone, Debug, PartialEq)]
pub struct Brdf {
    pub origin: Origin,
    pub text: String,
}

/// A BRDF that has passed its checks on a device.
#[derive(Clone, Debug)]
pub struct Sound {
    /// The GLSL of `ltcBrdfAsWritten` and `ltcBrdf`, in the subset that can be translated.
    pub function: String,
    /// Whether it reads only `alpha.x`, and has no preferred direction.
    pub isotropic: bool,
}

impl Brdf {
    /// The file of a built-in model. GGX has none, since it has kernels and tiers of its own.
    pub fn built_in(model: Model) -> Option<Self> {
        let text = match model {
            Model::Ggx => return None,
            Model::Beckmann => include_str!("../../../glsl/models/beckmann.glsl"),
            Model::Charlie => include_str!("../../../glsl/models/charlie.glsl"),
            Model::DisneyDiffuse => include_str!("../../../glsl/models/disney-diffuse.glsl"),
            Model::Eon => include_str!("../../../glsl/models/eon.glsl"),
        };
        Some(Self { origin: Origin::Model(model), text: text.replace("\r\n", "\n") })
    }

    /// What [`Sound::function`] holds. It needs no device.
    pub fn compile(&self) -> Result<String> {
        let written = source::compile(&self.text).map_err(|fault| self.refusal(fault.line, fault.message))?;
        let least = constant("BRDF_ALPHA_MIN", &[BRDF_ALPHA_MIN]);
        Ok(format!("// ---- The BRDF ----\n\n{least}\n{}\n\n{}", written.trim_end(), runtime!("evaluated/brdf")))
    }

    /// What messages call it.
    pub fn label(&self) -> String {
        match &self.origin {
            Origin::Model(model) => format!("the {model} model"),
            Origin::File(path) => path.display().to_string(),
        }
    }

    /// The error for a mistake in it.
    pub fn refusal(&self, line: Option<usize>, message: String) -> Error {
        ConfigError { file: self.label(), line, key: None, message }.into()
    }

    /// The manifest's words for it. They hold no folder, so that a bake is the same wherever it runs.
    pub fn described(&self) -> Value {
        let hash = sha256(self.text.as_bytes());
        match &self.origin {
            Origin::Model(model) => json!({ "model": model, "sha256": hash }),
            Origin::File(path) => {
                json!({ "source": path.file_name().unwrap_or_default().to_string_lossy(), "sha256": hash })
            }
        }
    }
}
