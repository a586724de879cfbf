//! The crate's error type and the exit code of each kind.

use std::io;
use std::path::{Path, PathBuf};

/// The result of any fallible call in this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a command failed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The config is not valid.
    #[error(transparent)]
    Config(#[from] ConfigError),
    /// An argument is not valid.
    #[error("{0}")]
    Usage(String),
    /// A file could not be read or written.
    #[error("cannot {action} {}: {source}", path.display())]
    #[non_exhaustive]
    Io {
        /// What was attempted, as a verb.
        action: &'static str,
        /// The file or folder.
        path: PathBuf,
        /// The operating system's error.
        source: io::Error,
    },
    /// A file is damaged, foreign, too large or from a newer release.
    #[error("{}: {reason}", path.display())]
    #[non_exhaustive]
    BadFile {
        /// The file or folder.
        path: PathBuf,
        /// What was found, against what was expected.
        reason: String,
    },
    /// There is no usable Vulkan device, or it failed.
    #[error("{0}")]
    Device(String),
    /// A table failed a quality gate.
    #[error("{0}")]
    Quality(String),
    /// The bake was cancelled before it wrote anything.
    #[error("interrupted; the earlier outputs are unchanged")]
    Interrupted,
}

impl Error {
    /// The status that the `ltcbake` binary exits with on this error.
    pub fn exit_code(&self) -> u8 {
        match self {
            Self::Config(_) | Self::Usage(_) => 2,
            Self::Io { .. } | Self::BadFile { .. } => 3,
            Self::Device(_) => 4,
            Self::Quality(_) => 5,
            Self::Interrupted => 130,
        }
    }

    /// For `map_err`: adds the action and the path to an I/O error.
    pub(crate) fn io(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |source| Self::Io { action, path: path.to_owned(), source }
    }

    pub(crate) fn bad_file(path: &Path, reason: impl Into<String>) -> Self {
        Self::BadFile { path: path.to_owned(), reason: reason.into() }
    }
}

/// A mistake in a config, and where it is.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[error(
    "{file}{}: {}{message}",
    line.map(|line| format!(":{line}")).unwrap_or_default(),
    key.as_ref().map(|key| format!("{key}: ")).unwrap_or_default()
)]
pub struct ConfigError {
    /// The config's path, or `config` for one given as text.
    pub file: String,
    /// The line, counted from 1.
    pub line: Option<usize>,
    /// The dotted key, such as `fit.steps`.
    pub key: Option<String>,
    /// What is wrong and what is allowed.
    pub message: String,
}
