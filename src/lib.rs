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
//! Without a folder, and with a config that is built in code:
//!
//! ```
//! use ltcbake::{Config, Language, MemoryBake};
//!
//! let config = Config::builder().theta_nodes(4).phi_nodes(4).languages([Language::Wgsl]).build()?;
//! let table = MemoryBake::new(config).run()?;
//! assert_eq!(table.textures()[0].shape().sides(), [32, 4, 24]);
//! assert!(table.include(Language::Wgsl).is_some_and(|text| text.contains("fn ltcLookup")));
//! # Ok::<(), ltcbake::Error>(())
//! ```
//!
//! | Feature | Adds |
//! |---|---|
//! | `verify` | `Verify`, which measures a table's error |
//! | `render` | What `ltcbake render` draws with |
//! | `compare` | The module `compare`, for golden-image tests |
//! | `cli` | The `ltcbake` binary, and all of the above |
//!
//! All four are on by default. A build script needs none of them.
//!
//! What these pages document keeps working in every later release.

// Which of the inner modules' items are used depends on the features, so only the full build can tell what is dead.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod bake;
mod check;
#[cfg(feature = "cli")]
mod cli;
mod error;
mod fault;
mod format;
mod gpu;
mod input;
mod truth;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod internals;

pub use bake::memory::{BakedTable, MemoryBake};
pub use bake::{Bake, Outcome, bake_in_build_script};
#[cfg(feature = "compare")]
pub use check::compare;
#[cfg(feature = "verify")]
pub use check::verify::{BrdfReport, ClassScore, Report, Score, ShapeScore, Verify};
pub use error::{ConfigError, DeviceProblem, Error, Result};
pub use format::config::{Config, ConfigBuilder};
pub use format::emit::File;
pub use format::keys::{Container, Language, Model, Optimizer, Precision, Start, Supercompression};
pub use format::layout::Layout;
pub use format::table::{Shape, Texels};
