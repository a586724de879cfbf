//! The manifest: what was baked, described fully enough to write a loader from.

use super::{GENERATOR, Output, outputs};
use crate::config::{Container, Layout, Settings};
use crate::table::{ALBEDO_TREND, Axis, BASIS_BLUR, Grid, MIRROR_ALPHA, texture_shapes};
use serde_json::{Map, Value, json};
use std::collections::BTreeMap;

/// The version of the baked folder's format that this release writes.
pub const FORMAT_VERSION: u64 = 1;

/// The manifest's bytes, given the SHA-256 of every other file by name.
pub fn manifest(settings: &Settings, hashes: &BTreeMap<String, String>) -> Vec<u8> {
    let Settings { name, table, fit, output } = settings;
    let (mut textures, mut includes) = (Vec::new(), Map::new());
    for (file, role) in outputs(settings) {
        match role {
            Output::Texture(Container::Ktx2, _) => textures.push(file),
            Output::Include(language) => drop(includes.insert(language.to_string(), file.into())),
            _ => {}
        }
    }
    let shape = texture_shapes(table, output.layered)[0];
    let axes: Vec<Value> = Grid::new(*table).axes.iter().filter(|axis| axis.count > 1).map(describe_axis).collect();
    let document = json!({
        "format_version": FORMAT_VERSION,
        "generator": GENERATOR,
        "name": name,
        "textures": textures,
        "includes": includes,
        "texture": { "type": shape.kind(), "size": shape.sides(), "format": output.precision.format_name() },
        "sampler": { "filter": "linear", "address_mode": "clamp_to_edge", "mipmaps": false },
        "node": "On each axis, node = clamp(warp(value) * scale + bias, 0, count - 1). Angles are in radians.",
        "axes": axes,
        "encoding": encoding(table.layout),
        "table": table,
        "fit": fit,
        "output": output,
        "source_fingerprint": env!("LTCBAKE_SOURCE_FINGERPRINT"),
        "sha256": hashes,
    });
    format!("{document:#}\n").into_bytes()
}

fn describe_axis(axis: &Axis) -> Value {
    // Rounding hides the last digits, in which maths libraries differ.
    let round = |value: f64| (value * 1e9).round() / 1e9;
    let (scale, bias) = axis.scale_and_bias();
    let values: Vec<f64> = (0..axis.count).map(|node| round(axis.value(node))).collect();
    json!({
        "name": axis.name,
        "count": axis.count,
        "warp": axis.warp.formula(),
        "scale": round(scale),
        "bias": round(bias),
        "values": values,
    })
}

fn encoding(layout: Layout) -> Value {
    const INTEGRALS: &str =
        "albedo is the integral of BRDF * cosine at F = 1; schlick_albedo weights it by (1 - v.h)^5.";
    if layout == Layout::Isotropic {
        return json!({
            "texel": "x = alpha node, y = theta node; each plane is a texture, or an array layer if there is only one.",
            "channels": [["i00", "i20", "i02", "i22"], ["albedo", "schlick_albedo", "zero", "sphere"]],
            "matrix": "iRC is row R, column C of the inverse of M, divided by i11, for a view in the xz plane with x >= 0.",
            "integrals": INTEGRALS,
            "sphere": "Has its own axes: u = (z + 1) / 2 for the axis of a spherical cap, v = sin(half angle)^2. \
                       It is the cap's horizon-clipped form factor divided by v.",
        });
    }
    let [rough, knee, grazing] = ALBEDO_TREND;
    let (plane, matrix, albedo) = match layout {
        Layout::Compact => (
            "z = alpha node + plane * alpha count",
            format!(
                "M = B * T. With the folded view v and alphas (a, b), \
                 k = v.xy / (1 + v.z) and e = {BASIS_BLUR} * a * a, the columns of B are \
                 a * (v.z, 0, v.x) + e * (1 - v.x * k.x, -v.x * k.y, v.x), \
                 b * (0, v.z, v.y) + e * (-v.y * k.x, 1 - v.y * k.y, v.y) and (-v.x, -v.y, v.z)."
            ),
            format!(
                "albedo = min(stored_albedo - z * ({rough} * s / ({knee} + s) + {grazing} * (1 - z)), 1), with \
                 z = normalize(v * (a, b, 1)).z and s = a * a + b * b."
            ),
        ),
        _ => ("z = alpha node; each plane is a texture", "M = T.".to_owned(), "albedo = stored_albedo.".to_owned()),
    };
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
