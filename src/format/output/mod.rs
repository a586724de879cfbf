//! Puts a bake's files into a folder so that no failure loses or half writes one.
//!
//! Files are written to a hidden staging folder and renamed into place, the manifest last. An error undoes the
//! renames. A kill between two of them leaves whole files whose hashes do not match the manifest, which every reader
//! notices and the next bake mends.

mod ledger;
mod lock;
mod names;

pub use lock::Obstacle;
pub use names::may_be_same_file;

use crate::format::baked::Manifest;
use crate::format::config::Settings;
use crate::format::emit::{self, File};
use crate::format::hash::{sha256, sha256_of_file};
use crate::{Error, Result, fault};
use ledger::{Ledger, Ownership, Record};
use lock::OnObstacle;
use std::collections::BTreeSet;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Whether the folder holds exactly what this release bakes from `settings`. It only reads.
pub fn is_up_to_date(folder: &Path, settings: &Settings) -> bool {
    let hashed = |name: String| Ok((name.clone(), sha256_of_file(&folder.join(name))?));
    let Ok(hashes) = emit::content_names(settings).into_iter().map(hashed).collect::<Result<_>>() else { return false };
    // The verdict follows from the settings, but only a bake can tell what it is.
    let verdict = Manifest::read(&folder.join(emit::manifest_name(settings))).ok().and_then(|found| found.evaluation);
    let expected = sha256(&emit::manifest(settings, verdict, &hashes));
    sha256_of_file(&folder.join(emit::manifest_name(settings))).is_ok_and(|found| found == expected)
}

/// Creates the folder and fails now, before the fit, if [`commit`] is bound to.
pub fn prepare(folder: &Path, settings: &Settings, on_obstacle: OnObstacle) -> Result<()> {
    fs::create_dir_all(folder).map_err(Error::io("create the folder", folder))?;
    let probe = if fault::strikes("read-only") {
        Err(io::ErrorKind::PermissionDenied.into())
    } else {
        tempfile::tempfile_in(folder)
    };
    probe.map_err(Error::io("write in", folder))?;
    let _lock = lock::take(folder, on_obstacle)?;
    let has_ledger = fs::symlink_metadata(Ledger::path(folder, &settings.name)).is_ok();
    let mut ledger = has_ledger.then(|| Ledger::lock(folder, &settings.name, on_obstacle)).transpose()?;
    let manifest = emit::manifest_name(settings);
    let owned = Ownership::read(folder, ledger.as_mut(), &manifest)?;
    emit::content_names(settings).iter().chain([&manifest]).try_for_each(|name| owned.check_replaceable(name))
}

/// Replaces the earlier outputs with `files`, whose last is the manifest. Files that are already right stay untouched.
pub fn commit(folder: &Path, settings: &Settings, files: &[File], on_obstacle: OnObstacle) -> Result<()> {
    let (_lock, is_locked) = lock::take(folder, on_obstacle)?;
    let mut ledger = Ledger::lock(folder, &settings.name, on_obstacle)?;
    let earlier = Ownership::read(folder, Some(&mut ledger), &emit::manifest_name(settings))?;
    files.iter().try_for_each(|file| earlier.check_replaceable(&file.name))?;
    let records: Vec<Record> = files.iter().map(|file| (file.name.clone(), sha256(&file.bytes))).collect();
    let is_on_disk = |(name, hash): &Record| sha256_of_file(&folder.join(name)).is_ok_and(|found| found == *hash);

    // An earlier output that this bake does not make is removed, unless someone has since changed or taken it.
    let listing = &earlier.listing;
    let is_stale = |record: &&Record| {
        let is_made = files.iter().any(|file| listing.is_same_file(&file.name, &record.0));
        !is_made && earlier.other_owner(&record.0).is_none() && is_on_disk(record)
    };
    let stale: BTreeSet<&str> =
        earlier.records.iter().filter(is_stale).filter_map(|(name, _)| listing.spelling(name)).collect();
    let mut steps: Vec<Step> = stale.into_iter().map(Step::Remove).collect();
    let staging = Staging::new(folder, &settings.name, is_locked)?;
    for (file, record) in files.iter().zip(&records) {
        // Renaming over a file may keep its old spelling, which would not match the manifest on another system.
        let misspelt = listing.spelling(&file.name).filter(|found| *found != file.name);
        steps.extend(misspelt.map(Step::Remove));
        if misspelt.is_some() || !is_on_disk(record) {
            staging.write(file)?;
            steps.push(Step::Put(&file.name));
        }
    }

    ledger.write(&[&earlier.records[..], &records].concat())?;
    for (done, &step) in steps.iter().enumerate() {
        if let Err(cause) = staging.apply(step) {
            steps[..done].iter().rev().for_each(|&step| staging.undo(step));
            let (Step::Put(name) | Step::Remove(name)) = step;
            return Err(Error::io("replace", &folder.join(name))(cause));
        }
    }
    ledger.write(&records)
}

/// One rename in the output folder.
#[derive(Clone, Copy)]
enum Step<'a> {
    /// Moves a staged file into place.
    Put(&'a str),
    /// Moves an earlier file out.
    Remove(&'a str),
}

/// The hidden folder that holds the new files and the backups of the old ones. Only one bake uses it.
struct Staging<'a> {
    folder: &'a Path,
    path: PathBuf,
}

impl<'a> Staging<'a> {
    fn new(folder: &'a Path, name: &str, is_locked: bool) -> Result<Self> {
        // Without the lock, one that is there already may hold a running bake's backups.
        let suffix = if is_locked { String::new() } else { format!("-{:08x}", fastrand::u32(..)) };
        let path = folder.join(format!(".{name}.ltcbake-staging{suffix}"));
        // A killed bake may have left one. If it cannot be removed, creating it fails with the reason.
        let _ = fs::remove_dir_all(&path);
        fs::create_dir(&path).map_err(Error::io("create the folder", &path))?;
        Ok(Self { folder, path })
    }

    /// The new file, the backup and the file in place.
    fn paths(&self, step: Step) -> [PathBuf; 3] {
        // A file may be removed under one spelling and put under another, and those steps must not share a backup.
        let (backup, name) = match step {
            Step::Put(name) => ("old", name),
            Step::Remove(name) => ("removed", name),
        };
        [self.path.join(format!("new.{name}")), self.path.join(format!("{backup}.{name}")), self.folder.join(name)]
    }

    fn write(&self, file: &File) -> Result<()> {
        let [new, _, target] = self.paths(Step::Put(&file.name));
        let write = || {
            let mut out = fs::File::create(&new)?;
            out.write_all(&file.bytes)?;
            if fault::strikes("disk-full") { Err(io::ErrorKind::StorageFull.into()) } else { out.sync_all() }
        };
        write().map_err(Error::io("write", &target))
    }

    fn apply(&self, step: Step) -> io::Result<()> {
        if fault::strikes("kill") {
            std::process::abort();
        }
        if fault::strikes("rename") {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        let [new, old, target] = self.paths(step);
        if matches!(step, Step::Remove(_)) {
            return fs::rename(target, old);
        }
        if target.exists() {
            // Some file systems have no hard links.
            fs::hard_link(&target, &old).or_else(|_| fs::copy(&target, &old).map(drop))?;
        }
        fs::rename(new, target)
    }

    /// If this fails too, the folder is left as a kill would leave it.
    fn undo(&self, step: Step) {
        let [_, old, target] = self.paths(step);
        let _ = if old.exists() { fs::rename(old, target) } else { fs::remove_file(target) };
    }
}

impl Drop for Staging<'_> {
    fn drop(&mut self) {
        // The next bake removes what this cannot.
        let _ = fs::remove_dir_all(&self.path);
    }
}

/// Writes one file on its own, such as a depfile or a picture, whole or not at all. Creates its folder.
pub fn write_whole(path: &Path, bytes: &[u8]) -> Result<()> {
    let folder = path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let write = || {
        fs::create_dir_all(folder)?;
        // Renaming would replace a device or a link, such as /dev/stdout, instead of writing to it.
        if fs::symlink_metadata(path).is_ok_and(|found| !found.is_file()) {
            return fs::write(path, bytes);
        }
        // Made as an ordinary file, since a temporary one would be readable by its owner alone.
        let mut file =
            tempfile::Builder::new().prefix(".ltcbake").make_in(folder, |path| fs::File::create_new(path))?;
        file.write_all(bytes)?;
        file.persist(path).map(drop).map_err(|failure| failure.error)
    };
    write().map_err(Error::io("write", path))
}
