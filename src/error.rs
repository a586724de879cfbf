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
    /// Programs build `Error::Device(String)` and bind its `String`, so the variant has no room for the problem, and
    /// the message must carry it through a clone or a move. It does so in these first words, which only
    /// [`Error::device`] writes.
    const OPENINGS: [(Self, &str); 2] =
        [(Self::NoDriver, "no usable Vulkan device: "), (Self::NoUsableDevice, "no usable Vulkan device ")];
}

impl Error {
    /// What went wrong with the device, if this is an [`Error::Device`]. One with a message of the caller's own is
    /// [`DeviceProblem::Failed`].
    pub fn device_problem(&self) -> Option<DeviceProblem> {
        let Self::Device(message) = self else { return None };
        let known = DeviceProblem::OPENINGS.into_iter().find(|(_, opening)| message.starts_with(opening));
        Some(known.map_or(DeviceProblem::Failed, |(problem, _)| problem))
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

    /// The one place that makes an [`Error::Device`]. `rest` follows the problem's opening, if it has one.
    pub(crate) fn device(problem: DeviceProblem, rest: String) -> Self {
        let opening = DeviceProblem::OPENINGS.into_iter().find(|(known, _)| *known == problem);
        Self::Device(opening.map_or("", |(_, opening)| opening).to_owned() + &rest)
    }

    pub(crate) fn device_failed(message: impl Into<String>) -> Self {
        Self::device(DeviceProblem::Failed, message.into())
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wording_does_not_decide_the_device_problem() {
        for problem in [DeviceProblem::NoDriver, DeviceProblem::NoUsableDevice, DeviceProblem::Failed] {
            assert_eq!(Error::device(problem, ": no driver is left".into()).device_problem(), Some(problem));
        }
    }
}
