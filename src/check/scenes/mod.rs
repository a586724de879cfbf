//! Test scenes that any engine can load, each with its ground truth.

pub mod manifest;
#[cfg(feature = "render")]
pub mod writer;
