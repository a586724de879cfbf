//! The dual layout: the compact fit, split in two and refined on the shading error.

use super::{Fitting, Packed, single};
use crate::Result;
use crate::bake::fit;
use crate::bake::fit::dual::{Planes, Refinement};
use crate::format::table::{Grid, basis, stabilise};
use glam::{DMat3, Vec4};

/// The texels, with no singular matrix between the nodes.
fn stabilised(grid: &Grid, start: &[[[f32; 4]; 3]], refined: &[Planes]) -> Vec<Packed> {
    let matrix = |node: usize, texels: &[[f32; 4]]| {
        let [x, y, z] = [0, 1, 2].map(|column| Vec4::from(texels[column]).truncate().as_dvec3());
        basis(&grid.lobe(node)) * DMat3::from_cols(x, y, z)
    };
    let pair = |(node, planes): (usize, &Planes)| [matrix(node, &planes[..3]), matrix(node, &planes[3..])];
    let fitted: Vec<[DMat3; 2]> = refined.iter().enumerate().map(pair).collect();
    let pack = |(node, pair): (usize, [DMat3; 2])| {
        let texels = |lobe: usize| {
            let extras = [0, 1, 2].map(|plane| refined[node][3 * lobe + plane][3].into());
            single::columns(single::relative(grid, node, pair[lobe]), extras)
        };
        Packed { node, planes: [texels(0), texels(1)].concat() }
    };
    stabilise(grid, &fitted, |node| matrix(node, &start[node]), |node, matrix| single::relative(grid, node, matrix))
        .into_iter()
        .enumerate()
        .map(pack)
        .collect()
}

pub(super) fn fit(grid: Grid, fitting: &mut Fitting) -> Result<Vec<Packed>> {
    let Fitting { gpu, settings, tails, .. } = *fitting;
    let refinement = Refinement {
        grid: &grid,
        steps: settings.refine_steps.expect("the config gives this layout its steps"),
        seed: settings.seed,
        tails,
    };
    let first_cost = grid.len() as f64 * fit::entry_cost(settings);
    let first_share = first_cost / (first_cost + refinement.cost());

    let start = single::compact(grid, fitting, first_share)?;
    let start: Vec<_> = start.iter().map(|entry| [0, 1, 2].map(|plane| entry.planes[plane].as_vec4().into())).collect();
    let refined =
        refinement.run(gpu, &start, &mut |share| (fitting.progress)(first_share + share * (1.0 - first_share)))?;
    fitting.stopwatch.lap("refine");
    Ok(stabilised(&grid, &start, &refined))
}
