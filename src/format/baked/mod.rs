//! Reads a baked folder back. `verify`, `inspect` and `render` see a table only through this.

mod ktx;
mod manifest;

pub use ktx::Ktx;
pub use manifest::Manifest;

use crate::format::emit::File;
use crate::format::hash::{MAX_OUTPUT_BYTES, read_as_written, sha256};
use crate::format::table::Texels;
use crate::{Error, Result, input};
use std::path::{Path, PathBuf};

const MAX_INCLUDE_BYTES: u64 = 1 << 20;

/// A baked folder whose files all match its manifest.
#[derive(Clone, Debug)]
pub struct Baked {
    /// Its manifest.
    pub manifest: Manifest,
    /// Its textures, in the order that `ltcLookup` takes them.
    pub textures: Vec<Texels>,
    /// Its GLSL include.
    pub include: String,
    /// Where that came from.
    pub include_path: PathBuf,
}

impl Baked {
    /// Opens a folder, or the table of one manifest in it.
    pub fn open(path: &Path) -> Result<Self> {
        Self::read(path, drop)
    }

    /// As [`Self::open`], handing each file to `keep`, the manifest first. Each is read once, so the bytes that are
    /// parsed, hashed and kept are the same even if a bake replaces the file meanwhile.
    pub(crate) fn read(path: &Path, mut keep: impl FnMut(File)) -> Result<Self> {
        let (manifest_path, bytes) = Manifest::locate(path)?;
        let manifest = Manifest::parse(&bytes).map_err(|reason| Error::bad_file(&manifest_path, reason))?;
        keep(File { name: format!("{}.json", manifest.name), bytes: input::with_lf_line_ends(bytes) });
        let beside = |name: &str| manifest_path.with_file_name(name);

        let shapes = manifest.table.shapes(manifest.output.layered);
        if shapes.len() != manifest.textures.len() {
            let reason = format!("found {} textures, expected {}", manifest.textures.len(), shapes.len());
            return Err(Error::bad_file(&manifest_path, reason));
        }
        let mut check = |name: &String, bytes: Vec<u8>| {
            if sha256(&bytes) != manifest.sha256[name] {
                let reason =
                    "does not match the manifest's hash: it is damaged, edited or from another bake; bake again";
                return Err(Error::bad_file(&beside(name), reason));
            }
            keep(File { name: name.clone(), bytes });
            Ok(())
        };

        let mut textures = Vec::new();
        for (name, shape) in manifest.textures.iter().zip(shapes) {
            let bytes = read_as_written(&beside(name), ktx::MAX_FILE_BYTES)?;
            // A texture is parsed before it is hashed, because the parser can say what is wrong with it.
            let texels = Ktx::parse(&bytes).map_err(|reason| Error::bad_file(&beside(name), reason))?.texels;
            check(name, bytes)?;
            let (found, expected) = ((texels.shape(), texels.precision()), (shape, manifest.output.precision));
            if found != expected {
                let reason = format!("found {} in {}, expected {} in {}", found.0, found.1, expected.0, expected.1);
                return Err(Error::bad_file(&beside(name), reason));
            }
            textures.push(texels);
        }

        let include_name = &manifest.includes["glsl"];
        let include_path = beside(include_name);
        let bytes = read_as_written(&include_path, MAX_INCLUDE_BYTES)?;
        let include = str::from_utf8(&bytes).ok().filter(|text| !text.contains('\0')).map(str::to_owned);
        check(include_name, bytes)?;
        let include = include.ok_or_else(|| Error::bad_file(&include_path, "not UTF-8 text"))?;

        for name in manifest.sha256.keys().filter(|&name| name != include_name && !manifest.textures.contains(name)) {
            check(name, read_as_written(&beside(name), MAX_OUTPUT_BYTES)?)?;
        }
        Ok(Self { manifest, textures, include, include_path })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Bake, Config, Container};

    #[test]
    fn no_file_is_needed_again_once_it_is_handed_over() {
        let config = Config::builder().theta_nodes(2).phi_nodes(2).alpha_nodes(2).ratio_nodes(2).steps(1);
        let folder = tempfile::tempdir().unwrap();
        let outcome = Bake::new(config.containers([Container::Dds]).build().unwrap(), folder.path()).run().unwrap();
        let mut kept = 0;
        let take_away = |file: File| {
            let path = folder.path().join(file.name);
            assert!(std::fs::read(&path).unwrap() == file.bytes);
            std::fs::remove_file(path).unwrap();
            kept += 1;
        };
        Baked::read(folder.path(), take_away).unwrap();
        assert_eq!(kept, outcome.outputs.len());
    }
}
