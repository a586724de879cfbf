//! Golden-image tests: what `ltcbake compare` does, for `cargo test`. It needs the feature `compare`, and no device.
//!
//! Two pictures, or two folders of them:
//!
//! ```no_run
//! use ltcbake::compare::{Comparison, Tier};
//!
//! let report = Comparison::new("scenes", "shots").tier(Tier::Dual).out("target/differences").run()?;
//! assert!(report.passed(), "{report}");
//! # Ok::<(), ltcbake::Error>(())
//! ```
//!
//! Pixels in memory:
//!
//! ```
//! use ltcbake::compare::{Cause, Image, Limits, Verdict};
//!
//! let expected = Image::from_linear(2, 2, &[0.1, 0.2, 0.4, 0.8])?;
//! let actual = Image::from_linear(2, 2, &[0.4, 0.8, 0.1, 0.2])?;
//! let verdict = Verdict::new("ramp", &expected, &actual, Limits::DEFAULT);
//! assert_eq!(verdict.causes, [Cause::UpsideDown]);
//! # Ok::<(), ltcbake::Error>(())
//! ```

mod cause;
mod comparison;
mod diagnose;
mod fit;
mod flip;
mod folder;
mod image;
mod limits;
mod measure;
mod page;
mod read;
mod scene;
mod update;
mod verdict;
mod view;

pub use cause::Cause;
pub use comparison::{Comparison, Report};
pub use image::Image;
pub use limits::{Limits, Tier};
pub use measure::Differences;
pub use verdict::Verdict;
