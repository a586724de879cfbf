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
    /// There is no usable Vulkan device, or it failed. [`Error::device_problem`] says which.
    #[error("{0}")]
    Device(String),
    /// A table failed a quality gate.
    #[error("{0}")]
    Quality(String),
    /// The bake was cancelled before it wrote anything.
    #[error("interrupted; the earlier outputs are unchanged")]
    Interrupted,
}

/// The kinds of [`Error::Device`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DeviceProblem {
    /// The machine has no Vulkan loader, no driver, or a driver with no device. Installing one helps.
    NoDriver,
    /// There are devices, but none that was allowed can be used.
    NoUsableDevice,
    /// A device was opened, and then failed or ran out of memory.
    Failed,
}

impl DeviceProblem {
    /// How the message of such an error starts. `Error::Device` holds only a message, and callers match on that.
    pub(crate) fn opening(self) -> &'static str {
        match self {
            Self::NoDriver => "no usable Vulkan device: ",
            Self::NoUsableDevice => "no usable Vulkan device ",
            Self::Failed => "",
        }
    }
}

impl Error {
    /// What went wrong with the device, if this is an [`Error::Device`].
    pub fn device_problem(&self) -> Option<DeviceProblem> {
        let Self::Device(message) = self else { return None };
        let kinds = [DeviceProblem::NoDriver, DeviceProblem::NoUsableDevice, DeviceProblem::Failed];
        kinds.into_iter().find(|kind| message.starts_with(kind.opening()))
    }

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
