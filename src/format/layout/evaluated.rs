//! For BRDFs other than GGX: one 3D texture of integrals, and of the GGX lobe that places the BRDF's evaluations.

use super::design::{Design, INTEGRALS};
use super::{compact, folded};
use crate::format::brdf::BRDF_ALPHA_MIN;
use crate::format::keys::Resolution;
use crate::format::runtime::runtime;
use serde_json::{Value, json};

const SOURCES: [&str; 3] = [runtime!("layouts/fold"), runtime!("layouts/warped"), runtime!("layouts/evaluated")];

pub const DESIGN: Design = Design {
    name: "ltc_brdf",
    resolution: Resolution { theta: 16, phi: 6, alpha: 16, ratio: 8 },
    ltcs: 0,
    holds_ggx: false,
    holds_others: true,
    shapes: |resolution, _| vec![folded::volume(resolution, 1)],
    lookup: |grid, _| folded::lookup(grid, "", &SOURCES),
    encoding,
    ..compact::DESIGN
};

fn encoding() -> Value {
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
