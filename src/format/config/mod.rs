//! TOML to validated settings.

mod builder;
mod conflict;
mod explain;
mod file;
mod functions;
mod material;
mod presets;
mod section;
mod settings;
mod text;

pub use crate::format::keys::value::is_plain_file_name;
pub use crate::format::keys::*;
pub use builder::ConfigBuilder;
#[cfg(feature = "cli")]
pub use file::schema;
pub use presets::{PRESETS, Preset};
pub use settings::*;

use crate::error::ConfigError;
use crate::format::brdf::Origin;
use crate::{Error, Result, input};
use explain::{explain, printable};
use std::path::Path;
use toml::de::{DeTable, Deserializer};

const MAX_CONFIG_BYTES: u64 = 1 << 20;

/// A validated config. `Config::default()` is `config/default.toml`.
#[derive(Clone, Debug)]
pub struct Config {
    pub(crate) settings: Settings,
}

impl Config {
    /// Starts a config in code, with every key at its default.
    pub fn builder() -> ConfigBuilder {
        ConfigBuilder::default()
    }

    /// Reads a TOML file.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self> {
        let (path, file) = (path.as_ref(), path.as_ref().display().to_string());
        let bytes = input::read_stream(path, MAX_CONFIG_BYTES).map_err(|error| match error {
            Error::BadFile { reason, .. } => {
                ConfigError { file: file.clone(), line: None, key: None, message: reason }.into()
            }
            other => other,
        })?;
        Ok(Self { settings: parse(&text::decode(&bytes), &file, path.parent().unwrap_or(path))? })
    }

    /// Parses TOML text. A `brdf.source` in it is relative to the current folder.
    pub fn from_toml(text: &str) -> Result<Self> {
        Ok(Self { settings: parse(text, "config", Path::new(""))? })
    }

    /// The stem of the output files.
    pub fn name(&self) -> &str {
        &self.settings.name
    }

    /// The file that `brdf.source` names, if it is set. It was read with the config, and is an input of the bake as the
    /// config is.
    pub fn source(&self) -> Option<&Path> {
        match &self.settings.brdf.as_ref()?.origin {
            Origin::File(path) => Some(path),
            Origin::Model(_) => None,
        }
    }
}

impl Default for Config {
    fn default() -> Self {
        Self::from_toml(PRESETS[0].text).expect("the embedded config is valid")
    }
}

fn parse(text: &str, file: &str, folder: &Path) -> Result<Settings, ConfigError> {
    let error = |offset: Option<usize>, key: Option<String>, message: String| ConfigError {
        file: file.to_owned(),
        line: offset.map(|offset| 1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()),
        key: key.map(|key| printable(&key)),
        message,
    };
    let start = |error: &toml::de::Error| error.span().map(|span| span.start);

    let root = DeTable::parse(text).map_err(|cause| {
        let before = start(&cause).and_then(|offset| text.get(..offset)).unwrap_or_default();
        let line = text[before.rfind('\n').map_or(0, |end| end + 1)..].lines().next().unwrap_or_default();
        error(start(&cause), None, format!("not valid TOML ({}): {}", cause.message(), printable(line.trim())))
    })?;
    let parsed = serde_path_to_error::deserialize(Deserializer::from(root.clone())).map_err(|cause| {
        error(start(cause.inner()), Some(cause.path().to_string()), explain(cause.inner().message()))
    })?;
    Settings::resolve(parsed, folder)
        .map_err(|conflict| error(offset_of(root.get_ref(), conflict.key), Some(conflict.key.into()), conflict.message))
}

/// Where the dotted `key` is written, or failing that its nearest parent.
fn offset_of(table: &DeTable, key: &str) -> Option<usize> {
    let (first, rest) = key.split_once('.').unwrap_or((key, ""));
    let (name, value) = table.get_key_value(first)?;
    value.get_ref().as_table().and_then(|inner| offset_of(inner, rest)).or(Some(name.span().start))
}
