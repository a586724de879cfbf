//! Refines a compact table into two LTCs for each node, by descent on the shading error through the interpolation.

mod kernels;
#[cfg(test)]
mod tests;

pub(super) use kernels::built_in;

use super::schedule;
use crate::Result;
use crate::format::table::Grid;
use crate::gpu::{Gpu, Pacer};
use glam::{Mat3, Vec3};
use kernels::{Buffers, Kernels, Load};

/// The first step's length in cosine space.
const RATE: f64 = 0.07;

/// The penalty on second differences along theta, phi, alpha and ratio. Less draws wrinkles, and more costs accuracy.
/// Phi needs the most: with less, the edge of a very thin lobe's highlight is ragged.
const SMOOTHING: [f32; 4] = [0.015, 0.1, 0.004, 0.004];

/// An entry's six texels: `Planes` in glsl/kernels/dual/grid.glsl.
pub type Planes = [[f32; 4]; 6];

/// A refinement that is ready to run.
pub struct Refinement<'a> {
    pub grid: &'a Grid,
    pub steps: u32,
    pub seed: u32,
    /// Whether the include will blend in the tails, which then need not be fitted.
    pub tails: bool,
}

impl Refinement<'_> {
    /// In GGX samples.
    pub fn cost(&self) -> f64 {
        Load::of(self.grid).cost() * f64::from(self.steps)
    }

    /// Each node's texels in the dual table, from its three in the compact one. `progress` is given the share that is
    /// done, and can stop the fit with an error.
    pub fn run(
        &self,
        gpu: &Gpu,
        compact: &[[[f32; 4]; 3]],
        progress: &mut dyn FnMut(f64) -> Result<()>,
    ) -> Result<Vec<Planes>> {
        let buffers = Buffers::new(gpu, Load::of(self.grid), compact, &split(self.grid))?;
        let kernels = Kernels::new(gpu, &buffers, self.grid, self.seed, self.tails)?;
        let mut report = |done: f64| progress(done / self.cost());
        let mut pacer = Pacer::new(gpu, &mut report);
        for step in 0..self.steps {
            kernels.gradient(&mut pacer, step, SMOOTHING)?;
            kernels.descend(&mut pacer, step, schedule::rate(RATE, step, self.steps))?;
        }
        pacer.flush()?;

        Ok(compact.iter().zip(buffers.shapes.read()?).map(|(compact, shape)| entry(compact, shape)).collect())
    }
}

/// `entryOf` in glsl/kernels/dual/grid.glsl.
fn entry(compact: &[[f32; 4]; 3], shape: Planes) -> Planes {
    let matrix = Mat3::from_cols_array_2d(&compact.map(|[x, y, z, _]| [x, y, z]));
    let mut entry = shape.map(|[x, y, z, w]| (matrix * Vec3::new(x, y, z)).extend(w).to_array());
    (entry[0][3], entry[1][3]) = (compact[0][3], compact[1][3]);
    entry
}

/// The first shapes. They split each LTC along its long axis, the further the rougher and the thinner it is.
fn split(grid: &Grid) -> Vec<Planes> {
    let size = grid.resolution();
    let shape = |index: usize| {
        let node = grid.node(index);
        let along = |node: u32, count: u32| node as f32 / (count - 1) as f32;
        let reach = (0.2 + 0.8 * along(node.alpha, size.alpha)) * (1.0 - along(node.ratio, size.ratio)).sqrt();
        let (length, shift) = (1.0 - 0.4 * reach, 0.9 * reach);
        let (weight, wariness, across) = (0.5, 1.0, [0.0, 1.0, 0.0, 0.0]);
        [
            [length, 0.0, 0.0, 0.0],
            across,
            [shift, 0.0, 1.0, weight],
            [length, 0.0, 0.0, wariness],
            across,
            [-shift, 0.0, 1.0, 0.0],
        ]
    };
    (0..grid.len()).map(shape).collect()
}
