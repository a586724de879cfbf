//! The ways of drawing in which Bevy drops anisotropy.

use crate::support::Stage;
use bevy::core_pipeline::prepass::{DeferredPrepass, DepthPrepass};
use bevy::material::OpaqueRendererMethod;
use bevy::pbr::ScreenSpaceAmbientOcclusion;

#[test]
fn ambient_occlusion_and_its_prepass_keep_anisotropy() {
    let mut stage = Stage::new();
    stage.load("mirrored_uvs").camera().insert(ScreenSpaceAmbientOcclusion::default());
    stage.render().assert_passes("ssao", "quick");
}

#[test]
fn deferred_shading_is_isotropic_and_is_warned_of_once() {
    let mut stage = Stage::new();
    let isotropic = stage.load("rotated_tangent").edit(|material| material.anisotropy_strength = 0.0).render();
    assert_eq!(stage.log.take(), [""; 0]);

    stage.load("rotated_tangent").camera().insert((DepthPrepass, DeferredPrepass));
    let deferred = stage.edit(|material| material.opaque_render_method = OpaqueRendererMethod::Deferred).render();
    // The G-buffer rounds colour, roughness and normal.
    assert!(deferred.error(&isotropic) < 0.02, "{}", deferred.error(&isotropic));

    // The warning's advice.
    stage.load("rotated_tangent").camera().insert((DepthPrepass, DeferredPrepass));
    let forward = stage.edit(|material| material.opaque_render_method = OpaqueRendererMethod::Forward).render();
    forward.assert_passes("forward_in_deferred", "quick");
    stage.assert_logged(&["WARN", "deferred", "isotropically"]);
}
