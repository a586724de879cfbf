//! The manifest: what was baked, described fully enough to write a loader from.

use super::{GENERATOR, Output, outputs};
use crate::format::brdf::Verdict;
use crate::format::config::{Container, Settings};
use crate::format::table::Axis;
use serde_json::{Map, Value, json};
use std::collections::BTreeMap;

/// The version of the baked folder's format that this release writes.
pub const FORMAT_VERSION: u64 = 1;

/// The manifest's bytes, given the SHA-256 of every other file by name.
pub fn manifest(settings: &Settings, verdict: Option<Verdict>, hashes: &BTreeMap<String, String>) -> Vec<u8> {
    let Settings { name, table, output, .. } = settings;
    let (mut textures, mut includes) = (Vec::new(), Map::new());
    for (file, role) in outputs(settings) {
        match role {
            Output::Texture(Container::Ktx2, _) => textures.push(file),
            Output::Include(language) => drop(includes.insert(language.to_string(), file.into())),
            _ => {}
        }
    }
    let start = json!({
        "format_version": FORMAT_VERSION,
        "generator": GENERATOR,
        "name": name,
        "textures": textures,
        "includes": includes,
    });
    let middle = describe_table(settings)
        .unwrap_or_else(|| json!({ "table": table.described(), "output": { "languages": output.languages } }));
    let mut extras = json!({});
    if let Some(brdf) = &settings.brdf {
        extras["brdf"] = brdf.described();
    }
    if let Some(verdict) = verdict {
        extras["evaluation"] = json!(verdict);
    }
    if !settings.shader.prefix.is_default() || !settings.shader.functions.is_empty() {
        extras["shader"] = json!(settings.shader);
    }
    let end = json!({ "source_fingerprint": env!("LTCBAKE_SOURCE_FINGERPRINT"), "sha256": hashes });
    let members = [&start, &middle, &extras, &end].into_iter().filter_map(Value::as_object).flat_map(Map::clone);
    format!("{:#}\n", Value::Object(members.collect())).into_bytes()
}

/// The textures and the settings that made them, if there are any.
fn describe_table(Settings { table, fit, shader, output, .. }: &Settings) -> Option<Value> {
    let (design, grid) = table.design()?;
    let shape = table.shapes(output.layered)[0];
    let axes: Vec<Value> = grid.axes.iter().filter(|axis| axis.count > 1).map(describe_axis).collect();
    Some(json!({
        "texture": { "type": shape.kind(), "size": shape.sides(), "format": output.precision.format_name() },
        "sampler": { "filter": "linear", "address_mode": "clamp_to_edge", "mipmaps": false },
        "node": "On each axis, node = clamp(warp(value) * scale + bias, 0, count - 1). Angles are in radians.",
        "axes": axes,
        "encoding": (design.encoding)(),
        "table": table,
        "fit": fit,
        "shader": shader,
        "output": output,
    }))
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
