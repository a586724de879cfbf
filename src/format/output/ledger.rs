//! The hidden file that remembers which of a folder's files are one table's.
//!
//! A name is entered before its file appears, so ownership survives a kill, or damage to the manifest.

use super::lock::{self, OnObstacle};
use super::names::Listing;
use crate::format::baked::Manifest;
use crate::format::config::is_plain_file_name;
use crate::format::emit::is_marked_as_ours;
use crate::{Error, Result};
use std::fs::{self, File};
use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};

const MAX_LEDGER_BYTES: u64 = 1 << 20;

/// A file's name, and a hash that it had when ltcbake wrote it.
pub(super) type Record = (String, String);

/// Holds the lock until dropped.
pub(super) struct Ledger {
    path: PathBuf,
    file: File,
}

impl Ledger {
    pub fn path(folder: &Path, name: &str) -> PathBuf {
        folder.join(format!(".{name}.ltcbake"))
    }

    /// The first release locks only this file and not the folder, so this waits for such a bake of the same name.
    pub fn lock(folder: &Path, name: &str, on_obstacle: OnObstacle) -> Result<Self> {
        let path = Self::path(folder, name);
        let file = lock::open(&path)?;
        lock::wait_for(&file, on_obstacle)?;
        Ok(Self { path, file })
    }

    pub fn read(&mut self) -> Result<Vec<Record>> {
        let mut bytes = Vec::new();
        let read = self.file.rewind().and_then(|()| (&self.file).take(MAX_LEDGER_BYTES).read_to_end(&mut bytes));
        read.map_err(Error::io("read", &self.path))?;
        let text = String::from_utf8_lossy(&bytes);
        let records = text.lines().filter_map(|line| line.split_once(' ')).filter(|(name, _)| is_plain_file_name(name));
        Ok(records.map(|(name, hash)| (name.to_owned(), hash.to_owned())).collect())
    }

    /// Overwrites in place, because the lock belongs to this file and would not pass to a new one.
    pub fn write(&mut self, records: &[Record]) -> Result<()> {
        let text: String = records.iter().map(|(name, hash)| format!("{name} {hash}\n")).collect();
        let mut write = || {
            self.file.rewind()?;
            self.file.write_all(text.as_bytes())?;
            self.file.set_len(text.len() as u64)?;
            self.file.sync_all()
        };
        write().map_err(Error::io("write", &self.path))
    }
}

/// Whose each file in a folder is.
pub(super) struct Ownership<'a> {
    pub listing: Listing<'a>,
    /// Everything known to be this table's.
    pub records: Vec<Record>,
    /// The other tables' manifests, by file name.
    others: Vec<(String, Manifest)>,
}

impl<'a> Ownership<'a> {
    /// The manifest covers a folder that was copied without its hidden files.
    pub fn read(folder: &'a Path, ledger: Option<&mut Ledger>, manifest: &str) -> Result<Self> {
        let mut records = ledger.map(Ledger::read).transpose()?.unwrap_or_default();
        let listed = Manifest::read(&folder.join(manifest)).map(|manifest| manifest.sha256).unwrap_or_default();
        let unknown: Vec<Record> = listed.into_iter().filter(|record| !records.contains(record)).collect();
        records.extend(unknown);
        let (listing, mut others) = (Listing::read(folder)?, Manifest::all_in(folder)?);
        others.retain(|(file, _)| !listing.is_same_file(file, manifest));
        Ok(Self { listing, records, others })
    }

    /// The name of another table that the file `name` is part of.
    pub fn other_owner(&self, name: &str) -> Option<&str> {
        let has_file = |(file, manifest): &&(String, Manifest)| {
            manifest.sha256.keys().chain([file]).any(|theirs| self.listing.is_same_file(theirs, name))
        };
        self.others.iter().find(has_file).map(|(_, manifest)| manifest.name.as_str())
    }

    /// Fails if writing `name` would replace something that ltcbake did not write, or another table's file.
    pub fn check_replaceable(&self, name: &str) -> Result<()> {
        let path = self.listing.folder.join(name);
        let Ok(found) = fs::symlink_metadata(&path) else { return Ok(()) };
        let marked = || {
            let mut start = Vec::new();
            File::open(&path).and_then(|file| file.take(512).read_to_end(&mut start)).is_ok()
                && is_marked_as_ours(&start)
        };
        if found.is_file() {
            if self.records.iter().any(|(ours, _)| self.listing.is_same_file(ours, name)) {
                return Ok(());
            }
            if let Some(table) = self.other_owner(name) {
                let reason = format!("belongs to the table {table:?}; choose another name or folder");
                return Err(Error::bad_file(&path, reason));
            }
            if marked() {
                return Ok(());
            }
        }
        Err(Error::bad_file(
            &path,
            "ltcbake did not write this and will not replace it; move it, or choose another name or folder",
        ))
    }
}
