//! SHA-256, in hexadecimal.

use crate::{Result, input};
use sha2::{Digest, Sha256};
use std::path::Path;

/// No output is larger: the C header of the largest table in floats is under half of this.
pub const MAX_OUTPUT_BYTES: u64 = 512 << 20;

/// The hash of `bytes`.
pub fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// The hash of an output file.
pub fn sha256_of_file(path: &Path) -> Result<String> {
    Ok(sha256(&input::read_file(path, MAX_OUTPUT_BYTES)?))
}
