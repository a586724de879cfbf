//! Times shaders against each other on a machine whose speed drifts.

use crate::Result;
use ltcbake::internals::{Probe, Probed};

const ROUNDS: usize = 61;

/// For each probe, the nanoseconds that a pixel costs beyond `overhead`, which only loads and stores it.
///
/// The probes take turns in many short rounds, so that drift treats all alike, and each one's median round counts.
pub fn nanoseconds(probes: &[Probe], overhead: &Probe, pixels: &[impl Probed]) -> Result<Vec<f64>> {
    let probes = Vec::from_iter(probes.iter().chain([overhead]));
    let mut times = Probe::race(&probes, pixels, ROUNDS)?;
    times.iter_mut().for_each(|rounds| rounds.sort());
    let median = |at: usize| times[at][ROUNDS / 2].as_secs_f64() * 1e9 / pixels.len() as f64;
    Ok((0..probes.len() - 1).map(|at| median(at) - median(probes.len() - 1)).collect())
}
