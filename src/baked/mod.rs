//! Reads a baked folder back. `verify`, `inspect` and `render` see a table only through this.

mod ktx;
mod manifest;

pub use ktx::Ktx;
pub use manifest::Manifest;

use crate::hash::sha256_of_file;
use crate::table::Texels;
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
        let manifest_path = Manifest::locate(path)?;
        let manifest = Manifest::read(&manifest_path)?;
        let beside = |name: &str| manifest_path.with_file_name(name);

        let shapes = manifest.table.shapes(manifest.output.layered);
        if shapes.len() != manifest.textures.len() {
            let reason = format!("found {} textures, expected {}", manifest.textures.len(), shapes.len());
            return Err(Error::bad_file(&manifest_path, reason));
        }
        // The textures are parsed before they are hashed, because the parser can say what is wrong with one.
        let textures =
            manifest.textures.iter().map(|name| Ok(Ktx::read(&beside(name))?.texels)).collect::<Result<Vec<_>>>()?;
        for (name, expected) in &manifest.sha256 {
            if sha256_of_file(&beside(name))? != *expected {
                let reason =
                    "does not match the manifest's hash: it is damaged, edited or from another bake; bake again";
                return Err(Error::bad_file(&beside(name), reason));
            }
        }
        for ((name, texels), shape) in manifest.textures.iter().zip(&textures).zip(shapes) {
            let (found, expected) = ((texels.shape(), texels.precision()), (shape, manifest.output.precision));
            if found != expected {
                let reason = format!("found {} in {}, expected {} in {}", found.0, found.1, expected.0, expected.1);
                return Err(Error::bad_file(&beside(name), reason));
            }
        }

        let include_path = beside(&manifest.includes["glsl"]);
        let include = String::from_utf8(input::with_lf_line_ends(input::read_file(&include_path, MAX_INCLUDE_BYTES)?))
            .ok()
            .filter(|text| !text.contains('\0'));
        let include = include.ok_or_else(|| Error::bad_file(&include_path, "not UTF-8 text"))?;
        Ok(Self { manifest, textures, include, include_path })
    }
}
