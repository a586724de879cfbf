//! The two 2D textures that engines' isotropic LTC shaders read (Heitz, Dupuy, Hill and Neubelt 2016).

use super::design::{Design, INTEGRALS, Lookup};
use crate::format::keys::Resolution;
use crate::format::runtime::runtime;
use crate::format::table::{Axis, Grid, Shape, Warp};
use serde_json::{Value, json};
use std::f64::consts::FRAC_PI_2;

pub const DESIGN: Design = Design {
    name: "ltc",
    resolution: Resolution { theta: 64, phi: 1, alpha: 64, ratio: 1 },
    anisotropic: false,
    ltcs: 1,
    holds_ggx: true,
    holds_others: true,
    fixed_alpha_max: Some(1.0),
    can_be_layered: true,
    density_weight: 0.7,
    // Engines' shaders do not clip to the real horizon.
    clip_to_horizon: false,
    refine_steps: None,
    tails: false,
    axes,
    shapes,
    lookup,
    encoding,
};

fn axes(resolution: Resolution, alpha_max: f64) -> [Axis; 4] {
    [
        Axis { name: "theta", count: resolution.theta, warp: Warp::Versine, first: 0.0, last: FRAC_PI_2 },
        Axis { name: "phi", count: 1, warp: Warp::Linear, first: 0.0, last: 0.0 },
        Axis { name: "alpha", count: resolution.alpha, warp: Warp::Root, first: 0.0, last: alpha_max },
        Axis { name: "ratio", count: 1, warp: Warp::Linear, first: 1.0, last: 1.0 },
    ]
}

fn shapes(Resolution { theta, alpha, .. }: Resolution, layered: bool) -> Vec<Shape> {
    if layered { vec![Shape::Layered([alpha, theta, 2])] } else { vec![Shape::Flat([alpha, theta]); 2] }
}

fn lookup(_: &Grid, layered: bool) -> Lookup {
    let (sampler, fetch) = if layered {
        ("sampler2DArray", runtime!("layouts/isotropic_layered"))
    } else {
        ("sampler2D", runtime!("layouts/isotropic_pair"))
    };
    Lookup { sampler, constants: String::new(), sources: vec![runtime!("layouts/isotropic"), fetch] }
}

fn encoding() -> Value {
    json!({
        "texel": "x = alpha node, y = theta node; each plane is a texture, or an array layer if there is only one.",
        "channels": [["i00", "i20", "i02", "i22"], ["albedo", "schlick_albedo", "zero", "sphere"]],
        "matrix": "iRC is row R, column C of the inverse of M, divided by i11, for a view in the xz plane with x >= 0.",
        "integrals": INTEGRALS,
        "sphere": "Has its own axes: u = (z + 1) / 2 for the axis of a spherical cap, v = sin(half angle)^2. \
                   It is the cap's horizon-clipped form factor divided by v.",
    })
}
