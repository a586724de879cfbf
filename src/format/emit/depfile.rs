//! Depfiles, in the Make syntax that Ninja and CMake also read.

use crate::{Error, Result};
use std::path::Path;

/// Ninja 1.11 ends a path at each of these, and takes a backslash before one for part of the name.
const NINJA_SEPARATORS: [char; 9] = ['"', '&', '\'', '*', '<', '>', '?', '^', '`'];

/// The program that will read a depfile. It decides which paths are refused, and never changes the text.
#[derive(Clone, Copy, Debug)]
pub enum DepfileReader {
    /// GNU Make.
    Make,
    /// Ninja, or a program that is not known.
    Ninja,
}

impl DepfileReader {
    /// Why this program would take `path` for something else, if it would.
    fn objection(self, path: &str) -> Option<String> {
        match self {
            Self::Make if path.ends_with(' ') => Some("Make drops a space at the end of a path".into()),
            Self::Make if path.ends_with(')') && path.contains('(') => {
                Some("Make takes it for a member of an archive".into())
            }
            Self::Make => None,
            Self::Ninja if path.ends_with(':') => Some("Ninja takes a path that ends in a colon for a target".into()),
            Self::Ninja => path
                .matches(NINJA_SEPARATORS)
                .next()
                .map(|letter| format!("Ninja splits a path at {letter} and has no escape for it")),
        }
    }
}

/// The rule that makes `target` depend on `inputs`, of which the embedded config has none.
pub fn depfile(target: &Path, inputs: &[&Path], reader: DepfileReader) -> Result<String> {
    let prerequisites =
        inputs.iter().map(|path| Ok(format!(" {}", escape(path, reader)?))).collect::<Result<String>>()?;
    Ok(format!("{}:{prerequisites}\n", escape(target, reader)?))
}

fn escape(path: &Path, reader: DepfileReader) -> Result<String> {
    // Make and Ninja share no escape for these, and Make would read them as a recipe, a variable or a pattern.
    let writable = |text: &&str| !text.contains(|letter: char| letter.is_control() || ";=|%\\".contains(letter));
    let text = path.to_str().map(|text| text.replace(std::path::MAIN_SEPARATOR, "/"));
    let text = text.as_deref().filter(writable).ok_or_else(|| {
        Error::Usage(format!(
            "a depfile cannot name {path:?}: it must be Unicode, without control characters or ; = | % \\"
        ))
    })?;
    if let Some(reason) = reader.objection(text) {
        return Err(Error::Usage(format!(
            "a depfile cannot name {path:?}: {reason}; rename it, or give a relative path that avoids that part"
        )));
    }
    let is_drive = |position: usize| cfg!(windows) && position == 1;
    let escaped = |(position, letter): (usize, char)| match letter {
        '$' => "$$".to_owned(),
        ' ' | '#' => format!("\\{letter}"),
        ':' if !is_drive(position) => "\\:".to_owned(),
        _ => letter.to_string(),
    };
    Ok(text.char_indices().map(escaped).collect())
}
