//! Validated settings: the config with every default filled in and every rule between keys checked.

use super::conflict::{Conflict, layouts_with, require};
use super::file::{File, Nodes};
use super::{functions, material};
use crate::format::brdf::Brdf;
use crate::format::keys::*;
use crate::format::layout::{Design, Layout};
use crate::format::table::{Grid, Shape};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use std::collections::BTreeSet;
use std::path::Path;

/// The most samples in a fit, over all entries, steps and directions. The paper's own schedule needs 2^42.3.
/// The first release allowed 2^43 with a default of 48 steps, and what it allowed must stay valid with 72.
const MAX_WORK: u64 = 3 << 42;

/// The `[table]` section.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct TableSettings {
    /// How the table is laid out.
    pub layout: Layout,
    /// Nodes on each axis.
    pub resolution: Resolution,
    /// The largest alpha.
    pub alpha_max: f64,
}

impl TableSettings {
    /// What `layout = "none"` resolves to. Its include clamps no alpha to `alpha_max`.
    pub const NONE: Self = Self { layout: Layout::None, resolution: Resolution::EMPTY, alpha_max: 1.0 };

    /// The section as manifests and reports give it.
    pub fn described(&self) -> Value {
        if self.layout.design().is_some() { json!(self) } else { json!({ "layout": self.layout }) }
    }

    /// The layout's design and its nodes, if it has a table.
    pub fn design(&self) -> Option<(&'static Design, Grid)> {
        self.layout.design().map(|design| (design, Grid::new((design.axes)(self.resolution, self.alpha_max))))
    }

    /// The textures' shapes, in the order that `ltcLookup` takes them.
    pub fn shapes(&self, layered: bool) -> Vec<Shape> {
        self.layout.design().map_or_else(Vec::new, |design| (design.shapes)(self.resolution, layered))
    }
}

/// The `[shader]` section.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ShaderSettings {
    /// Whether the light functions blend in the tails.
    pub tails: bool,
    /// What the names in the include start with.
    #[serde(skip_serializing_if = "Prefix::is_default")]
    pub prefix: Prefix,
    /// The functions that were asked for, under the default prefix. If there are none, the include is whole.
    #[serde(skip_serializing_if = "BTreeSet::is_empty")]
    pub functions: BTreeSet<String>,
}

/// The `[output]` section; docs/config.md describes each key.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[allow(missing_docs)]
pub struct OutputSettings {
    pub precision: Precision,
    pub languages: BTreeSet<Language>,
    pub containers: BTreeSet<Container>,
    pub supercompression: Supercompression,
    pub layered: bool,
}

/// Everything that a config decides.
#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    /// The stem of the output files.
    pub name: String,
    /// The BRDF, unless it is GGX.
    pub brdf: Option<Brdf>,
    /// What is tabulated.
    pub table: TableSettings,
    /// How it is fitted.
    pub fit: FitSettings,
    /// What the include computes.
    pub shader: ShaderSettings,
    /// What is written.
    pub output: OutputSettings,
}

impl Settings {
    /// A BRDF's source is relative to `folder`.
    pub(super) fn resolve(file: File, folder: &Path) -> Result<Self, Conflict> {
        let brdf = material::resolve(&file, folder)?;
        let table = resolve_table(&file, material::layout(&file, brdf.as_ref())?)?;
        // Without a table the default layout's name holds, so that a project can drop its table and keep its #include.
        let design = table.layout.design().or(Layout::Compact.design()).expect("the default layout has a table");
        let fit = resolve_fit(&file, design, table.resolution)?;
        let always = table.layout.design().map(|_| Container::Ktx2);
        let output = OutputSettings {
            precision: file.output.precision.unwrap_or(Precision::Half),
            languages: file.output.languages.into_iter().chain([Language::Glsl]).collect(),
            containers: file.output.containers.into_iter().chain(always).collect(),
            supercompression: file.output.supercompression.unwrap_or(Supercompression::None),
            layered: file.output.layered.unwrap_or(false),
        };
        require(design.can_be_layered || !output.layered, "output.layered", || {
            format!("true is allowed only with {}", layouts_with(|design| design.can_be_layered))
        })?;
        let name = file.name.map_or_else(|| design.name.to_owned(), |name| name.0);
        let (tails, prefix) = (file.shader.tails.unwrap_or(design.tails), file.shader.prefix);
        let functions =
            file.shader.functions.map(|given| functions::resolve(&given, &prefix, table.layout, brdf.is_none()));
        let shader = ShaderSettings { tails, prefix, functions: functions.transpose()?.unwrap_or_default() };
        Ok(Self { name, brdf, table, fit, shader, output })
    }
}

fn resolve_table(file: &File, layout: Layout) -> Result<TableSettings, Conflict> {
    let given = &file.table.resolution;
    let Some(design) = layout.design() else { return refuse_keys_for_a_table(file).map(|()| TableSettings::NONE) };
    let alpha_max = file.table.alpha_max.map_or(1.0, |value| value.0);
    let nodes = |count: Option<Nodes>, default: u32| count.map_or(default, |count| count.0);
    if !design.anisotropic {
        let absent = || format!("the {layout} layout has no such axis; only theta and alpha are allowed");
        require(given.phi.is_none(), "table.resolution.phi", absent)?;
        require(given.ratio.is_none(), "table.resolution.ratio", absent)?;
    }
    if let Some(fixed) = design.fixed_alpha_max {
        require(alpha_max == fixed, "table.alpha_max", || {
            format!("found {alpha_max}, expected {fixed}: shaders for the {layout} layout assume it")
        })?;
    }
    let resolution = Resolution {
        theta: nodes(given.theta, design.resolution.theta),
        phi: nodes(given.phi, design.resolution.phi),
        alpha: nodes(given.alpha, design.resolution.alpha),
        ratio: nodes(given.ratio, design.resolution.ratio),
    };
    let entries = resolution.entries();
    require(entries <= MAX_ENTRIES, "table.resolution", || {
        format!("found {entries} entries, expected at most {MAX_ENTRIES}")
    })?;
    Ok(TableSettings { layout, resolution, alpha_max })
}

/// Names them all at once, since a config that had a table usually has several.
fn refuse_keys_for_a_table(file: &File) -> Result<(), Conflict> {
    let keys = file.keys_for_a_table();
    let Some((&key, others)) = keys.split_first() else { return Ok(()) };
    let also = if others.is_empty() { String::new() } else { format!(", and also {}", others.join(", ")) };
    Err(Conflict { key, message: format!("needs a table, and layout = \"none\" has none; remove it{also}") })
}

fn resolve_fit(File { fit, .. }: &File, design: &Design, resolution: Resolution) -> Result<FitSettings, Conflict> {
    let &Design { density_weight, clip_to_horizon, refine_steps, .. } = design;
    require(refine_steps.is_some() || fit.refine_steps.is_none(), "fit.refine_steps", || {
        format!("allowed only with {}", layouts_with(|design| design.refine_steps.is_some()))
    })?;
    let optimizer = fit.optimizer.unwrap_or(Optimizer::Adam);
    let fit = FitSettings {
        steps: fit.steps.map_or(72, |value| value.0),
        samples: fit.samples.map_or(128, |value| value.0),
        directions: fit.directions.map_or(1, |value| value.0),
        seed: fit.seed.map_or(1, |value| value.0),
        optimizer,
        start: fit.start.unwrap_or(Start::Moments),
        learning_rate: fit
            .learning_rate
            .map_or(if optimizer == Optimizer::Adam { 0.025 } else { 0.2 }, |value| value.0),
        density_weight: fit.density_weight.map_or(density_weight, |value| value.0),
        clip_to_horizon: fit.clip_to_horizon.unwrap_or(clip_to_horizon),
        refine_steps: fit.refine_steps.map(|value| value.0).or(refine_steps),
    };
    let work = [fit.steps, fit.samples, fit.directions].map(u64::from).iter().product::<u64>() * resolution.entries();
    require(work <= MAX_WORK, "fit", || {
        format!(
            "entries x steps x samples x directions is {:.2e}, expected at most {:.2e}",
            work as f64, MAX_WORK as f64
        )
    })?;
    Ok(fit)
}
