//! What a scene is made of, and the plain numbers that follow from it.

use super::casters::Casters;
use crate::check::scenes::manifest::{Camera, Light, Material, TierLimits};
use glam::{DMat3, DQuat, DVec2, DVec3};

/// The lit object. Each is flat or convex, so it neither shadows nor lights itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Surface {
    /// The unit sphere, with tangents along its latitudes.
    Ball,
    /// A square in y = 0, with its tangent along x.
    Floor,
    /// The same, but its UVs are mirrored where x is negative.
    MirroredFloor,
    /// A square in z = 0.
    Wall,
}

/// Half the side of a floor or a wall.
pub const PLANE_HALF_SIDE: f64 = 8.0;

/// One scene.
#[derive(Clone, Copy, Debug)]
pub struct Design {
    /// The stem of its files.
    pub name: &'static str,
    /// What it shows, and what it is for.
    pub description: &'static str,
    /// The lit object.
    pub surface: Surface,
    /// What stands on it.
    pub casters: Casters,
    /// Their material.
    pub material: Material,
    /// The camera.
    pub camera: Camera,
    /// The light.
    pub light: Light,
    /// Whether what lies behind the light is judged. One scene says so, so an engine whose lights shine both ways
    /// fails only that one.
    pub judges_behind_light: bool,
    /// What passes.
    pub limits: TierLimits,
}

/// The alphas of `KHR_materials_anisotropy`, from the alpha across the brushing.
pub fn gltf_alphas(across: f64, strength: f64) -> [f64; 2] {
    [across + (1.0 - across) * strength * strength, across]
}

impl Material {
    /// The reflectance of a glTF non-metal, whose index is 1.5.
    const PLASTIC_F0: f64 = 0.04;

    /// A metal of glTF.
    pub fn metal(base_color: [f64; 3], roughness: f64) -> Self {
        Self {
            base_color,
            metallic: 1.0,
            roughness,
            specular: 1.0,
            anisotropy_strength: 0.0,
            anisotropy_rotation: 0.0,
            alpha: [roughness * roughness; 2],
            f0: base_color,
            f90: 1.0,
            diffuse: [0.0; 3],
        }
    }

    /// A non-metal of glTF.
    pub fn plastic(base_color: [f64; 3], roughness: f64, specular: f64) -> Self {
        let f0 = [Self::PLASTIC_F0 * specular; 3];
        Self { metallic: 0.0, specular, f0, f90: specular, diffuse: base_color, ..Self::metal(base_color, roughness) }
    }

    /// The same with anisotropy, turned by some degrees.
    pub fn brushed(self, strength: f64, degrees: f64) -> Self {
        let alpha = gltf_alphas(self.alpha[1], strength);
        Self { anisotropy_strength: strength, anisotropy_rotation: degrees.to_radians(), alpha, ..self }
    }
}

/// The right, the top and the quaternion of something upright that looks down its own -z, along `forward`.
fn upright(forward: DVec3) -> (DVec3, DVec3, DQuat) {
    let right = forward.cross(DVec3::Y).normalize();
    let up = right.cross(forward);
    (right, up, DQuat::from_mat3(&DMat3::from_cols(right, up, -forward)))
}

impl Camera {
    pub(super) fn new(position: [f64; 3], target: [f64; 3], vertical_fov_degrees: f64) -> Self {
        let (right, up, rotation) = upright((DVec3::from(target) - DVec3::from(position)).normalize());
        let (right, up, rotation) = (right.into(), up.into(), rotation.to_array());
        Self { position, target, right, up, rotation, vertical_fov_degrees, near: 0.1, far: 100.0 }
    }
}

impl Light {
    /// One with a level width, that faces `target`.
    pub(super) fn new(centre: [f64; 3], target: [f64; 3], [width, height]: [f64; 2], radiance: f64) -> Self {
        let middle = DVec3::from(centre);
        let normal = (DVec3::from(target) - middle).normalize();
        let (right, up, rotation) = upright(normal);
        let (half_x, half_y) = (right * (-width / 2.0), up * (height / 2.0));
        let signs = [DVec2::NEG_ONE, DVec2::new(1.0, -1.0), DVec2::ONE, DVec2::new(-1.0, 1.0)];
        Self {
            centre,
            half_x: half_x.into(),
            half_y: half_y.into(),
            normal: normal.into(),
            corners: signs.map(|sign| (middle + half_x * sign.x + half_y * sign.y).into()),
            width,
            height,
            rotation: rotation.to_array(),
            radiance,
        }
    }
}
