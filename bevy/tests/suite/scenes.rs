//! The scenes of `ltcbake scenes`, through Bevy's own glTF loader.

use crate::support::{ASSETS, Stage, scene_names, succeed};
use bevy::camera::Exposure;
use bevy::prelude::*;
use bevy_ltcbake::Shading;
use std::process::Command;

#[test]
fn the_committed_include_is_up_to_date() {
    let fresh = ASSETS.join("baked.wgsl");
    succeed(Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/bake-include")).arg(&fresh));
    let is_current = std::fs::read_to_string(fresh).unwrap() == include_str!("../../src/shaders/baked.wgsl");
    assert!(is_current, "bevy/src/shaders/baked.wgsl is out of date; run bevy/bake-include");
}

#[test]
fn every_scene_passes_with_quick_and_with_precise() {
    let mut stage = Stage::new();
    for name in scene_names() {
        stage.load(name).render().assert_passes("quick", "quick");
    }
    let quick = stage.load("brushed_ball").render();
    assert!(stage.shade(Shading::Precise).render().error(&quick) > 1e-4);
    for name in scene_names() {
        stage.load(name).render().assert_passes("precise", "precise");
    }
}

#[test]
fn stock_bevy_fails_and_stock_shading_is_stock_bevy() {
    let mut stock = Stage::with(default(), |_| {});
    for name in scene_names() {
        let report = stock.load(name).render().judge("stock", "quick");
        if stock.material().anisotropy_strength > 0.0 {
            assert_eq!((&report["passed"], &report["causes"][0]), (&false.into(), &"isotropic".into()));
        }
    }
    let ball = stock.load("brushed_ball").render();
    drop(stock);

    let mut stage = Stage::new();
    assert!(stage.load("brushed_ball").render().error(&ball) > 0.3);
    assert_eq!(stage.shade(Shading::Stock).render().error(&ball), 0.0);
}

#[test]
fn range_exposure_colour_scale_and_transmission_are_as_in_stock_bevy() {
    let mut stage = Stage::new();
    let whole = stage.load("diffuse_wall").render();
    stage.camera().insert(Exposure { ev100: Exposure::default().ev100 + 1.0 });
    let mut light = stage.app.world_mut().entity_mut(stage.light);
    light.get_mut::<Transform>().unwrap().scale = Vec3::new(0.5, 1.5, 1.0);
    let mut rectangle = light.get_mut::<RectLight>().unwrap();
    (rectangle.range, rectangle.color) = (4.0, Color::linear_rgb(1.0, 0.5, 0.25));
    // A second light, behind the wall.
    let behind = (*rectangle, Transform::from_xyz(-1.0, -1.0, -1.0).looking_at(Vec3::ZERO, Vec3::Y));
    stage.app.world_mut().spawn(behind);
    let ours = stage.edit(|material| material.diffuse_transmission = 0.5).render();
    assert!(ours.error(&whole) > 0.5);
    // The stock light keeps a faint highlight on a material of no reflectance.
    let error = ours.error(&stage.shade(Shading::Stock).render());
    assert!(error < 0.01, "{error}");
}

#[test]
fn it_fits_the_limits_of_webgl_2() {
    let mut stage = Stage::as_on_webgl();
    stage.load("brushed_ball").render().assert_passes("webgl2", "quick");
}
