//! Depfiles, in the Make syntax that Ninja and CMake also read.

use crate::{Error, Result};
use std::path::Path;

/// The rule that makes `target` depend on `config`, or on nothing for the embedded config.
pub fn depfile(target: &Path, config: Option<&Path>) -> Result<String> {
    let prerequisite = config.map(escape).transpose()?.map(|path| format!(" {path}")).unwrap_or_default();
    Ok(format!("{}:{prerequisite}\n", escape(target)?))
}

fn escape(path: &Path) -> Result<String> {
    // Make and Ninja share no escape for these, and Make would read them as a recipe, a variable or a pattern.
    let writable = |text: &&str| !text.contains(|letter: char| letter.is_control() || ";=|%\\".contains(letter));
    let text = path.to_str().map(|text| text.replace(std::path::MAIN_SEPARATOR, "/"));
    let text = text.as_deref().filter(writable).ok_or_else(|| {
        Error::Usage(format!(
            "a depfile cannot name {path:?}: it must be Unicode, without control characters or ; = | % \\"
        ))
    })?;
    let is_drive = |position: usize| cfg!(windows) && position == 1;
    let escaped = |(position, letter): (usize, char)| match letter {
        '$' => "$$".to_owned(),
        ' ' | '#' => format!("\\{letter}"),
        ':' if !is_drive(position) => "\\:".to_owned(),
        _ => letter.to_string(),
    };
    Ok(text.char_indices().map(escaped).collect())
}
