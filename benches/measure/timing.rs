//! Times shaders against each other on a machine whose speed drifts.

use crate::Result;
use ltcbake::internals::{Probe, Probed};

const ROUNDS: usize = 9;
const REPEATS: u32 = 3;

/// For each probe, the nanoseconds that a pixel costs beyond `overhead`, which only loads and stores it.
///
/// The probes take turns, so that drift treats all alike. Each one's fastest round counts, since whatever else the
/// machine does can only add time.
pub fn nanoseconds(probes: &[Probe], overhead: &Probe, pixels: &[impl Probed]) -> Result<Vec<f64>> {
    let mut fastest = vec![f64::MAX; probes.len() + 1];
    for _ in 0..ROUNDS {
        for (probe, fastest) in probes.iter().chain([overhead]).zip(&mut fastest) {
            *fastest = fastest.min(probe.run_timed(pixels, REPEATS)?.1.as_secs_f64() * 1e9 / pixels.len() as f64);
        }
    }
    Ok(fastest[..probes.len()].iter().map(|time| time - fastest[probes.len()]).collect())
}
