//! The binary, in a folder of its own.

use serde_json::Value;
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::SystemTime;

pub const BINARY: &str = env!("CARGO_BIN_EXE_ltcbake");

/// A config that bakes in a moment. Dotted keys and further sections can follow it.
pub const TINY: &str = "table.resolution = { theta = 3, phi = 3, alpha = 3, ratio = 3 }\nfit.steps = 4\n";

/// Under these, any attempt to open a device exits with 4.
pub const NO_DRIVER: [(&str, &str); 2] = [("VK_ICD_FILENAMES", "none.json"), ("VK_DRIVER_FILES", "none.json")];

pub struct Sandbox(tempfile::TempDir);

#[derive(Debug)]
pub struct Run {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self { code: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }
}

impl Run {
    #[track_caller]
    pub fn ok(self) -> Self {
        self.exits(0, &[])
    }

    /// Asserts the exit code, and that standard error has each of `phrases`.
    #[track_caller]
    pub fn exits(self, code: i32, phrases: &[&str]) -> Self {
        let said = phrases.iter().all(|phrase| self.stderr.contains(phrase));
        assert!(self.code == Some(code) && said, "expected {code} and {phrases:?}, got {self:#?}");
        self
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}

impl Sandbox {
    /// With `config` as `ltc.toml`.
    pub fn new(config: &str) -> Self {
        let sandbox = Self(tempfile::tempdir().unwrap());
        sandbox.write("ltc.toml", config);
        sandbox
    }

    /// With `config` baked into `out`.
    pub fn baked(config: &str) -> Self {
        let sandbox = Self::new(config);
        sandbox.bake().ok();
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// A program that runs in the sandbox.
    pub fn tool(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command.current_dir(self.0.path()).env("LTCBAKE_VALIDATION", "1").env_remove("MAKELEVEL");
        command
    }

    pub fn run_with(&self, variables: &[(&str, &str)], arguments: &[&str]) -> Run {
        self.tool(BINARY).envs(variables.iter().copied()).args(arguments).output().unwrap().into()
    }

    /// Runs the binary with arguments that spaces separate.
    pub fn run(&self, arguments: &str) -> Run {
        self.run_with(&[], &arguments.split(' ').collect::<Vec<_>>())
    }

    pub fn bake_with(&self, variables: &[(&str, &str)]) -> Run {
        self.run_with(variables, &["build", "ltc.toml", "--out", "out"])
    }

    pub fn bake(&self) -> Run {
        self.bake_with(&[])
    }

    fn describe<T>(&self, of: impl Fn(&Path) -> T) -> BTreeMap<String, T> {
        let entries = fs::read_dir(self.path("out")).unwrap().map(Result::unwrap);
        let named = entries.map(|entry| (entry.file_name().into_string().unwrap(), entry.path()));
        named.filter(|(name, _)| !name.ends_with(".ltcbake")).map(|(name, path)| (name, of(&path))).collect()
    }

    /// The hash of everything in `out` but the lock and the ledgers, by name.
    pub fn contents(&self) -> BTreeMap<String, String> {
        self.describe(|path| fs::read(path).map_or("a folder".into(), |bytes| sha256(&bytes)))
    }

    pub fn modified(&self) -> BTreeMap<String, SystemTime> {
        self.describe(|path| path.metadata().unwrap().modified().unwrap())
    }

    /// Does to a folder what Git's `core.autocrlf` does, and counts the files that changed.
    pub fn convert_to_crlf(&self, folder: &str) -> usize {
        let paths = fs::read_dir(self.path(folder)).unwrap().map(|entry| entry.unwrap().path());
        let files = paths.filter_map(|path| Some((fs::read_to_string(&path).ok()?, path)));
        let texts = files.filter(|(text, _)| text.contains('\n') && !text.contains('\0'));
        texts.map(|(text, path)| fs::write(path, text.replace('\n', "\r\n")).unwrap()).fold(0, |count, ()| count + 1)
    }

    /// Changes `out/ltc_aniso.json`.
    pub fn edit_manifest(&self, edit: impl FnOnce(&mut Value)) {
        let mut manifest: Value = serde_json::from_slice(&self.read("out/ltc_aniso.json")).unwrap();
        edit(&mut manifest);
        self.write("out/ltc_aniso.json", format!("{manifest:#}"));
    }

    /// Replaces an output and its hash, as if the bake had written it.
    pub fn forge(&self, name: &str, bytes: &[u8]) {
        self.write(&format!("out/{name}"), bytes);
        self.edit_manifest(|manifest| manifest["sha256"][name] = sha256(bytes).into());
    }
}

fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}
