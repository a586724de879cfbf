//! What the layouts with four axes share: their axes are folded into 3D textures, and their lobes by symmetry.

use super::design::{INTEGRALS, Lookup};
use crate::format::keys::Resolution;
use crate::format::table::{Grid, MIRROR_ALPHA, Shape, constant};
use serde_json::{Value, json};

/// A texture that holds `planes` planes, one behind the other.
pub fn volume(Resolution { theta, phi, alpha, ratio }: Resolution, planes: u32) -> Shape {
    Shape::Volume([theta * ratio, phi, alpha * planes])
}

/// The lookup in `sources`, with the constants of glsl/runtime/layouts/fold.glsl and any `more`.
pub fn lookup(Grid { axes }: &Grid, more: &str, sources: &[&'static str]) -> Lookup {
    let constants = [
        "// For theta, phi, alpha and ratio: the number of nodes, and the map from a warped value to a node's number.\n",
        &constant("NODES", &axes.map(|axis| axis.count.into())),
        &constant("NODE_SCALE", &axes.map(|axis| axis.scale_and_bias().0)),
        &constant("NODE_BIAS", &axes.map(|axis| axis.scale_and_bias().1)),
        more,
    ];
    Lookup { sampler: "sampler3D", constants: constants.concat(), sources: sources.to_vec() }
}

/// The manifest's `encoding`, given a layout's own sentences on the z of a texel, on M and on the albedo.
pub fn encoding(plane: &str, matrix: &str, albedo: &str) -> Value {
    json!({
        "fold": format!(
            "Clamp both alphas to {MIRROR_ALPHA}..alpha_max. Take the absolute value of view.x and view.y. If alpha.y > \
             alpha.x, exchange x and y in both. Then theta and phi are the view's angles, alpha = alpha.x and \
             ratio = alpha.y / alpha.x."
        ),
        "texel": format!(
            "x = theta node + ratio slice * theta count, y = phi node, {plane}. Sample at (texel + 0.5) / size in the \
             two slices around the ratio node, and blend."
        ),
        "channels": [["t00", "t10", "t20", "stored_albedo"], ["t01", "t11", "t21", "schlick_albedo"], ["t02", "t12", "t22", "zero"]],
        "matrix": format!("tRC is row R, column C of T. {matrix} M takes the cosine lobe to the folded tangent frame."),
        "unfold": "Exchange rows 0 and 1 of M if x and y were exchanged. Then negate row 0 if view.x < 0, and row 1 if view.y < 0.",
        "integrals": format!("{INTEGRALS} {albedo}"),
    })
}
