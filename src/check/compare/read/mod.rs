//! Picture files. Each reader checks the size in the header before it allocates for the pixels.

mod exr;
mod hdr;
mod pfm;
mod png;

use super::Image;
use crate::{Error, Result};
use std::fs::{self, File};
use std::io::{BufReader, Read, Seek};
use std::path::Path;

pub(super) const EXTENSIONS: [&str; 4] = ["exr", "pfm", "hdr", "png"];

/// Twice the largest picture as uncompressed float RGBA.
pub(super) const MAX_FILE_BYTES: u64 = 1 << 30;

/// A header of text must end within this.
const HEAD_BYTES: u64 = 1 << 16;

type Decoded = Result<Image, Box<dyn std::error::Error>>;

impl Image {
    /// Reads an EXR, PFM, Radiance HDR or PNG file, which it knows by its first bytes. A PNG is read as sRGB.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        // Opening a pipe would block.
        let metadata = fs::metadata(path).map_err(Error::io("read", path))?;
        if !metadata.is_file() {
            return Err(Error::bad_file(path, "not a regular file"));
        }
        if metadata.len() > MAX_FILE_BYTES {
            return Err(Error::bad_file(path, format!("the file is too large; the limit is {MAX_FILE_BYTES} bytes")));
        }
        let mut head = Vec::new();
        let mut file = File::open(path).map_err(Error::io("read", path))?;
        (&file).take(HEAD_BYTES).read_to_end(&mut head).and_then(|_| file.rewind()).map_err(Error::io("read", path))?;

        let file = BufReader::new(file);
        let (format, decoded) = match head[..] {
            [0x76, 0x2f, 0x31, 0x01, ..] => ("EXR", exr::read(file)),
            [0x89, b'P', b'N', b'G', ..] => ("PNG", png::read(file)),
            [b'P', b'F' | b'f', ..] => ("PFM", pfm::read(&head, file, metadata.len())),
            [b'#', b'?', ..] => ("Radiance HDR", hdr::read(&head, file)),
            [] => return Err(Error::bad_file(path, "the file is empty")),
            _ if head.starts_with(b"version https://git-lfs") => {
                return Err(Error::bad_file(path, "a Git LFS pointer, not a picture; run git lfs pull"));
            }
            _ => return Err(Error::bad_file(path, "not an EXR, PFM, Radiance HDR or PNG picture")),
        };
        decoded.map_err(|reason| Error::bad_file(path, format!("cannot be read as {format}: {reason}")))
    }
}
