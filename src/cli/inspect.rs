//! `ltcbake inspect`.

use super::console::{print, print_json};
use crate::format::baked::{Baked, Ktx};
use crate::format::table::Texels;
use crate::{Result, input};
use serde_json::{Value, json};
use std::path::Path;

pub(super) fn run(path: &Path, as_json: bool) -> Result<()> {
    let is_table = path.is_dir() || input::has_extension(path, "json");
    let report = if is_table { describe_table(&Baked::open(path)?) } else { describe_ktx(&Ktx::read(path)?) };
    if as_json { print_json(report) } else { print(&outline(&report, 0)) }
}

fn describe_table(Baked { manifest, textures, .. }: &Baked) -> Value {
    let textures = manifest.textures.iter().cloned().zip(textures.iter().map(describe_texels));
    let mut report = json!({
        "name": manifest.name,
        "generator": manifest.generator,
        "format_version": manifest.format_version,
        "brdf": manifest.brdf.clone().map_or_else(|| json!({ "model": "ggx" }), Value::Object),
        "table": manifest.table.described(),
        "fit": manifest.fit,
        "shader": manifest.shader,
        "textures": Value::Object(textures.collect()),
        "includes": manifest.includes,
        "intact_files": Vec::from_iter(manifest.sha256.keys()),
    });
    if let Some(verdict) = manifest.evaluation {
        report["evaluation"] = json!(verdict);
    }
    report
}

fn describe_ktx(ktx: &Ktx) -> Value {
    json!({ "generator": ktx.writer, "supercompression": ktx.supercompression, "texture": describe_texels(&ktx.texels) })
}

fn describe_texels(texels: &Texels) -> Value {
    let values = texels.decode();
    let extreme = |pick: fn(f32, f32) -> f32| -> Vec<f64> {
        let of_channel = |channel: usize| values.iter().map(|texel| texel[channel]).fold(f32::NAN, pick);
        (0..4).map(|channel| (f64::from(of_channel(channel)) * 1e4).round() / 1e4).collect()
    };
    json!({
        "type": texels.shape().kind(),
        "size": texels.shape().sides(),
        "format": texels.precision().format_name(),
        "bytes": texels.bytes().len(),
        "channel_min": extreme(f32::min),
        "channel_max": extreme(f32::max),
        "non_finite_values": values.as_flattened().iter().filter(|value| !value.is_finite()).count(),
    })
}

/// The report as indented `key: value` lines. Text from the files is escaped, so that it cannot drive the terminal.
fn outline(value: &Value, depth: usize) -> String {
    match value {
        Value::Object(members) if members.is_empty() => "none".into(),
        Value::Object(members) => {
            let line = |(key, member): (&String, &Value)| {
                let (key, inner) = (key.escape_debug(), outline(member, depth + 1));
                let is_nested = member.as_object().is_some_and(|members| !members.is_empty());
                let rest = if is_nested { format!("\n{inner}") } else { format!(" {inner}\n") };
                format!("{}{key}:{rest}", "  ".repeat(depth))
            };
            members.iter().map(line).collect()
        }
        Value::Array(items) => items.iter().map(|item| outline(item, depth)).collect::<Vec<_>>().join(", "),
        Value::String(text) => text.escape_debug().to_string(),
        other => other.to_string(),
    }
}
