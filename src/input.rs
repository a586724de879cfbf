//! Reading files whose size cannot be trusted.

use crate::{Error, Result};
use std::fs::{self, File};
use std::io::Read;
use std::path::{Component, Path, PathBuf};

/// Reads a regular file of at most `limit` bytes. Anything else is refused unopened, since opening a pipe blocks.
pub fn read_file(path: &Path, limit: u64) -> Result<Vec<u8>> {
    if !fs::metadata(path).map_err(Error::io("read", path))?.is_file() {
        return Err(Error::bad_file(path, "not a regular file"));
    }
    read_stream(path, limit)
}

/// Reads a file or a pipe of at most `limit` bytes.
pub fn read_stream(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let file = File::open(path).map_err(Error::io("read", path))?;
    let length = file.metadata().map_err(Error::io("read", path))?.len();
    let mut bytes = Vec::new();
    if length <= limit {
        file.take(limit + 1).read_to_end(&mut bytes).map_err(Error::io("read", path))?;
    }
    if length.max(bytes.len() as u64) > limit {
        return Err(Error::bad_file(path, format!("the file is too large; the limit is {limit} bytes")));
    }
    Ok(bytes)
}

/// Whether `path` has this extension, in either case.
pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

/// Turns each CRLF into LF. A carriage return on its own stays.
pub fn with_lf_line_ends(mut text: Vec<u8>) -> Vec<u8> {
    text.dedup_by(|next, kept| {
        let is_crlf = (*kept, *next) == (b'\r', b'\n');
        if is_crlf {
            *kept = b'\n';
        }
        is_crlf
    });
    text
}

/// Where `path` leads through links and `..`, even if its end does not exist yet.
pub fn resolve(path: &Path) -> PathBuf {
    let mut resolved = PathBuf::new();
    for part in std::path::absolute(path).as_deref().unwrap_or(path).components() {
        if part == Component::ParentDir {
            resolved.pop();
        } else {
            resolved.push(part);
            resolved = fs::canonicalize(&resolved).unwrap_or(resolved);
        }
    }
    resolved
}
