//! `--update`: the only code that writes to the expected pictures.

use super::Image;
use super::folder::{self, Listing};
use super::read::MAX_FILE_BYTES;
use super::verdict::not_finite;
use crate::check::scenes::manifest::Manifest;
use crate::format::output;
use crate::{Error, Result, input};
use std::fs;
use std::path::{Path, PathBuf};

/// Copies a picture, or a folder's pictures, and returns the files that changed.
pub(super) fn update(expected: &Path, actual: &Path) -> Result<Vec<PathBuf>> {
    refuse_scenes(expected)?;
    let (mut copies, mut earlier) = (Vec::new(), Listing::new());
    if actual.is_dir() {
        for paths in folder::list(actual)?.values() {
            let source = folder::only(paths)?;
            copies.push((expected.join(source.file_name().unwrap_or_default()), source));
        }
        if expected.exists() {
            earlier = folder::list(expected)?;
        }
    } else if expected.extension().unwrap_or_default().eq_ignore_ascii_case(actual.extension().unwrap_or_default()) {
        copies.push((expected.to_owned(), actual.to_owned()));
    } else {
        let (expected, actual) = (expected.display(), actual.display());
        return Err(Error::Usage(format!("an update does not convert, so {expected} needs the extension of {actual}")));
    }
    if copies.is_empty() {
        return Err(folder::no_pictures(actual));
    }
    for (target, source) in &copies {
        if let Some((_, message)) = not_finite("actual", &Image::open(source)?) {
            return Err(Error::Quality(format!("{}: {message} Nothing was updated.", source.display())));
        }
        if target.is_dir() {
            return Err(Error::bad_file(target, "a folder is in the place of this picture; nothing was updated"));
        }
    }

    let mut changed = Vec::new();
    for (target, source) in copies {
        let earlier = earlier.remove(&folder::stem(&target)).unwrap_or_default();
        if replace(&target, &input::read_file(&source, MAX_FILE_BYTES)?, &earlier)? {
            changed.push(target);
        }
    }
    Ok(changed)
}

/// Leaves `target` as the only one of the `earlier` files of its stem, and says whether anything changed.
fn replace(target: &Path, bytes: &[u8], earlier: &[PathBuf]) -> Result<bool> {
    // Writing over a file of another format and then renaming it never leaves two, or none, even where case is ignored.
    let kept = earlier.iter().find(|path| *path == target).or(earlier.first()).map_or(target, PathBuf::as_path);
    let is_same = input::read_file(kept, bytes.len() as u64).is_ok_and(|found| found == bytes);
    if !is_same {
        // What a link leads to may be someone else's.
        if kept.is_symlink() {
            fs::remove_file(kept).map_err(Error::io("replace", kept))?;
        }
        output::write_whole(kept, bytes)?;
    }
    for other in earlier.iter().filter(|path| *path != kept) {
        fs::remove_file(other).map_err(Error::io("remove", other))?;
    }
    if kept != target {
        fs::rename(kept, target).map_err(Error::io("replace", target))?;
    }
    Ok(!is_same || kept != target || earlier.len() > 1)
}

/// Refuses a folder of scenes, one of its files, or a folder that holds any of them.
fn refuse_scenes(expected: &Path) -> Result<()> {
    let path = input::resolve(expected);
    for folder in path.ancestors().take(3) {
        // A damaged list of scenes still marks ground truth, but only in the folder that is written to.
        let is_written = folder == path || !path.is_dir() && Some(folder) == path.parent();
        let manifest = if is_written { Manifest::find(folder)? } else { Manifest::find(folder).unwrap_or(None) };
        if manifest.is_some_and(|manifest| manifest.files().any(|file| folder.join(file).starts_with(&path))) {
            let expected = expected.display();
            return Err(Error::Usage(format!("{expected} is ground truth from ltcbake scenes, and is never updated")));
        }
    }
    Ok(())
}
