//! For BRDFs other than GGX: one 3D texture of integrals, and of the GGX lobe that places the BRDF's evaluations.

use super::compact::Compact;
use super::design::{Design, Fitting, INTEGRALS, Lookup, Packed, Traits, preset, runtime};
use super::folded;
use crate::Result;
use crate::bake::fit::survey::{Finding, Survey};
use crate::format::brdf::BRDF_ALPHA_MIN;
use crate::format::keys::Resolution;
use crate::format::table::{Axis, Grid, Node, Shape};
use glam::{DVec4, Vec4Swizzles};
use serde_json::{Value, json};

pub struct Evaluated;

/// A node's texel, as the mean of all that symmetry makes equal to it. Their noise would otherwise show as a seam.
fn texel(grid: &Grid, findings: &[Finding], index: usize) -> DVec4 {
    let (node, size) = (grid.node(index), grid.resolution());
    let of = |node: Node| {
        let Finding { integrals, widening } = findings[grid.index(node)];
        DVec4::new(integrals.x, integrals.y, widening.x, widening.y)
    };
    // A view along the normal has no azimuth.
    let azimuths = |phi: u32| if node.theta == 0 { 0..size.phi } else { phi..phi + 1 };
    let own = azimuths(node.phi).map(|phi| of(Node { phi, ..node }));
    // With equal alphas, x and y can be exchanged.
    let twins = azimuths(size.phi - 1 - node.phi).filter(|_| node.ratio + 1 == size.ratio);
    let all: Vec<DVec4> = own.chain(twins.map(|phi| of(Node { phi, ..node }).xywz())).collect();
    all.iter().sum::<DVec4>() / all.len() as f64
}

impl Design for Evaluated {
    fn traits(&self) -> Traits {
        Traits {
            preset: preset!("sheen"),
            name: "ltc_brdf",
            resolution: Resolution { theta: 16, phi: 6, alpha: 16, ratio: 8 },
            holds_ggx: false,
            holds_others: true,
            ..Compact.traits()
        }
    }

    fn axes(&self, resolution: Resolution, alpha_max: f64) -> [Axis; 4] {
        Compact.axes(resolution, alpha_max)
    }

    fn shapes(&self, resolution: Resolution, _: bool) -> Vec<Shape> {
        vec![folded::volume(resolution, 1)]
    }

    fn fit(&self, grid: Grid, fitting: &mut Fitting) -> Result<Vec<Packed>> {
        let brdf = fitting.brdf.expect("the config gives this layout no GGX");
        let lobes: Vec<_> = (0..grid.len()).map(|index| grid.lobe(index)).collect();
        let (findings, verdict) =
            Survey::new(fitting.gpu, brdf, fitting.progress)?.run(&lobes, grid.axes[2].last, fitting.settings.seed)?;
        fitting.stopwatch.lap("survey");
        fitting.found.verdict = Some(verdict);
        fitting.found.note_albedos(lobes.into_iter().zip(findings.iter().map(|finding| finding.integrals.x)));
        Ok((0..grid.len()).map(|node| Packed { node, planes: vec![texel(&grid, &findings, node)] }).collect())
    }

    fn determinant(&self, _: &[DVec4]) -> f64 {
        // The least of no numbers.
        f64::INFINITY
    }

    fn lookup(&self, grid: &Grid, _: bool) -> Lookup {
        Lookup {
            sampler: "sampler3D",
            constants: folded::constants(grid),
            variants: &[],
            sources: vec![runtime!("layouts/fold"), runtime!("layouts/warped"), runtime!("layouts/evaluated")],
        }
    }

    fn encoding(&self) -> Value {
        let folded = folded::encoding("z = alpha node", "", "");
        json!({
            "alpha": format!("First raise both alphas to {BRDF_ALPHA_MIN}. For an isotropic BRDF, set alpha.y to alpha.x."),
            "fold": folded["fold"],
            "texel": folded["texel"],
            "channels": [["albedo", "schlick_albedo", "widening_x", "widening_y"]],
            "widening": "The GGX lobe that places the evaluations has the folded alphas times 2 to the power of these.",
            "integrals": INTEGRALS,
        })
    }
}
