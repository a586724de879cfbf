//! Reads a manifest.

use crate::format::brdf::Verdict;
use crate::format::config::{
    AXIS_NODES, MAX_ENTRIES, Precision, Resolution, ShaderSettings, TableSettings, is_plain_file_name,
};
use crate::format::emit::{FORMAT_VERSION, is_marked_as_ours};
use crate::{Error, Result, input};
use serde::Deserialize;
use serde_json::{Map, Value, json};
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

const MAX_MANIFEST_BYTES: u64 = 1 << 20;

/// The parts of a manifest that this crate acts on; docs/formats.md describes each.
#[derive(Clone, Debug, Deserialize)]
#[allow(missing_docs)]
pub struct Manifest {
    pub format_version: u64,
    pub generator: String,
    pub name: String,
    pub textures: Vec<String>,
    pub includes: BTreeMap<String, String>,
    /// Absent for GGX.
    pub brdf: Option<Map<String, Value>>,
    /// Only the evaluated layout has it.
    pub evaluation: Option<Verdict>,
    pub table: TableSettings,
    pub fit: BTreeMap<String, Value>,
    /// The first release wrote no such section, and had no tails.
    #[serde(default)]
    pub shader: ShaderSettings,
    pub output: Storage,
    pub sha256: BTreeMap<String, String>,
}

/// How the textures are stored.
#[derive(Clone, Copy, Debug, Deserialize)]
pub struct Storage {
    /// The channels' type.
    pub precision: Precision,
    /// Whether the isotropic tables are layers of one texture.
    pub layered: bool,
}

impl Manifest {
    /// Reads and checks a manifest file.
    pub fn read(path: &Path) -> Result<Self> {
        Self::parse(&input::read_file(path, MAX_MANIFEST_BYTES)?).map_err(|reason| Error::bad_file(path, reason))
    }

    /// Parses and checks a manifest.
    pub fn parse(bytes: &[u8]) -> Result<Self, String> {
        let mut value: Value =
            serde_json::from_slice(bytes).map_err(|error| format!("not a valid manifest: {error}"))?;
        match value["format_version"].as_u64() {
            Some(FORMAT_VERSION) => {}
            Some(newer) if newer > FORMAT_VERSION => {
                return Err(format!(
                    "format version {newer} is newer than this ltcbake reads ({FORMAT_VERSION}); upgrade it"
                ));
            }
            _ => return Err("not an ltcbake manifest: it has no valid format_version".into()),
        }
        if value["table"]["layout"] == json!(TableSettings::NONE.layout) {
            // Such a manifest leaves out what only a table has.
            value["table"] = json!(TableSettings::NONE);
            value["fit"] = json!({});
            value["output"] = json!({ "precision": Precision::Half, "layered": false });
        }
        let manifest: Self =
            serde_path_to_error::deserialize(value).map_err(|error| format!("not a valid manifest: {error}"))?;
        manifest.check().map(|()| manifest)
    }

    /// Every valid manifest in `folder` that is named after its table, and so is not someone's copy.
    pub(crate) fn all_in(folder: &Path) -> Result<Vec<(String, Self)>> {
        let read = |path: PathBuf| Some((path.file_name()?.to_str()?.to_owned(), Self::read(&path).ok()?));
        let manifests = json_files(folder)?.into_iter().filter_map(read);
        Ok(manifests.filter(|(file, manifest)| file.eq_ignore_ascii_case(&format!("{}.json", manifest.name))).collect())
    }

    /// The path and the bytes of the manifest that `path` is, or that is alone in the folder that it is.
    pub(super) fn locate(path: &Path) -> Result<(PathBuf, Vec<u8>)> {
        let read = |file: &Path| Ok((file.to_owned(), input::read_file(file, MAX_MANIFEST_BYTES)?));
        if !fs::metadata(path).map_err(Error::io("read", path))?.is_dir() {
            if input::has_extension(path, "ktx2") {
                return Err(Error::bad_file(path, "a texture alone is not enough; give its folder or its NAME.json"));
            }
            return read(path);
        }
        let candidates = json_files(path)?;
        // If a lone file is not ours, parsing it says what is wrong with it.
        if let [one] = candidates.as_slice() {
            return read(one);
        }
        let mut ours: Vec<_> =
            candidates.iter().flat_map(|file| read(file)).filter(|(_, bytes)| is_manifest(bytes)).collect();
        match ours.len() {
            1 => Ok(ours.remove(0)),
            0 => Err(Error::bad_file(path, "no ltcbake manifest (NAME.json) is in this folder")),
            _ => Err(Error::Usage(format!(
                "{} holds several tables; give one manifest instead: {:?}",
                path.display(),
                Vec::from_iter(ours.iter().map(|(file, _)| file))
            ))),
        }
    }

    fn check(&self) -> Result<(), String> {
        if let Some(name) = self.sha256.keys().chain([&self.name]).find(|name| !is_plain_file_name(name)) {
            return Err(format!("{name:?} is not a plain file name"));
        }
        if let Some(name) =
            self.textures.iter().chain(self.includes.values()).find(|name| !self.sha256.contains_key(*name))
        {
            return Err(format!("{name:?} has no entry under sha256"));
        }
        if !self.includes.contains_key("glsl") {
            return Err("it names no GLSL include".into());
        }
        let TableSettings { layout, resolution, alpha_max } = self.table;
        let Some(design) = layout.design() else { return Ok(()) };
        let Resolution { theta, phi, alpha, ratio } = resolution;
        let in_range = |nodes: u32| (AXIS_NODES.0..=AXIS_NODES.1).contains(&nodes);
        let others = if design.anisotropic { in_range(phi) && in_range(ratio) } else { (phi, ratio) == (1, 1) };
        let possible = in_range(theta) && in_range(alpha) && others && resolution.entries() <= MAX_ENTRIES;
        if !(possible && alpha_max > 0.0 && alpha_max <= 4.0) {
            return Err(format!("no {layout} table has {theta}x{phi}x{alpha}x{ratio} nodes and alpha_max {alpha_max}"));
        }
        Ok(())
    }
}

fn json_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder).map_err(Error::io("read", folder))?;
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| input::has_extension(path, "json"));
    paths.sort();
    Ok(paths)
}

/// Whether a file is a manifest of any release, perhaps a damaged one.
fn is_manifest(bytes: &[u8]) -> bool {
    is_marked_as_ours(bytes) || Manifest::parse(bytes).is_ok()
}
