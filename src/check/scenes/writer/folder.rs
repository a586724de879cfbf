//! Puts the scenes' files into a folder that may hold other things.

use crate::check::scenes::manifest::Manifest;
use crate::format::output;
use crate::{Error, Result, input};
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

/// A file's path in the folder, and its bytes.
pub(super) type File = (String, Vec<u8>);

/// The folder to write to.
pub struct Folder<'a> {
    path: &'a Path,
    /// What the scenes that are there already consist of.
    earlier: BTreeSet<String>,
}

impl<'a> Folder<'a> {
    /// Fails now, before anything is drawn, if the folder has a `scenes.json` of someone else's.
    pub fn open(path: &'a Path) -> Result<Self> {
        let file = path.join(Manifest::FILE_NAME);
        let earlier = match Manifest::find(path)? {
            Some(manifest) => manifest.files().chain([Manifest::FILE_NAME]).map(str::to_owned).collect(),
            None if fs::symlink_metadata(&file).is_ok() => return Err(foreign(&file)),
            None => BTreeSet::new(),
        };
        Ok(Self { path, earlier })
    }

    /// Writes each file whole, in order, and removes the earlier files that are not among them.
    pub(super) fn replace(mut self, files: &[File]) -> Result<()> {
        for (name, bytes) in files {
            let path = self.path.join(name);
            // A run that was stopped before its manifest has left files that are just these.
            let is_same = || input::read_file(&path, bytes.len() as u64).is_ok_and(|found| found == *bytes);
            if !self.earlier.remove(name) && fs::symlink_metadata(&path).is_ok() && !is_same() {
                return Err(foreign(&path));
            }
        }
        files.iter().try_for_each(|(name, bytes)| output::write_whole(&self.path.join(name), bytes))?;
        let mut stale = self.earlier.iter().map(|name| self.path.join(name)).filter(|path| path.is_file());
        stale.try_for_each(|path| fs::remove_file(&path).map_err(Error::io("remove", &path)))
    }
}

fn foreign(path: &Path) -> Error {
    Error::bad_file(
        path,
        "`ltcbake scenes` did not write this and will not replace it; move it, or choose another folder",
    )
}
