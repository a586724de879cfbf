//! Each layout's fit, and the packing of its entries into texels. `format::layout` describes what they must be.

mod dual;
mod evaluated;
mod isotropic;
mod single;
mod sphere;

use super::fit::{self, survey::Survey};
use super::timing::Stopwatch;
use crate::Result;
use crate::format::brdf::{Sound, Verdict};
use crate::format::config::Settings;
use crate::format::keys::{FitSettings, Precision};
use crate::format::layout::Layout;
use crate::format::table::{self, Entry, Grid, Lobe, Texels, flawed};
use crate::gpu::Gpu;
use glam::DVec4;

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
    fn note_albedos(&mut self, albedos: impl Iterator<Item = (Lobe, f64)>) {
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
    /// One LTC for each node. That is `share` of the whole fit.
    fn one_lobe(&mut self, grid: Grid, share: f64) -> Result<Vec<Entry>> {
        let mut progress = |done: f64| (self.progress)(done * share);
        table::entries(grid, |lobes| {
            let Some(brdf) = self.brdf else {
                return fit::fit(self.gpu, self.settings, lobes, self.stopwatch, &mut progress);
            };
            let (entries, misplaced) =
                Survey::new(self.gpu, brdf, &mut progress)?.fit_ltcs(self.settings, lobes, self.stopwatch)?;
            self.found.note_albedos(lobes.iter().copied().zip(entries.iter().map(|entry| entry.albedo)));
            self.found.misplaced = misplaced;
            Ok(entries)
        })
    }
}

/// An entry's texel in each plane.
struct Packed {
    /// The number of its node.
    node: usize,
    planes: Vec<DVec4>,
}

/// The least determinant of the matrices in an entry's texels.
type Determinant = fn(&[DVec4]) -> f64;

/// Fits the table and encodes its textures. Fails on any entry that a shader could not use.
pub fn bake(Settings { table, output, .. }: &Settings, grid: Grid, fitting: &mut Fitting) -> Result<Vec<Texels>> {
    // The entries come in the order of a plane's texels.
    let (entries, determinant): (_, Option<Determinant>) = match table.layout {
        Layout::Compact => (single::compact(grid, fitting, 1.0)?, Some(single::determinant)),
        Layout::Paper => (single::paper(grid, fitting)?, Some(single::determinant)),
        Layout::Dual => (dual::fit(grid, fitting)?, Some(single::determinant)),
        Layout::Isotropic => (isotropic::fit(grid, fitting)?, Some(isotropic::determinant)),
        Layout::Evaluated => (evaluated::fit(grid, fitting)?, None),
        Layout::None => unreachable!("only a table has a grid"),
    };
    for entry in &entries {
        check(&entry.planes, output.precision, determinant).map_err(|flaw| flawed(&grid, entry.node, &flaw))?;
    }
    // Adding zero turns -0 into 0.
    let plane = |plane: usize| entries.iter().map(move |entry| (entry.planes[plane].as_vec4() + 0.0).to_array());
    let mut texels = (0..entries[0].planes.len()).flat_map(plane);
    let shapes = table.shapes(output.layered);
    Ok(shapes.into_iter().map(|shape| Texels::encode(shape, output.precision, &mut texels)).collect())
}

/// Says what is wrong with an entry as it will be stored, if anything is.
fn check(planes: &[DVec4], precision: Precision, determinant: Option<Determinant>) -> Result<(), String> {
    let values = || planes.iter().flat_map(|texel| texel.as_vec4().to_array());
    if !values().all(f32::is_finite) {
        return Err("is not finite".into());
    }
    if let Some(value) = values().find(|&value| precision.round(value).is_infinite()) {
        return Err(format!("holds {value:e}, which overflows half precision"));
    }
    let rounded = Vec::from_iter(planes.iter().map(|texel| texel.map(|value| precision.round(value as f32).into())));
    match determinant.map(|of| of(&rounded)) {
        Some(least) if least <= 0.0 => Err(format!("has a singular or flipped matrix (determinant {least:e})")),
        _ => Ok(()),
    }
}
