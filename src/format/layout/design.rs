//! The questions that every layout answers. None has a default, so a new layout cannot pass for another.

use crate::Result;
use crate::bake::fit;
use crate::bake::fit::survey::Survey;
use crate::bake::timing::Stopwatch;
use crate::format::brdf::{Sound, Verdict};
use crate::format::keys::{FitSettings, Precision, Resolution};
pub(super) use crate::format::runtime::runtime;
use crate::format::table::{Axis, Grid, Lobe, Shape, Table, Texels, flawed};
use crate::gpu::Gpu;
use glam::DVec4;
use serde_json::Value;

/// A commented config in `config/`.
#[derive(Clone, Copy)]
pub struct Preset {
    /// Its file's stem, by which `ltcbake init` knows it.
    pub name: &'static str,
    pub text: &'static str,
    /// The name and the text of the BRDF that it reads, if that is a file.
    pub source: Option<(&'static str, &'static str)>,
}

/// A layout's defaults and limits.
pub struct Traits {
    pub preset: Preset,
    /// The default stem of the output files.
    pub name: &'static str,
    /// The default resolution.
    pub resolution: Resolution,
    /// Whether it has the axes phi and ratio.
    pub anisotropic: bool,
    /// Whether it can hold GGX.
    pub holds_ggx: bool,
    /// Whether it can hold another BRDF.
    pub holds_others: bool,
    /// The only `alpha_max` that it allows, if there is just one.
    pub fixed_alpha_max: Option<f64>,
    /// Whether its textures can be the layers of one.
    pub can_be_layered: bool,
    /// The default of `fit.density_weight`.
    pub density_weight: f64,
    /// The default of `fit.clip_to_horizon`.
    pub clip_to_horizon: bool,
    /// The default of `fit.refine_steps`, if the layout has that stage.
    pub refine_steps: Option<u32>,
    /// The default of `shader.tails`.
    pub tails: bool,
}

/// A layout's part of the include.
pub struct Lookup {
    /// The GLSL type of the samplers that `ltcLookup` takes.
    pub sampler: &'static str,
    /// GLSL declarations of the constants that it needs beyond those of every layout.
    pub constants: String,
    /// The names for which the `#ifdef` blocks of glsl/runtime are kept.
    pub variants: &'static [&'static str],
    /// The files of glsl/runtime that define `ltcLookup`.
    pub sources: Vec<&'static str>,
}

/// What a fit finds out about the BRDF, beyond the texels.
#[derive(Default)]
pub struct Found {
    /// How the include is to evaluate it, if it does.
    pub verdict: Option<Verdict>,
    /// If LTCs were fitted, the share of their light that the BRDF sends elsewhere.
    pub misplaced: f64,
    /// The lobe with the largest albedo.
    pub brightest: Option<(Lobe, f64)>,
}

impl Found {
    pub fn note_albedos(&mut self, albedos: impl Iterator<Item = (Lobe, f64)>) {
        self.brightest = albedos.max_by(|a, b| a.1.total_cmp(&b.1));
    }
}

/// A fit in progress.
pub struct Fitting<'a> {
    pub gpu: &'a Gpu,
    pub settings: &'a FitSettings,
    /// Whether the include will blend in the tails.
    pub tails: bool,
    /// The BRDF, unless it is GGX.
    pub brdf: Option<&'a Sound>,
    pub found: &'a mut Found,
    pub stopwatch: &'a mut Stopwatch,
    /// Is given the share that is done, and can stop the fit with an error.
    pub progress: &'a mut dyn FnMut(f64) -> Result<()>,
}

impl Fitting<'_> {
    /// One LTC for each node.
    pub fn one_lobe(&mut self, grid: Grid) -> Result<Table> {
        Table::build(grid, |lobes| {
            let Some(brdf) = self.brdf else {
                return fit::fit(self.gpu, self.settings, lobes, self.stopwatch, self.progress);
            };
            let (entries, misplaced) =
                Survey::new(self.gpu, brdf, self.progress)?.fit_ltcs(self.settings, lobes, self.stopwatch)?;
            self.found.note_albedos(lobes.iter().copied().zip(entries.iter().map(|entry| entry.albedo)));
            self.found.misplaced = misplaced;
            Ok(entries)
        })
    }
}

/// An entry's texel in each plane.
pub struct Packed {
    /// The number of its node.
    pub node: usize,
    pub planes: Vec<DVec4>,
}

/// A layout.
pub trait Design {
    fn traits(&self) -> Traits;

    /// Theta, phi, alpha and ratio.
    fn axes(&self, resolution: Resolution, alpha_max: f64) -> [Axis; 4];

    /// The textures. They take the planes in order, each as many as it has room for.
    fn shapes(&self, resolution: Resolution, layered: bool) -> Vec<Shape>;

    /// Fits and packs every entry, in the order of a plane's texels.
    fn fit(&self, grid: Grid, fitting: &mut Fitting) -> Result<Vec<Packed>>;

    /// The least determinant of the matrices in an entry's texels.
    fn determinant(&self, planes: &[DVec4]) -> f64;

    fn lookup(&self, grid: &Grid, layered: bool) -> Lookup;

    /// The manifest's description of the texels.
    fn encoding(&self) -> Value;
}

impl dyn Design {
    /// Fits the table and encodes its textures. Fails on any entry that a shader could not use.
    pub fn bake(&self, grid: Grid, precision: Precision, layered: bool, fitting: &mut Fitting) -> Result<Vec<Texels>> {
        let entries = self.fit(grid, fitting)?;
        for entry in &entries {
            self.check(&entry.planes, precision).map_err(|flaw| flawed(&grid, entry.node, &flaw))?;
        }
        // Adding zero turns -0 into 0.
        let plane = |plane: usize| entries.iter().map(move |entry| (entry.planes[plane].as_vec4() + 0.0).to_array());
        let mut texels = (0..entries[0].planes.len()).flat_map(plane);
        let shapes = self.shapes(grid.resolution(), layered);
        Ok(shapes.into_iter().map(|shape| Texels::encode(shape, precision, &mut texels)).collect())
    }

    /// Says what is wrong with an entry as it will be stored, if anything is.
    fn check(&self, planes: &[DVec4], precision: Precision) -> Result<(), String> {
        let values = || planes.iter().flat_map(|texel| texel.as_vec4().to_array());
        if !values().all(f32::is_finite) {
            return Err("is not finite".into());
        }
        if let Some(value) = values().find(|&value| precision.round(value).is_infinite()) {
            return Err(format!("holds {value:e}, which overflows half precision"));
        }
        let rounded = planes.iter().map(|texel| texel.map(|value| precision.round(value as f32).into()));
        match self.determinant(&rounded.collect::<Vec<_>>()) {
            determinant if determinant > 0.0 => Ok(()),
            determinant => Err(format!("has a singular or flipped matrix (determinant {determinant:e})")),
        }
    }
}

/// The preset in `config/` of this name.
macro_rules! preset {
    ($name:literal) => {
        $crate::format::layout::design::Preset {
            name: $name,
            text: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/config/", $name, ".toml")),
            source: None,
        }
    };
}
pub(super) use preset;

/// What the manifest says of the two integrals, in every layout.
pub const INTEGRALS: &str =
    "albedo is the integral of BRDF * cosine at F = 1; schlick_albedo weights it by (1 - v.h)^5.";
