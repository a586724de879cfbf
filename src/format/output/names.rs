//! Which names mean the same file.
//!
//! NTFS and APFS take `Brushed.json` and `brushed.json` for one file, and ext4 for two. It can differ from one folder
//! to the next, so the folder itself is asked.

use crate::{Error, Result, input};
use std::fs;
use std::path::Path;

/// The names in a folder at one moment.
pub(super) struct Listing<'a> {
    pub folder: &'a Path,
    names: Vec<String>,
}

impl<'a> Listing<'a> {
    pub fn read(folder: &'a Path) -> Result<Self> {
        let entries = fs::read_dir(folder).and_then(Iterator::collect::<std::io::Result<Vec<_>>>);
        let entries = entries.map_err(Error::io("read", folder))?;
        Ok(Self { folder, names: entries.iter().filter_map(|entry| entry.file_name().into_string().ok()).collect() })
    }

    /// How the folder spells the file that `name` opens, if it opens one. The names of outputs are ASCII.
    pub fn spelling(&self, name: &str) -> Option<&str> {
        let exact = self.names.iter().find(|found| *found == name);
        let folded = || {
            let similar = self.names.iter().find(|found| found.eq_ignore_ascii_case(name));
            similar.filter(|_| fs::symlink_metadata(self.folder.join(name)).is_ok())
        };
        exact.or_else(folded).map(String::as_str)
    }

    pub fn is_same_file(&self, one: &str, other: &str) -> bool {
        one == other || self.spelling(one).is_some_and(|found| self.spelling(other) == Some(found))
    }
}

/// Whether two paths are one file on a file system that ignores case. Neither needs to exist yet.
pub fn may_be_same_file(one: &Path, other: &Path) -> bool {
    let key = |path: &Path| input::resolve(path).to_string_lossy().to_lowercase();
    key(one) == key(other)
}
