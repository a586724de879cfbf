//! Bakes Linearly Transformed Cosine tables, and the shader includes that use them, for area lights on anisotropic
//! GGX materials. The fit runs on any Vulkan device, software drivers included.
//!
//! In a Cargo build script:
//!
//! ```no_run
//! ltcbake::bake_in_build_script("ltc.toml")?;
//! # Ok::<(), ltcbake::Error>(())
//! ```
//!
//! Anywhere else:
//!
//! ```
//! use ltcbake::{Bake, Config};
//!
//! let config = Config::from_toml("name = 'brushed'\ntable.resolution = { theta = 4, phi = 4, alpha = 4, ratio = 4 }")?;
//! # let folder = tempfile::tempdir().unwrap();
//! let outcome = Bake::new(config, folder.path()).run()?;
//! assert!(outcome.outputs[1].ends_with("brushed.ktx2"));
//! # Ok::<(), ltcbake::Error>(())
//! ```
//!
//! What these pages document keeps working in every later release. The hidden modules serve the binary, the tests and
//! the benchmark, and are not part of the API.

mod bake;
mod error;
mod fault;
mod fit;
mod hash;
mod input;
mod keys;
mod layout;
mod memory;
mod output;
mod timing;

#[doc(hidden)]
pub mod baked;
#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod config;
#[doc(hidden)]
pub mod emit;
#[doc(hidden)]
pub mod gpu;
#[doc(hidden)]
pub mod render;
#[doc(hidden)]
pub mod shader;
#[doc(hidden)]
pub mod shading;
#[doc(hidden)]
pub mod table;
#[doc(hidden)]
pub mod verify;

pub use bake::{Bake, Outcome, bake_in_build_script};
pub use config::{Config, ConfigBuilder};
pub use emit::File;
pub use error::{ConfigError, DeviceProblem, Error, Result};
pub use keys::{Container, Language, Optimizer, Precision, Start, Supercompression};
pub use layout::Layout;
pub use memory::{BakedTable, MemoryBake};
pub use table::{Shape, Texels};
pub use verify::{ClassScore, Report, Score, ShapeScore, Verify};
