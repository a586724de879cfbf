//! One LTC in one 3D texture, on warped axes and relative to a basis that the shader computes.

use super::design::{Design, Lookup};
use super::folded;
use crate::format::keys::Resolution;
use crate::format::runtime::runtime;
use crate::format::table::{ALBEDO_TREND, Axis, BASIS_BLUR, Grid, Warp, basis_constants};
use serde_json::Value;

pub const DESIGN: Design = Design {
    name: "ltc_aniso",
    resolution: Resolution { theta: 8, phi: 8, alpha: 8, ratio: 8 },
    anisotropic: true,
    ltcs: 1,
    holds_ggx: true,
    holds_others: false,
    fixed_alpha_max: None,
    can_be_layered: false,
    density_weight: 0.35,
    clip_to_horizon: true,
    refine_steps: None,
    tails: false,
    axes: |resolution, alpha_max| Axis::all_four(resolution, alpha_max, [Warp::Grazing, Warp::Diamond, Warp::Root]),
    shapes: |resolution, _| vec![folded::volume(resolution, 3)],
    lookup: |grid, _| lookup(grid, runtime!("layouts/compact")),
    encoding,
};

/// The lookup around the file that fetches the matrices.
pub fn lookup(grid: &Grid, fetch: &'static str) -> Lookup {
    let folding = [runtime!("layouts/fold"), runtime!("layouts/unfold")];
    let rest = [runtime!("layouts/basis"), runtime!("layouts/warped"), fetch, runtime!("layouts/lookup")];
    folded::lookup(grid, &basis_constants(), &[&folding[..], &rest].concat())
}

pub fn encoding() -> Value {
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
