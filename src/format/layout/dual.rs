//! Two LTCs and a weight in one 3D texture, on the axes and relative to the basis of the compact layout.

use super::design::Design;
use super::{compact, folded};
use crate::format::runtime::runtime;
use serde_json::{Value, json};

pub const DESIGN: Design = Design {
    ltcs: 2,
    refine_steps: Some(240),
    tails: true,
    shapes: |resolution, _| vec![folded::volume(resolution, 6)],
    lookup: |grid, _| compact::lookup(grid, runtime!("layouts/dual")),
    encoding,
    ..compact::DESIGN
};

fn encoding() -> Value {
    let mut encoding = compact::encoding();
    encoding["channels"] = json!([
        ["t00", "t10", "t20", "stored_albedo"],
        ["t01", "t11", "t21", "schlick_albedo"],
        ["t02", "t12", "t22", "weight"],
        ["u00", "u10", "u20", "wariness"],
        ["u01", "u11", "u21", "zero"],
        ["u02", "u12", "u22", "zero"],
    ]);
    encoding["second_lobe"] = json!(
        "uRC is row R, column C of a second T, which gives a second M in the same way. Clip and renormalise each LTC \
             by itself; a light's share is mix(first share, second share, weight). The wariness is a factor on the doubt \
             in the include's tails."
    );
    encoding
}
