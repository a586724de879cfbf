//! The host side of the fit: runs the kernels of glsl/kernels/fit over batches of lobes.

pub mod dual;
mod kernels;
mod schedule;
pub mod survey;
#[cfg(test)]
mod tests;

use crate::bake::timing::Stopwatch;
use crate::format::keys::FitSettings;
use crate::format::table::{Entry, Lobe};
use crate::gpu::shader::Shader;
use crate::gpu::{Gpu, Pacer};
use crate::{Result, fault};
use glam::{DMat3, DVec3};
use kernels::{Buffers, INTEGRAL_SAMPLES, Kernels, Shaders, WHITENING_ROUNDS, WHITENING_SAMPLES};

/// A kernel as build.rs compiled it.
macro_rules! kernel {
    ($name:literal) => {
        $crate::gpu::shader::Shader::from_bytes(include_bytes!(concat!(env!("OUT_DIR"), "/", $name, ".spv")))?
    };
}
use kernel;

/// Entries x directions in a batch: enough to fill a GPU, in buffers far below the 128 MiB that a binding may have.
const BATCH_SLICES: usize = 1 << 17;

/// The fractions of the roots of 2, 5, 3 and 7. Stepping by them spreads a few steps' directions and samples more evenly
/// than chance would, so that the fit depends less on its seed.
const JITTER_STRIDES: [f64; 4] = [0.414_213_56, 0.236_067_98, 0.732_050_81, 0.645_751_31];

/// What one invocation of each of the four kernels costs, in GGX samples.
fn costs(settings: &FitSettings) -> [f64; 4] {
    [INTEGRAL_SAMPLES, WHITENING_ROUNDS * WHITENING_SAMPLES, 3 * settings.samples, 16 + settings.directions]
        .map(f64::from)
}

/// What the fit of one lobe costs, in GGX samples.
pub fn entry_cost(settings: &FitSettings) -> f64 {
    let [integrate, start, slice, update] = costs(settings);
    integrate + start + (slice * f64::from(settings.directions) + update) * f64::from(settings.steps)
}

/// Every kernel of every fit, by name.
pub fn all_kernels() -> Result<Vec<(&'static str, Shader)>> {
    let names = ["integrate", "start", "gradient", "update", "draw", "learn", "gather", "step"];
    Ok(names.into_iter().zip(kernels::built_in()?.into_iter().chain(dual::built_in()?)).collect())
}

/// Fits an LTC to each lobe. `progress` is given the share that is done, and can stop the fit with an error.
pub fn fit(
    gpu: &Gpu,
    settings: &FitSettings,
    lobes: &[Lobe],
    stopwatch: &mut Stopwatch,
    progress: &mut dyn FnMut(f64) -> Result<()>,
) -> Result<Vec<Entry>> {
    let (shaders, nodes) = (kernels::built_in()?, ggx_nodes(lobes));
    let mut entries = fit_with(gpu, &shaders, settings, &nodes, INTEGRAL_SAMPLES, stopwatch, progress)?;
    for (name, scale) in [("nan-entry", f64::NAN), ("singular-entry", 0.0), ("huge-entry", 1e6)] {
        if let (true, Some(last)) = (fault::strikes(name), entries.last_mut()) {
            last.matrix *= DMat3::from_diagonal(DVec3::new(scale, 1.0, 1.0));
        }
    }
    Ok(entries)
}

/// `Node` in glsl/kernels/fit/entry.glsl, for GGX.
fn ggx_nodes(lobes: &[Lobe]) -> Vec<[f32; 8]> {
    let node =
        |Lobe { view, alpha }: &Lobe| [view.x, view.y, view.z, 0.0, alpha.x, alpha.y, 0.0, 0.0].map(|it| it as f32);
    lobes.iter().map(node).collect()
}

/// `integral_samples` are for the albedo and the moments.
fn fit_with(
    gpu: &Gpu,
    shaders: &Shaders,
    settings: &FitSettings,
    nodes: &[[f32; 8]],
    integral_samples: u32,
    stopwatch: &mut Stopwatch,
    progress: &mut dyn FnMut(f64) -> Result<()>,
) -> Result<Vec<Entry>> {
    let batch_size = nodes.len().min(BATCH_SLICES / settings.directions as usize);
    let buffers = Buffers::new(gpu, batch_size, settings.directions)?;
    let kernels = Kernels::new(gpu, shaders, &buffers, settings)?;
    stopwatch.lap("pipelines");

    let [integrate_cost, start_cost, slice_cost, update_cost] = costs(settings);
    let total = nodes.len() as f64 * entry_cost(settings);
    let mut report = |done: f64| progress(done / total);
    let mut pacer = Pacer::new(gpu, &mut report);

    let mut entries = Vec::with_capacity(nodes.len());
    for batch in nodes.chunks(batch_size) {
        let count = batch.len() as u32;
        buffers.nodes.write(batch)?;
        pacer.run(&kernels.integrate(integral_samples), count, integrate_cost)?;
        pacer.run(&kernels.start(), count, start_cost)?;
        pacer.flush()?;
        stopwatch.lap("integrals and start");

        // Every batch draws the same numbers, so an entry does not depend on the batch that it falls in.
        let mut random = fastrand::Rng::with_seed(settings.seed.into());
        let offsets = [(); 4].map(|()| random.f64());
        for step in 0..settings.steps {
            let jitter =
                std::array::from_fn(|axis| (offsets[axis] + f64::from(step) * JITTER_STRIDES[axis]).fract() as f32);
            pacer.run(&kernels.gradient(jitter), count * settings.directions, slice_cost)?;
            pacer.run(&kernels.update(step), count, update_cost)?;
        }
        pacer.flush()?;
        entries.extend(buffers.results()?[..batch.len()].iter().map(Entry::from));
        stopwatch.lap("optimise");
    }
    Ok(entries)
}
