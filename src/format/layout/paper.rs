//! The table of KT, Heitz, Dupuy and Narayanan (2022): three 3D textures on uniform axes, with M as it is.

use super::design::{Design, Fitting, Lookup, Packed, Traits, preset, runtime};
use super::folded;
use crate::Result;
use crate::format::keys::Resolution;
use crate::format::table::{Axis, Entry, Grid, Shape, Warp};
use glam::DVec4;
use serde_json::Value;

pub struct Paper;

impl Design for Paper {
    fn traits(&self) -> Traits {
        Traits {
            preset: preset!("paper"),
            name: "ltc_aniso",
            resolution: folded::RESOLUTION,
            anisotropic: true,
            holds_ggx: true,
            holds_others: false,
            fixed_alpha_max: None,
            can_be_layered: false,
            // The paper has neither refinement.
            density_weight: 0.0,
            clip_to_horizon: false,
            refine_steps: None,
            tails: false,
        }
    }

    fn axes(&self, resolution: Resolution, alpha_max: f64) -> [Axis; 4] {
        Axis::all_four(resolution, alpha_max, [Warp::Linear; 3])
    }

    fn shapes(&self, resolution: Resolution, _: bool) -> Vec<Shape> {
        vec![folded::volume(resolution, 1); 3]
    }

    fn fit(&self, grid: Grid, fitting: &mut Fitting) -> Result<Vec<Packed>> {
        let pack = |(node, entry): (usize, &Entry)| Packed {
            node,
            planes: folded::columns(entry.matrix, [entry.albedo, entry.schlick_albedo, 0.0]).into(),
        };
        Ok(fitting.one_lobe(grid)?.stabilised(|_, matrix| matrix).entries.iter().enumerate().map(pack).collect())
    }

    fn determinant(&self, planes: &[DVec4]) -> f64 {
        folded::determinant(planes)
    }

    fn lookup(&self, grid: &Grid, _: bool) -> Lookup {
        Lookup {
            sampler: "sampler3D",
            constants: folded::constants(grid),
            variants: &[],
            sources: vec![runtime!("layouts/fold"), runtime!("layouts/unfold"), runtime!("layouts/paper")],
        }
    }

    fn encoding(&self) -> Value {
        folded::encoding("z = alpha node; each plane is a texture", "M = T.", "albedo = stored_albedo.")
    }
}
