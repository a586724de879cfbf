//! SHA-256, in hexadecimal.

use crate::{Result, input};
use sha2::{Digest, Sha256};
use std::path::Path;

/// No output is larger: the C header of the largest table in floats is about 300 MiB.
pub const MAX_OUTPUT_BYTES: u64 = 512 << 20;

/// The outputs that are text. No release writes a carriage return in one.
const TEXT_EXTENSIONS: [&str; 5] = ["json", "glsl", "hlsl", "wgsl", "h"];

/// The hash of `bytes`.
pub fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// An output file's bytes as they were written, even if a checkout has since given it CRLF line ends.
pub fn read_as_written(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let bytes = input::read_file(path, limit)?;
    let is_text = TEXT_EXTENSIONS.iter().any(|extension| input::has_extension(path, extension));
    Ok(if is_text { input::with_lf_line_ends(bytes) } else { bytes })
}

/// The hash that an output file had when it was written.
pub fn sha256_of_file(path: &Path) -> Result<String> {
    Ok(sha256(&read_as_written(path, MAX_OUTPUT_BYTES)?))
}
