//! `scenes.json`, which docs/testing.md describes. Space is glTF's: right-handed, with y up, in metres.

use crate::format::config::is_plain_file_name;
use crate::{Error, Result, input};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::path::Path;

const MAX_BYTES: u64 = 1 << 20;

/// What a folder of test scenes holds. Its paths are relative to that folder, with `/` between their parts.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Manifest {
    /// The release that wrote it. It comes first, because a table's manifest is known by opening with `format_version`.
    pub generator: String,
    /// Within one version, keys are only ever added.
    pub format_version: u64,
    /// Pixels a side of every picture.
    pub size: u32,
    /// The scenes.
    pub scenes: Vec<Scene>,
}

/// One surface under one rectangle.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Scene {
    /// The stem of its files.
    pub name: String,
    /// What it shows, and what it is for.
    pub description: String,
    /// The binary glTF file.
    pub gltf: String,
    /// Ground truth, as a linear EXR.
    pub picture: String,
    /// An 8-bit grey PNG that is 255 where a picture is judged.
    pub mask: String,
    /// The camera.
    pub camera: Camera,
    /// The surface's material.
    pub material: Material,
    /// The light.
    pub light: Light,
    /// How far a right integration may be from ground truth.
    pub limits: TierLimits,
    /// The mistakes that change this scene.
    pub mistakes: Vec<Mistake>,
}

/// A perspective camera for a square picture.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Camera {
    /// The eye.
    pub position: [f64; 3],
    /// The point in the middle of the picture.
    pub target: [f64; 3],
    /// The unit vector to the picture's right.
    pub right: [f64; 3],
    /// The unit vector to its top.
    pub up: [f64; 3],
    /// The quaternion x, y, z, w that turns a camera which looks down -z.
    pub rotation: [f64; 4],
    /// The angle between the picture's top and its bottom.
    pub vertical_fov_degrees: f64,
    /// The distance of the near plane.
    pub near: f64,
    /// The distance of the far plane.
    pub far: f64,
}

/// glTF's factors, and then what they come to.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Material {
    /// Linear.
    pub base_color: [f64; 3],
    /// 0 or 1.
    pub metallic: f64,
    /// Perceptual roughness.
    pub roughness: f64,
    /// The factor of `KHR_materials_specular`.
    pub specular: f64,
    /// The strength of `KHR_materials_anisotropy`.
    pub anisotropy_strength: f64,
    /// Its rotation, in radians from the tangent towards the bitangent.
    pub anisotropy_rotation: f64,
    /// GGX alpha along the turned tangent and across it.
    pub alpha: [f64; 2],
    /// The reflectance at normal incidence.
    pub f0: [f64; 3],
    /// The reflectance at grazing incidence.
    pub f90: f64,
    /// Lambert's albedo.
    pub diffuse: [f64; 3],
}

/// A white rectangle that shines to one side, and that the camera does not see.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Light {
    /// Its middle.
    pub centre: [f64; 3],
    /// Half of its width. It shines towards `half_x` x `half_y`.
    pub half_x: [f64; 3],
    /// Half of its height.
    pub half_y: [f64; 3],
    /// The unit vector that it shines towards.
    pub normal: [f64; 3],
    /// Counter-clockwise as seen from the lit side, as the include takes them.
    pub corners: [[f64; 3]; 4],
    /// Its whole width.
    pub width: f64,
    /// Its whole height.
    pub height: f64,
    /// The quaternion x, y, z, w that turns a light which shines down -z, with its width along x.
    pub rotation: [f64; 4],
    /// What a perfect mirror would show of it.
    pub radiance: f64,
}

/// The limits for each way to shade.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct TierLimits {
    /// For the quick functions.
    pub quick: Limits,
    /// For the precise functions.
    pub precise: Limits,
    /// For the dual table.
    pub dual: Limits,
    /// For the compact table.
    pub compact: Limits,
}

/// The largest differences that pass, inside the mask.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Limits {
    /// The mean FLIP error.
    pub flip: f64,
    /// The difference in the sum of radiance, in percent.
    pub energy_percent: f64,
    /// The mean difference on a screen, in levels of 255.
    pub levels: f64,
}

/// What a scene looks like after one mistake.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Mistake {
    /// `isotropic`, `tangent`, `roughness`, `fresnel` or `leak`.
    pub cause: String,
    /// Which form of that cause.
    pub variant: String,
    /// A linear EXR.
    pub picture: String,
    /// A sentence that says what is wrong, and the likely mend.
    pub message: String,
}

impl Manifest {
    /// Its name in the folder.
    pub const FILE_NAME: &str = "scenes.json";
    /// The version that this release writes and reads.
    pub const FORMAT_VERSION: u64 = 1;

    /// Reads the manifest of `folder`. There is none if the file is missing or is other JSON, such as the manifest of a
    /// table called `scenes`.
    pub fn find(folder: &Path) -> Result<Option<Self>> {
        let path = folder.join(Self::FILE_NAME);
        if !path.exists() {
            return Ok(None);
        }
        Self::parse(&input::read_file(&path, MAX_BYTES)?).map_err(|reason| Error::bad_file(&path, reason))
    }

    fn parse(bytes: &[u8]) -> Result<Option<Self>, String> {
        let invalid = |error: &dyn std::fmt::Display| format!("not a valid list of scenes: {error}");
        let value: Value = serde_json::from_slice(bytes).map_err(|error| invalid(&error))?;
        let is_ours = value["generator"].as_str().is_some_and(|generator| generator.starts_with("ltcbake "));
        if !is_ours || value.get("scenes").is_none() {
            return Ok(None);
        }
        if let Some(newer) = value["format_version"].as_u64().filter(|&version| version > Self::FORMAT_VERSION) {
            let known = Self::FORMAT_VERSION;
            return Err(format!("format version {newer} is newer than this ltcbake reads ({known}); upgrade it"));
        }
        let manifest: Self = serde_path_to_error::deserialize(value).map_err(|error| invalid(&error))?;
        if let Some(path) = manifest.files().find(|path| !path.split('/').all(is_plain_file_name)) {
            return Err(format!("{path:?} is not a path inside the folder"));
        }
        Ok(Some(manifest))
    }

    /// Every file that it names.
    pub fn files(&self) -> impl Iterator<Item = &str> {
        self.scenes.iter().flat_map(|scene| {
            let mistakes = scene.mistakes.iter().map(|mistake| &mistake.picture);
            [&scene.gltf, &scene.picture, &scene.mask].into_iter().chain(mistakes).map(String::as_str)
        })
    }
}
