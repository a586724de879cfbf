//! A config that is built in code.

use super::Config;
use crate::Result;
use crate::format::keys::{Container, Language, Model, Optimizer, Precision, Start, Supercompression};
use crate::format::layout::Layout;
use serde::Serialize;
use std::path::Path;
use toml::{Table, Value};

/// Builds a [`Config`]. Each method sets the key of its name, and `docs/config.md` describes each. Keys that are not
/// set have their defaults, and [`Self::build`] refuses whatever a config file would be refused for.
///
/// ```
/// use ltcbake::{Config, Language, Layout};
///
/// let config = Config::builder().name("brushed").layout(Layout::Paper).languages([Language::Hlsl]).build()?;
/// assert_eq!(config.name(), "brushed");
/// assert!(Config::builder().steps(0).build().is_err());
/// # Ok::<(), ltcbake::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ConfigBuilder {
    root: Table,
}

macro_rules! setters {
    ($($method:ident($kind:ty) = $key:literal,)*) => {
        $(
            #[doc = concat!("Sets `", $key, "`.")]
            pub fn $method(self, value: $kind) -> Self {
                self.set($key, value)
            }
        )*
    };
}

impl ConfigBuilder {
    setters! {
        name(&str) = "name",
        model(Model) = "brdf.model",
        layout(Layout) = "table.layout",
        theta_nodes(u32) = "table.resolution.theta",
        phi_nodes(u32) = "table.resolution.phi",
        alpha_nodes(u32) = "table.resolution.alpha",
        ratio_nodes(u32) = "table.resolution.ratio",
        alpha_max(f64) = "table.alpha_max",
        steps(u32) = "fit.steps",
        samples(u32) = "fit.samples",
        directions(u32) = "fit.directions",
        seed(u32) = "fit.seed",
        optimizer(Optimizer) = "fit.optimizer",
        start(Start) = "fit.start",
        learning_rate(f64) = "fit.learning_rate",
        density_weight(f64) = "fit.density_weight",
        clip_to_horizon(bool) = "fit.clip_to_horizon",
        refine_steps(u32) = "fit.refine_steps",
        tails(bool) = "shader.tails",
        prefix(&str) = "shader.prefix",
        precision(Precision) = "output.precision",
        supercompression(Supercompression) = "output.supercompression",
        layered(bool) = "output.layered",
    }

    /// Sets `brdf.source`, which is relative to the current folder. [`Self::build`] reads it.
    pub fn source(self, path: impl AsRef<Path>) -> Self {
        self.set("brdf.source", path.as_ref().to_string_lossy())
    }

    /// Sets `shader.functions`.
    pub fn functions(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.set("shader.functions", Vec::<String>::from_iter(names.into_iter().map(Into::into)))
    }

    /// Sets `output.languages`.
    pub fn languages(self, languages: impl IntoIterator<Item = Language>) -> Self {
        self.set("output.languages", Vec::from_iter(languages))
    }

    /// Sets `output.containers`.
    pub fn containers(self, containers: impl IntoIterator<Item = Container>) -> Self {
        self.set("output.containers", Vec::from_iter(containers))
    }

    /// Validates the keys. An error names the key, and has no line.
    pub fn build(self) -> Result<Config> {
        let settings = super::parse(&self.root.to_string(), "config", Path::new(""));
        Ok(Config { settings: settings.map_err(|error| crate::ConfigError { line: None, ..error })? })
    }

    fn set(mut self, key: &str, value: impl Serialize) -> Self {
        insert(&mut self.root, key, Value::try_from(value).expect("every key's type has a TOML form"));
        self
    }
}

fn insert(table: &mut Table, key: &str, value: Value) {
    match key.split_once('.') {
        Some((section, rest)) => {
            let inner = table.entry(section).or_insert_with(|| Table::new().into());
            insert(inner.as_table_mut().expect("no key is also a section"), rest, value);
        }
        None => drop(table.insert(key.to_owned(), value)),
    }
}
