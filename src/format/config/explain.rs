//! Words the errors that the TOML parser and serde find.

use super::file::File;
use crate::format::keys::value;
use toml::{Table, Value};

/// Every place where a key can stand.
const SECTIONS: [&str; 7] = ["", "brdf", "table", "table.resolution", "fit", "shader", "output"];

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
    let hint = match SECTIONS.into_iter().find(|section| knows(section, typed)) {
        Some("") => "; it belongs at the top, before any section".into(),
        Some(section) => format!("; it belongs under [{section}]"),
        None => value::suggestion(typed, allowed.split('`').skip(1).step_by(2)),
    };
    format!("unknown key, expected {allowed}{hint}")
}

/// Whether a section has a key, which shows in what serde says to it there.
fn knows(section: &str, key: &str) -> bool {
    let path = section.split_terminator('.').chain([key]);
    let config = path.rev().fold(Value::from(0), |inner, name| Table::from_iter([(name.to_owned(), inner)]).into());
    !config.try_into::<File>().is_err_and(|error| error.message().starts_with("unknown field"))
}
