//! What a config says and what a baked folder holds: reading, checking and writing both. Nothing here needs a device.

pub mod baked;
pub mod brdf;
pub mod capabilities;
pub mod config;
pub mod emit;
pub mod functions;
pub mod hash;
pub mod keys;
pub mod layout;
pub mod output;
pub mod runtime;
pub mod table;
