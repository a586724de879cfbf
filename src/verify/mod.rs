//! The error of a baked folder, shaded on the device through its own include, against f64 ground truth.

mod cases;
mod ggx;
mod npy;
mod probe;
mod report;

pub use cases::{Case, ground_truth};
pub use ggx::{DiskPoint, Scatter, lattice};
pub use npy::{NpyTable, form_factor};
pub use probe::Probe;
pub use report::{Report, Score, error_percent};

use crate::Result;
use crate::baked::Baked;
use crate::config::Layout;
use crate::gpu::{DeviceOptions, Gpu};
use crate::shading::Shading;
use report::Suite;

const EXPRESSION: &str = "ltcQuad(lobe, p0, p1, p2, p3, false) * ltcSpecular(lobe, vec3(1.0), vec3(1.0)).x,
                          ltcQuadPrecise(view, alpha, p0, p1, p2, p3, false).x, 0.0, 0.0";

/// Scores a baked table with its precise functions, a table in the authors' layout, or both, on `count` random
/// cases and half as many for each further class.
pub fn verify(
    baked: Option<&Baked>,
    npy: Option<&NpyTable>,
    device: &DeviceOptions,
    count: usize,
    seed: u64,
) -> Result<Report> {
    let table = baked.map(|baked| baked.manifest.table);
    let alpha_max = table.map_or(1.0, |table| table.alpha_max);
    let isotropic = table.is_some_and(|table| table.layout == Layout::Isotropic);
    // The main set stops at alpha 1, so that all tables are compared on the same cases.
    let mut cases = Case::draw(seed, count, alpha_max.min(1.0), isotropic);
    let mut further = Vec::new();
    let mut add = |class: &'static str, more: Vec<Case>| {
        further.push((class, cases.len()..cases.len() + more.len()));
        cases.extend(more);
    };
    add("isotropic", Case::draw(seed.wrapping_add(1), count / 2, alpha_max.min(1.0), true));
    if alpha_max > 1.0 {
        add("full range", Case::draw(seed.wrapping_add(2), count / 2, alpha_max, false));
    }

    let mut estimates = Vec::new();
    if let Some(baked) = baked {
        let gpu = Gpu::open(device)?;
        let values = Probe::new(&Shading::new(&gpu, baked)?, "", EXPRESSION)?.run(&cases)?;
        estimates.push(("table", values.iter().map(|value| value.x).collect()));
        estimates.push(("precise", values.iter().map(|value| value.y).collect()));
    }
    estimates.extend(npy.map(|table| ("npy", table.shade(&cases))));

    let suite =
        Suite { truth: ground_truth(&cases).iter().map(|truth| truth.x).collect(), cases, main: count, further };
    let scores = estimates.iter().map(|(method, values)| suite.score(method, values)).collect();
    Ok(Report { cases: suite.cases.len(), scores })
}
