//! The pictures in a folder, by stem.

use super::read::EXTENSIONS;
use crate::input::has_extension;
use crate::{Error, Result};
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

pub(super) type Listing = BTreeMap<OsString, Vec<PathBuf>>;

/// Subfolders and hidden files, such as those that macOS leaves in archives, do not count.
pub(super) fn list(folder: &Path) -> Result<Listing> {
    let mut listing = Listing::new();
    for entry in fs::read_dir(folder).map_err(Error::io("read", folder))? {
        let path = entry.map_err(Error::io("read", folder))?.path();
        let is_picture = EXTENSIONS.iter().any(|extension| has_extension(&path, extension)) && !path.is_dir();
        if is_picture && !stem(&path).as_encoded_bytes().starts_with(b".") {
            listing.entry(stem(&path)).or_default().push(path);
        }
    }
    listing.values_mut().for_each(|paths| paths.sort());
    Ok(listing)
}

pub(super) fn stem(path: &Path) -> OsString {
    path.file_stem().unwrap_or_default().to_owned()
}

/// The one file among those of a stem.
pub(super) fn only(paths: &[PathBuf]) -> Result<PathBuf> {
    match paths {
        [first, second, ..] => {
            Err(Error::bad_file(first, format!("{} has the same stem; remove one of the two", second.display())))
        }
        _ => Ok(paths[0].clone()),
    }
}

/// The error for a folder in which there is nothing to compare.
pub(super) fn no_pictures(folder: &Path) -> Error {
    Error::Quality(format!("{} holds no EXR, PFM, HDR or PNG picture", folder.display()))
}
