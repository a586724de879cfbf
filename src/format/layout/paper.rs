//! The table of KT, Heitz, Dupuy and Narayanan (2022): three 3D textures on uniform axes, with M as it is.

use super::design::Design;
use super::{compact, folded};
use crate::format::runtime::runtime;
use crate::format::table::{Axis, Warp};

const SOURCES: [&str; 3] = [runtime!("layouts/fold"), runtime!("layouts/unfold"), runtime!("layouts/paper")];

pub const DESIGN: Design = Design {
    // The paper has neither refinement.
    density_weight: 0.0,
    clip_to_horizon: false,
    axes: |resolution, alpha_max| Axis::all_four(resolution, alpha_max, [Warp::Linear; 3]),
    shapes: |resolution, _| vec![folded::volume(resolution, 1); 3],
    lookup: |grid, _| folded::lookup(grid, "", &SOURCES),
    encoding: || folded::encoding("z = alpha node; each plane is a texture", "M = T.", "albedo = stored_albedo."),
    ..compact::DESIGN
};
