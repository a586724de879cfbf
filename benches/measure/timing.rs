//! Times shaders against each other on a machine whose speed drifts.

use crate::Result;
use ltcbake::internals::{Buffers, Probe, Probed};
use std::time::Instant;

const ROUNDS: usize = 61;

/// For each probe, the nanoseconds that a pixel costs beyond `overhead`, which only loads and stores it.
///
/// The probes take turns in many short rounds, so that drift treats all alike, and each one's median round counts.
pub fn nanoseconds(probes: &[Probe], overhead: &Probe, pixels: &[impl Probed]) -> Result<Vec<f64>> {
    let probes = Vec::from_iter(probes.iter().chain([overhead]));
    let buffers = Buffers::new(overhead.shading.gpu, pixels.len())?;
    buffers.load(pixels)?;
    let pipelines = probes.iter().map(|probe| probe.pipeline(&buffers)).collect::<ltcbake::Result<Vec<_>>>()?;
    let mut times = vec![Vec::new(); probes.len()];
    for at in (0..probes.len()).cycle().take(ROUNDS * probes.len()) {
        let start = Instant::now();
        overhead.dispatch(&pipelines[at], pixels.len())?;
        times[at].push(start.elapsed());
    }
    times.iter_mut().for_each(|rounds| rounds.sort());
    let median = |at: usize| times[at][ROUNDS / 2].as_secs_f64() * 1e9 / pixels.len() as f64;
    Ok((0..probes.len() - 1).map(|at| median(at) - median(probes.len() - 1)).collect())
}
