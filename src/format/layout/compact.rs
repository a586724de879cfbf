//! One LTC in one 3D texture, on warped axes and relative to a basis that the shader computes.

use super::design::{Design, Fitting, Lookup, Packed, Traits, preset, runtime};
use super::folded;
use crate::Result;
use crate::format::keys::Resolution;
use crate::format::table::{
    ALBEDO_TREND, Axis, BASIS_BLUR, Entry, Grid, Shape, Table, Warp, albedo_trend, basis, basis_constants,
};
use glam::{DMat3, DVec4};
use serde_json::Value;

pub struct Compact;

/// T, for a node's M.
pub fn relative(grid: &Grid, node: usize, matrix: DMat3) -> DMat3 {
    basis(&grid.lobe(node)).inverse() * matrix
}

/// The fitted table, safe to interpolate.
fn table(grid: Grid, fitting: &mut Fitting) -> Result<Table> {
    Ok(fitting.one_lobe(grid)?.stabilised(|node, matrix| relative(&grid, node, matrix)))
}

/// An entry's three texels.
fn planes(grid: &Grid, node: usize, entry: &Entry) -> [DVec4; 3] {
    let albedo = entry.albedo + albedo_trend(&grid.lobe(node));
    folded::columns(relative(grid, node, entry.matrix), [albedo, entry.schlick_albedo, 0.0])
}

impl Design for Compact {
    fn traits(&self) -> Traits {
        Traits {
            preset: preset!("default"),
            name: "ltc_aniso",
            resolution: folded::RESOLUTION,
            anisotropic: true,
            holds_ggx: true,
            holds_others: false,
            fixed_alpha_max: None,
            can_be_layered: false,
            density_weight: 0.35,
            clip_to_horizon: true,
            refine_steps: None,
            tails: false,
        }
    }

    fn axes(&self, resolution: Resolution, alpha_max: f64) -> [Axis; 4] {
        Axis::all_four(resolution, alpha_max, [Warp::Grazing, Warp::Diamond, Warp::Root])
    }

    fn shapes(&self, resolution: Resolution, _: bool) -> Vec<Shape> {
        vec![folded::volume(resolution, 3)]
    }

    fn fit(&self, grid: Grid, fitting: &mut Fitting) -> Result<Vec<Packed>> {
        let pack = |(node, entry): (usize, &Entry)| Packed { node, planes: planes(&grid, node, entry).into() };
        Ok(table(grid, fitting)?.entries.iter().enumerate().map(pack).collect())
    }

    fn determinant(&self, planes: &[DVec4]) -> f64 {
        folded::determinant(planes)
    }

    fn lookup(&self, grid: &Grid, _: bool) -> Lookup {
        Lookup {
            sampler: "sampler3D",
            constants: folded::constants(grid) + &basis_constants(),
            variants: &[],
            sources: vec![
                runtime!("layouts/fold"),
                runtime!("layouts/unfold"),
                runtime!("layouts/basis"),
                runtime!("layouts/warped"),
                runtime!("layouts/compact"),
                runtime!("layouts/lookup"),
            ],
        }
    }

    fn encoding(&self) -> Value {
        let [rough, knee, grazing] = ALBEDO_TREND;
        folded::encoding(
            "z = alpha node + plane * alpha count",
            &format!(
                "M = B * T. With the folded view v and alphas (a, b), \
                 k = v.xy / (1 + v.z) and e = {BASIS_BLUR} * a * a, the columns of B are \
                 a * (v.z, 0, v.x) + e * (1 - v.x * k.x, -v.x * k.y, v.x), \
                 b * (0, v.z, v.y) + e * (-v.y * k.x, 1 - v.y * k.y, v.y) and (-v.x, -v.y, v.z)."
            ),
            &format!(
                "albedo = min(stored_albedo - z * ({rough} * s / ({knee} + s) + {grazing} * (1 - z)), 1), with \
                 z = normalize(v * (a, b, 1)).z and s = a * a + b * b."
            ),
        )
    }
}
