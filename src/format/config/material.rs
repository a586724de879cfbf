//! The `[brdf]` section, and its rules with the other sections.

use super::conflict::{Conflict, layouts_with, require};
use super::file::{File, Fit};
use super::{explain::printable, text};
use crate::format::brdf::{Brdf, MAX_SOURCE_BYTES, Origin};
use crate::format::layout::Layout;
use crate::input;
use std::path::Path;

/// The BRDF, unless it is GGX. Its source is read now, so that every later step sees the same text.
pub(super) fn resolve(File { brdf, .. }: &File, folder: &Path) -> Result<Option<Brdf>, Conflict> {
    let Some(source) = &brdf.source else { return Ok(brdf.model.and_then(Brdf::built_in)) };
    require(brdf.model.is_none(), "brdf.source", || "stands in place of brdf.model; remove one of them".into())?;
    require(!source.is_empty() && !source.contains(char::is_control), "brdf.source", || {
        format!("found \"{}\", expected the path of a GLSL file", printable(source))
    })?;
    let path = folder.join(source);
    let bytes = input::read_file(&path, MAX_SOURCE_BYTES)
        .map_err(|error| Conflict { key: "brdf.source", message: error.to_string() })?;
    Ok(Some(Brdf { origin: Origin::File(path), text: text::decode(&bytes) }))
}

/// The layout, if it can hold the BRDF and no key asks for what only GGX has.
pub(super) fn layout(file: &File, brdf: Option<&Brdf>) -> Result<Layout, Conflict> {
    let Some(brdf) = brdf else {
        let layout = file.table.layout.unwrap_or(Layout::Compact);
        require(layout.design().is_none_or(|design| design.holds_ggx), "table.layout", || {
            format!("the {layout} layout cannot hold GGX; set brdf.model or brdf.source, or choose another layout")
        })?;
        return Ok(layout);
    };
    let layout = file.table.layout.unwrap_or(Layout::Evaluated);
    require(layout.design().is_some_and(|design| design.holds_others), "table.layout", || {
        let able = layouts_with(|design| design.holds_others);
        format!("the {layout} layout cannot hold {}, only GGX; leave the key out, or use {able}", brdf.label())
    })?;
    require(file.shader.tails != Some(true), "shader.tails", || "true is allowed only with GGX".into())?;
    let only_seed = Fit { seed: file.fit.seed, ..Fit::default() };
    require(layout.design().is_some_and(|design| design.ltcs > 0) || file.fit == only_seed, "fit", || {
        format!("the {layout} layout fits no LTC, so only fit.seed is allowed")
    })?;
    Ok(layout)
}
