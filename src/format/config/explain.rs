//! Words the errors that the TOML parser and serde find.

use super::file::schema;
use crate::format::keys::value;
use serde_json::Value;

/// Shortens a user's text and keeps its control characters off the terminal.
pub(super) fn printable(text: &str) -> String {
    text.chars().take(80).map(|letter| if letter.is_control() { '?' } else { letter }).collect()
}

/// Rewrites serde's "unknown field `a`, expected one of `b`, `c`" with the key's own section or the nearest spelling.
pub(super) fn explain(message: &str) -> String {
    let Some((typed, allowed)) = message.strip_prefix("unknown field `").and_then(|it| it.rsplit_once("`, expected "))
    else {
        return message.replace("invalid type: sequence", "found an array");
    };
    let hint = match section_of(typed, &schema()) {
        Some(path) if path.is_empty() => "; it belongs at the top, before any section".into(),
        Some(path) => format!("; it belongs under [{}]", path.join(".")),
        None => value::suggestion(typed, allowed.split('`').skip(1).step_by(2)),
    };
    format!("unknown key, expected {allowed}{hint}")
}

/// The path of the section in `schema` that has `key`.
fn section_of<'a>(key: &str, schema: &'a Value) -> Option<Vec<&'a str>> {
    let members = schema["properties"].as_object()?;
    if members.contains_key(key) {
        return Some(Vec::new());
    }
    members.iter().find_map(|(name, inner)| Some([vec![name.as_str()], section_of(key, inner)?].concat()))
}
