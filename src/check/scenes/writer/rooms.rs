//! The scenes of the set `shadows`. They keep to the rules of those in the catalogue.

use super::casters::Solid::{Ball, Block};
use super::casters::{Casters, Solid};
use super::design::{Design, Surface};
use super::limits::limits;
use crate::check::scenes::manifest::{Camera, Light, Material};

/// A ball and two stacked boxes on a table top, which is a closed slab.
const PRODUCT: &[Solid] = &[
    Block([0.0, 0.05, 0.0], [3.0, 0.1, 3.0]),
    Ball([-0.35, 0.35, -0.3], 0.25),
    Block([0.4, 0.25, -0.3], [0.45, 0.3, 0.4]),
    Block([0.45, 0.5, -0.35], [0.25, 0.2, 0.25]),
];

/// Two walls, a table on thin legs with a ball on it and a crate under it, and a chair.
const FURNITURE: &[Solid] = &[
    Block([0.0, 1.5, -2.6], [6.0, 3.0, 0.2]),
    Block([-2.9, 1.5, 0.0], [0.2, 3.0, 5.0]),
    Block([0.0, 0.78, 0.0], [1.6, 0.06, 1.0]),
    Block([-0.7, 0.375, -0.4], [0.06, 0.75, 0.06]),
    Block([0.7, 0.375, -0.4], [0.06, 0.75, 0.06]),
    Block([-0.7, 0.375, 0.4], [0.06, 0.75, 0.06]),
    Block([0.7, 0.375, 0.4], [0.06, 0.75, 0.06]),
    Ball([0.3, 0.96, 0.0], 0.15),
    Block([-0.2, 0.2, 0.3], [0.5, 0.4, 0.5]),
    Block([-1.5, 0.45, -0.3], [0.5, 0.05, 0.5]),
    Block([-1.73, 0.5, -0.3], [0.04, 1.0, 0.5]),
    Block([-1.28, 0.22, -0.52], [0.04, 0.44, 0.04]),
    Block([-1.28, 0.22, -0.08], [0.04, 0.44, 0.04]),
];

/// Bars that touch the light, two posts in front of it, a ball and a crate.
const WINDOW: &[Solid] = &[
    Block([-0.4, 1.1, -2.16], [0.1, 2.2, 0.08]),
    Block([0.4, 1.1, -2.16], [0.1, 2.2, 0.08]),
    Block([0.0, 1.3, -2.17], [2.4, 0.1, 0.06]),
    Block([-0.9, 0.9, -0.8], [0.12, 1.8, 0.12]),
    Block([0.0, 0.9, -0.8], [0.12, 1.8, 0.12]),
    Ball([-0.6, 0.3, 0.3], 0.3),
    Block([0.7, 0.2, 0.2], [0.8, 0.4, 0.5]),
];

/// Every scene with casters.
pub fn rooms() -> Vec<Design> {
    let (paint, bronze) = (Material::plastic([0.7, 0.65, 0.6], 1.0, 0.0), [0.18, 0.12, 0.07]);
    let scene = |name, description, material, (casters, camera, light)| Design {
        name,
        description,
        surface: Surface::Floor,
        casters,
        material,
        camera,
        light,
        judges_behind_light: false,
        limits: limits(name, [0.04, 4.0, 1.5]),
    };
    let product = |radiance| {
        let camera = Camera::new([0.2, 1.6, 2.4], [0.0, 0.1, 0.0], 40.0);
        (
            Casters { solids: PRODUCT, floor: false },
            camera,
            Light::new([-0.6, 2.4, -3.4], [0.0, 0.2, 0.0], [2.4, 1.8], radiance),
        )
    };
    let furniture = |radiance| {
        let camera = Camera::new([1.5, 1.9, 3.4], [-0.3, 0.3, 0.0], 44.0);
        (
            Casters { solids: FURNITURE, floor: true },
            camera,
            Light::new([-0.4, 2.5, -1.3], [-0.3, 0.0, -0.2], [1.6, 1.0], radiance),
        )
    };
    let window = |radiance| {
        let camera = Camera::new([0.8, 2.4, 3.6], [0.0, 0.0, 0.3], 42.0);
        (
            Casters { solids: WINDOW, floor: true },
            camera,
            Light::new([0.0, 1.2, -2.2], [0.0, 1.2, 0.0], [2.4, 1.8], radiance),
        )
    };
    let (glossy, brushed) = (Material::metal([0.9; 3], 0.17), Material::metal(bronze, 0.25).brushed(0.45, 0.0));
    vec![
        scene(
            "shadow_room",
            "A matte room whose floor and walls cast, with a table, a chair and a crate.",
            paint,
            furniture(9.0),
        ),
        scene("shadow_satin", "The same room in satin metal.", Material::metal(bronze, 0.45), furniture(10.0)),
        scene(
            "shadow_product",
            "A ball and two boxes on a polished table, which mirrors their shapes.",
            glossy,
            product(1.0),
        ),
        scene("shadow_window", "A window with bars that touch it, over a brushed floor.", brushed, window(3.0)),
    ]
}
