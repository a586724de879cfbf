//! The crate's error type and the exit code of each kind.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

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

/// The problem behind each device error so far, by its whole message.
///
/// Programs build `Error::Device(String)` and bind its `String`, so the variant has no room for the problem. Unlike
/// the string's address, its contents survive a clone and a move to another thread. `Failed` is what a missing entry
/// means, which leaves only the few ways in which one machine's devices can be refused.
static DEVICE_PROBLEMS: Mutex<BTreeMap<String, DeviceProblem>> = Mutex::new(BTreeMap::new());

impl Error {
    /// What went wrong with the device, if this is an [`Error::Device`]. One with a message of the caller's own is
    /// [`DeviceProblem::Failed`].
    pub fn device_problem(&self) -> Option<DeviceProblem> {
        let Self::Device(message) = self else { return None };
        let problems = DEVICE_PROBLEMS.lock().unwrap_or_else(PoisonError::into_inner);
        Some(problems.get(message).copied().unwrap_or(DeviceProblem::Failed))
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

    /// The one place that makes an [`Error::Device`].
    pub(crate) fn device(problem: DeviceProblem, message: String) -> Self {
        if problem != DeviceProblem::Failed {
            DEVICE_PROBLEMS.lock().unwrap_or_else(PoisonError::into_inner).insert(message.clone(), problem);
        }
        Self::Device(message)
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
        let worded = [
            (DeviceProblem::NoDriver, "nothing is installed"),
            (DeviceProblem::NoUsableDevice, "no usable Vulkan device: each was refused"),
            (DeviceProblem::Failed, "no usable Vulkan device is left after a reset"),
        ];
        let errors = worded.map(|(problem, message)| Error::device(problem, message.into()));
        for (error, (problem, message)) in errors.iter().zip(worded) {
            assert_eq!((error.device_problem(), error.to_string()), (Some(problem), message.to_owned()));
        }
    }
}
