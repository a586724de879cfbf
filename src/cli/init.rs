//! `ltcbake init`.

use super::console::{note, print};
use crate::format::config::Preset;
use crate::{Error, Result};
use std::fs::{self, File};
use std::io::Write;
use std::path::Path;

fn create(path: &Path, text: &str) -> Result<()> {
    File::create_new(path).and_then(|mut file| file.write_all(text.as_bytes())).map_err(Error::io("create", path))
}

pub(super) fn run(path: &Path, preset: Preset) -> Result<()> {
    if path == Path::new("-") {
        if let Some((name, _)) = preset.source {
            note(&format!("this config reads {name}; give init a path to have that written too"));
        }
        return print(preset.text);
    }
    create(path, preset.text)?;
    if let Some((name, text)) = preset.source {
        let source = path.with_file_name(name);
        // Both files or neither. The config is this run's own, so removing it loses nothing.
        create(&source, text).inspect_err(|_| drop(fs::remove_file(path)))?;
        note(&format!("wrote {}; put your BRDF in it", source.display()));
    }
    note(&format!("wrote {0}; bake it with: ltcbake build {0}", path.display()));
    Ok(())
}
