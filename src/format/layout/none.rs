//! The empty table: no nodes, no textures and no lookup. A bake writes only the include and the manifest.

use super::design::{Design, Fitting, Lookup, Packed, Traits, preset};
use crate::Result;
use crate::format::keys::Resolution;
use crate::format::table::{Axis, Grid, Shape, Warp};
use glam::DVec4;
use serde_json::Value;

pub struct NoTable;

impl Design for NoTable {
    fn traits(&self) -> Traits {
        Traits {
            preset: preset!("quick"),
            // That of the anisotropic tables, so that a project can drop its table and keep its #include.
            name: "ltc_aniso",
            resolution: Resolution::EMPTY,
            anisotropic: true,
            holds_ggx: true,
            holds_others: false,
            fixed_alpha_max: None,
            can_be_layered: false,
            density_weight: 0.0,
            clip_to_horizon: false,
            refine_steps: None,
            tails: false,
        }
    }

    fn axes(&self, resolution: Resolution, alpha_max: f64) -> [Axis; 4] {
        Axis::all_four(resolution, alpha_max, [Warp::Linear; 3])
    }

    fn shapes(&self, _: Resolution, _: bool) -> Vec<Shape> {
        Vec::new()
    }

    fn fit(&self, _: Grid, _: &mut Fitting) -> Result<Vec<Packed>> {
        Ok(Vec::new())
    }

    fn determinant(&self, _: &[DVec4]) -> f64 {
        // The least of no numbers.
        f64::INFINITY
    }

    fn lookup(&self, _: &Grid, _: bool) -> Lookup {
        Lookup { sampler: "", constants: String::new(), variants: &[], sources: Vec::new() }
    }

    fn encoding(&self) -> Value {
        Value::Null
    }
}
