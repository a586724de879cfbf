//! Locks that make bakes into one folder write one after the other.

use crate::{Error, Result};
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::Path;
use std::time::Duration;

/// The rate at which a bake reports progress, so a wait is cancelled as quickly as a fit.
const RETRY_INTERVAL: Duration = Duration::from_millis(100);

/// The folder's lock. No table's ledger has this name, since a table's name is never empty.
const FOLDER_LOCK: &str = ".ltcbake";

/// Why a lock is not held.
pub enum Obstacle {
    /// Another bake has it. This is reported again at each try.
    Busy,
    /// The file system has no locks, so the bake goes on without.
    Unsupported(io::Error),
}

/// Told of each obstacle. An error gives up the attempt.
pub type OnObstacle<'a> = &'a mut dyn FnMut(Obstacle) -> Result<()>;

/// The right to change a folder, until the file is dropped, and whether it is held. On a file system without locks it
/// is not.
pub(super) fn take(folder: &Path, on_obstacle: OnObstacle) -> Result<(File, bool)> {
    let path = folder.join(FOLDER_LOCK);
    let file = match open(&path) {
        // It may be another user's, or checked out read-only. Nothing is ever written to it.
        Err(error @ Error::Io { .. }) => File::open(&path).map_err(|_: io::Error| error)?,
        opened => opened?,
    };
    wait_for(&file, on_obstacle).map(|is_held| (file, is_held))
}

/// Opens or creates a lock file, but never through a link.
pub(super) fn open(path: &Path) -> Result<File> {
    if fs::symlink_metadata(path).is_ok_and(|found| !found.is_file()) {
        return Err(Error::bad_file(path, "expected ltcbake's lock file, found a folder or a link; move it away"));
    }
    File::options().read(true).write(true).create(true).truncate(false).open(path).map_err(Error::io("write", path))
}

/// Locks `file`, and returns whether the file system could. It polls, because a blocking call could not be cancelled.
pub(super) fn wait_for(file: &File, on_obstacle: OnObstacle) -> Result<bool> {
    // The first failure is not reported: parallel builds often meet for a moment.
    let mut has_waited = false;
    loop {
        match file.try_lock() {
            Ok(()) => return Ok(true),
            Err(TryLockError::WouldBlock) if has_waited => on_obstacle(Obstacle::Busy)?,
            Err(TryLockError::WouldBlock) => has_waited = true,
            Err(TryLockError::Error(cause)) if cause.kind() == io::ErrorKind::Interrupted => {}
            // Systems have no common code for it: ENOLCK, ENOSYS, EOPNOTSUPP and ERROR_INVALID_FUNCTION all mean this.
            Err(TryLockError::Error(cause)) => return on_obstacle(Obstacle::Unsupported(cause)).map(|()| false),
        }
        std::thread::sleep(RETRY_INTERVAL);
    }
}
