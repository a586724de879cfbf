//! Says once where Bevy loses a material's anisotropy. Observers do it, so only spawning pays for it.

use crate::Shading;
use bevy::core_pipeline::prepass::DeferredPrepass;
use bevy::prelude::*;

/// Adds the observers.
pub fn set_up(app: &mut App) {
    app.add_observer(deferred).add_observer(no_tangents);
}

fn is_on(shading: Option<Res<Shading>>) -> bool {
    shading.is_some_and(|shading| *shading != Shading::Stock)
}

fn deferred(
    _: On<Add<(DeferredPrepass, RectLight)>>,
    shading: Option<Res<Shading>>,
    cameras: Query<(), With<DeferredPrepass>>,
    lights: Query<(), With<RectLight>>,
    mut has_warned: Local<bool>,
) {
    if !*has_warned && is_on(shading) && !cameras.is_empty() && !lights.is_empty() {
        *has_warned = true;
        warn!(
            "Bevy's deferred shading keeps no anisotropy, so a RectLight shades deferred materials isotropically. \
             Set opaque_render_method to Forward on the anisotropic ones."
        );
    }
}

fn no_tangents(
    added: On<Add<(Mesh3d, MeshMaterial3d<StandardMaterial>)>>,
    shading: Option<Res<Shading>>,
    objects: Query<(&Mesh3d, &MeshMaterial3d<StandardMaterial>)>,
    meshes: Res<Assets<Mesh>>,
    materials: Res<Assets<StandardMaterial>>,
    mut has_warned: Local<bool>,
) {
    let Ok((mesh, material)) = objects.get(added.entity) else {
        return;
    };
    let is_anisotropic = || materials.get(material).is_some_and(|material| material.anisotropy_strength > 0.0);
    // A mesh that has moved to the render world cannot be asked.
    let has_tangents = || meshes.get(mesh).and_then(|mesh| mesh.try_contains_attribute(Mesh::ATTRIBUTE_TANGENT).ok());
    if !*has_warned && is_on(shading) && is_anisotropic() && has_tangents() == Some(false) {
        *has_warned = true;
        warn!(
            "The mesh of entity {} has an anisotropic material and no tangents, so a RectLight shades it \
             isotropically. Mesh::with_generated_tangents adds them.",
            added.entity
        );
    }
}
