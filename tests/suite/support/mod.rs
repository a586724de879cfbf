//! What the tests share.

pub mod device;
pub mod golden;
pub mod sandbox;
pub mod tables;

use std::path::{Path, PathBuf};
use std::process::Command;

/// A path in the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A path under cargo's folder for what tests leave behind.
pub fn scratch(path: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(path)
}

/// Runs a tool that must succeed, and returns its standard output.
pub fn output_of(command: &mut Command) -> Vec<u8> {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}; run scripts/setup --tests"));
    let [out, err] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(output.status.success(), "{command:?}\n{out}\n{err}");
    output.stdout
}

/// The same, as text.
pub fn text_of(command: &mut Command) -> String {
    String::from_utf8(output_of(command)).unwrap()
}

/// A Python that has `module`, about to run `script`. The one on PATH may not see the system's packages.
pub fn python(module: &str, script: &str) -> Command {
    let has_module = |python: &&str| {
        Command::new(python).args(["-c", &format!("import {module}")]).output().is_ok_and(|it| it.status.success())
    };
    let python = ["python3", "/usr/bin/python3", "python"].into_iter().find(has_module);
    let mut command =
        Command::new(python.unwrap_or_else(|| panic!("no Python has {module}; run scripts/setup --tests")));
    command.args(["-c", &format!("import sys, {module}\n{script}")]);
    command
}
