//! The evaluated layout: what a survey of the BRDF finds at each node.

use super::{Fitting, Packed};
use crate::Result;
use crate::bake::fit::survey::Survey;
use crate::format::table::{Grid, Node};
use glam::{DVec4, Vec4Swizzles};

/// A node's texel, as the mean of all that symmetry makes equal to it. Their noise would otherwise show as a seam.
fn texel(grid: &Grid, findings: &[DVec4], index: usize) -> DVec4 {
    let (node, size) = (grid.node(index), grid.resolution());
    let of = |node: Node| findings[grid.index(node)];
    // A view along the normal has no azimuth.
    let azimuths = |phi: u32| if node.theta == 0 { 0..size.phi } else { phi..phi + 1 };
    let own = azimuths(node.phi).map(|phi| of(Node { phi, ..node }));
    // With equal alphas, x and y can be exchanged.
    let twins = azimuths(size.phi - 1 - node.phi).filter(|_| node.ratio + 1 == size.ratio);
    let all: Vec<DVec4> = own.chain(twins.map(|phi| of(Node { phi, ..node }).xywz())).collect();
    all.iter().sum::<DVec4>() / all.len() as f64
}

pub(super) fn fit(grid: Grid, fitting: &mut Fitting) -> Result<Vec<Packed>> {
    let brdf = fitting.brdf.expect("the config gives this layout no GGX");
    let lobes: Vec<_> = (0..grid.len()).map(|index| grid.lobe(index)).collect();
    let (findings, verdict) =
        Survey::new(fitting.gpu, brdf, fitting.progress)?.run(&lobes, grid.axes[2].last, fitting.settings.seed)?;
    fitting.stopwatch.lap("survey");
    fitting.found.verdict = Some(verdict);
    fitting.found.note_albedos(lobes.into_iter().zip(findings.iter().map(|finding| finding.x)));
    Ok((0..grid.len()).map(|node| Packed { node, planes: vec![texel(&grid, &findings, node)] }).collect())
}
