//! The scenes of the set `basic`.
//!
//! Their materials leave little to what engines do differently. Rough metal is dark, so restoring the energy of
//! multiple scattering adds little. Where Fresnel is tested the plastic is black, so there is no diffuse term to dim.
//! No roughness is low enough to be clamped. Radiance stays under 1, so an 8-bit screenshot holds all of it. No
//! picture is symmetric, so a flipped one shows.

use super::casters::Casters;
use super::design::{Design, Surface};
use super::limits::{limits, when_curved};
use crate::check::scenes::manifest::{Camera, Light, Material};

const BRONZE: [f64; 3] = [0.18, 0.12, 0.07];
const ORIGIN: [f64; 3] = [0.0; 3];

/// Every scene, with its limits for pictures of `size` pixels a side.
pub fn catalogue(size: u32) -> Vec<Design> {
    let at_ball = Camera::new([0.0, 0.0, 5.0], ORIGIN, 23.0);
    let from_above = Camera::new([0.0, 4.0, 3.0], ORIGIN, 45.0);
    vec![
        Design {
            name: "brushed_ball",
            description: "A metal ball, brushed along its latitudes. The tangent frame differs at every pixel.",
            surface: Surface::Ball,
            casters: Casters::default(),
            material: Material::metal(BRONZE, 0.4).brushed(0.6, 0.0),
            camera: at_ball,
            light: Light::new([1.8, 1.5, 3.0], ORIGIN, [2.4, 1.4], 18.0),
            judges_behind_light: false,
            limits: limits("brushed_ball", when_curved([0.05, 4.0, 1.9], size)),
        },
        Design {
            name: "rotated_tangent",
            description: "A brushed metal floor whose material turns the tangent by 30 degrees.",
            surface: Surface::Floor,
            casters: Casters::default(),
            material: Material::metal(BRONZE, 0.25).brushed(0.5, 30.0),
            camera: from_above,
            light: Light::new([0.7, 3.0, -3.0], ORIGIN, [1.2, 0.8], 20.0),
            judges_behind_light: false,
            limits: limits("rotated_tangent", [0.025, 3.0, 0.8]),
        },
        Design {
            name: "mirrored_uvs",
            description: "A brushed metal floor whose left half has mirrored UVs, so its brushing turns the other way.",
            surface: Surface::MirroredFloor,
            casters: Casters::default(),
            material: Material::metal(BRONZE, 0.28).brushed(0.5, 35.0),
            camera: from_above,
            light: Light::new([-0.6, 3.0, -3.0], ORIGIN, [1.6, 0.7], 20.0),
            judges_behind_light: false,
            limits: limits("mirrored_uvs", [0.025, 3.0, 0.8]),
        },
        Design {
            name: "plastic_floor",
            description: "A black plastic floor at a grazing view, where most of the highlight is Fresnel's.",
            surface: Surface::Floor,
            casters: Casters::default(),
            material: Material::plastic([0.0; 3], 0.4, 1.0),
            camera: Camera::new([0.0, 1.2, 5.0], [0.0, 0.0, 1.5], 36.0),
            light: Light::new([0.9, 1.0, -5.0], [0.0, 1.0, 5.0], [2.4, 1.2], 4.0),
            judges_behind_light: false,
            limits: limits("plastic_floor", [0.025, 3.0, 0.8]),
        },
        Design {
            name: "standing_light",
            description: "A light that stands on a metal floor, so that its lower edge lies on every point's horizon.",
            surface: Surface::Floor,
            casters: Casters::default(),
            material: Material::metal(BRONZE, 0.4),
            camera: Camera::new([0.0, 2.5, 4.0], [0.0, 0.0, 0.3], 42.0),
            light: Light::new([-0.5, 0.75, -1.2], [0.8, 0.75, 3.0], [1.8, 1.5], 4.5),
            judges_behind_light: false,
            limits: limits("standing_light", [0.025, 3.0, 0.8]),
        },
        Design {
            name: "one_sided",
            description: "A light that is sunk into a metal floor, seen from its side. The floor behind it is black.",
            surface: Surface::Floor,
            casters: Casters::default(),
            material: Material::metal(BRONZE, 0.5),
            camera: Camera::new([0.0, 3.0, 4.0], ORIGIN, 42.0),
            light: Light::new([-0.2, 0.6, -0.8], [4.0, 0.6, -0.2], [2.4, 2.0], 7.0),
            judges_behind_light: true,
            limits: limits("one_sided", [0.02, 3.5, 0.7]),
        },
        Design {
            name: "light_behind",
            description: "A plastic ball with a light behind it and to one side. Where the light has set, it is black.",
            surface: Surface::Ball,
            casters: Casters::default(),
            material: Material::plastic([0.7, 0.6, 0.5], 0.8, 1.0),
            camera: at_ball,
            light: Light::new([-2.6, 1.6, -0.5], ORIGIN, [2.2, 1.6], 10.0),
            judges_behind_light: false,
            limits: limits("light_behind", [0.03, 9.0, 1.2]),
        },
        Design {
            name: "mirror",
            description: "A polished floor that shows the light's size, its place and its radiance.",
            surface: Surface::Floor,
            casters: Casters::default(),
            material: Material::metal([0.9; 3], 0.12),
            camera: from_above,
            light: Light::new([1.0, 2.4, -2.8], [-1.5, 0.0, 0.0], [3.0, 1.8], 1.0),
            judges_behind_light: false,
            limits: limits("mirror", [0.02, 2.0, 0.7]),
        },
        Design {
            name: "diffuse_wall",
            description: "A matte wall with no highlight, which shows the diffuse term alone.",
            surface: Surface::Wall,
            casters: Casters::default(),
            material: Material::plastic([0.8, 0.75, 0.7], 1.0, 0.0),
            camera: Camera::new([0.0, 0.0, 5.0], ORIGIN, 40.0),
            light: Light::new([2.2, 1.4, 2.0], [0.0, 0.3, 0.0], [1.4, 1.0], 15.0),
            judges_behind_light: false,
            limits: limits("diffuse_wall", [0.05, 4.5, 2.0]),
        },
    ]
}
