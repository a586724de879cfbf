//! Each test takes a scene's material apart and builds it again in another way, so that the ground truth still holds.

use crate::support::{Picture, Stage};
use bevy::asset::{RenderAssetUsages, uuid_handle};
use bevy::core_pipeline::prepass::{DepthPrepass, NormalPrepass};
use bevy::pbr::{ExtendedMaterial, MaterialExtension};
use bevy::prelude::*;
use bevy::render::render_resource::{AsBindGroup, Extent3d, TextureDimension, TextureFormat};
use bevy::shader::ShaderRef;
use bevy_ltcbake::AreaLightsPlugin;

/// A texture of one texel.
fn texel(stage: &mut Stage, rgb: Vec3) -> Option<Handle<Image>> {
    let bytes = rgb.extend(1.0).to_array().map(|value| (255.0 * value).round() as u8).to_vec();
    let (format, usage) = (TextureFormat::Rgba8Unorm, RenderAssetUsages::default());
    Some(stage.app.world_mut().add_asset(Image::new(Extent3d::default(), TextureDimension::D2, bytes, format, usage)))
}

#[test]
fn maps_for_anisotropy_and_normals_count_with_and_without_a_prepass() {
    let mut stage = Stage::new();
    let material = stage.load("rotated_tangent").material();

    // The floor's normals lean about its tangent, which is x, and the normal map stands them up again.
    let up_in_the_leaning_frame = Vec3::new(0.0, 1.0 / 3.0, 241.0 / 255.0).normalize();
    let (sin, cos) = (up_in_the_leaning_frame.y, up_in_the_leaning_frame.z);
    stage.reshape(|mesh| mesh.insert_attribute(Mesh::ATTRIBUTE_NORMAL, vec![[0.0, cos, sin]; mesh.count_vertices()]));
    let normals = texel(&mut stage, 0.5 * up_in_the_leaning_frame + 0.5);

    // The rotation is in the leaning plane. The map holds a part of it, and a part of the strength.
    let rotation = (material.anisotropy_rotation.tan() / cos).atan();
    let anisotropy = texel(&mut stage, (0.5 * Vec2::from_angle(1.2) + 0.5).extend(0.6));
    stage.edit(|edited| {
        edited.normal_map_texture = normals;
        edited.anisotropy_texture = anisotropy;
        edited.anisotropy_rotation = rotation - 1.2;
        edited.anisotropy_strength /= 0.6;
    });
    stage.render().assert_passes("maps", "quick");
    stage.camera().insert((DepthPrepass, NormalPrepass));
    stage.render().assert_passes("maps_prepass", "quick");
}

#[test]
fn a_clear_coat_reflects_and_dims_what_is_under_it() {
    // A coat on a base that reflects nothing is black plastic.
    let mut stage = Stage::new();
    stage.load("plastic_floor").edit(|material| {
        (material.clearcoat, material.clearcoat_perceptual_roughness) = (1.0, material.perceptual_roughness);
        (material.reflectance, material.perceptual_roughness) = (0.0, 1.0);
    });
    stage.render().assert_passes("coat", "quick");
    stage.camera().insert((DepthPrepass, NormalPrepass));
    stage.render().assert_passes("coat_prepass", "quick");

    // Seen from the front, half a coat takes 2 % from the diffuse term.
    let bare = stage.load("diffuse_wall").render();
    let coated = stage.edit(|material| material.clearcoat = 0.5).render();
    let coat = stage.edit(|material| material.base_color = Color::BLACK).render();
    let values = bare.values.iter().zip(&coat.values).map(|(bare, coat)| 0.98 * bare + coat).collect();
    let error = coated.error(&Picture { values, ..bare });
    assert!(error < 0.002, "{error}");
}

#[test]
fn a_mesh_without_tangents_is_isotropic_and_is_warned_of_once() {
    let mut stage = Stage::new();
    let strength = stage.load("rotated_tangent").material().anisotropy_strength;
    let isotropic = stage.edit(|material| material.anisotropy_strength = 0.0).render();
    stage.edit(|material| material.anisotropy_strength = strength);
    for _ in 0..2 {
        stage.reshape(|mesh| drop(mesh.remove_attribute(Mesh::ATTRIBUTE_TANGENT)));
    }
    assert!(stage.render().error(&isotropic) < 0.002);
    stage.assert_logged(&["WARN", "no tangents"]);
}

const TINT_SHADER: Handle<Shader> = uuid_handle!("6f0c1f52-7a0e-4d6b-9a55-3e1b8c24d7a1");

#[derive(Asset, AsBindGroup, TypePath, Clone)]
struct Tint {
    #[uniform(100)]
    colour: LinearRgba,
}

type Tinted = ExtendedMaterial<StandardMaterial, Tint>;

impl MaterialExtension for Tint {
    fn fragment_shader() -> ShaderRef {
        TINT_SHADER.into()
    }
}

#[test]
fn an_extended_material_with_its_own_shader_is_lit() {
    let mut stage = Stage::with(default(), |app| {
        app.add_plugins((AreaLightsPlugin::default(), MaterialPlugin::<Tinted>::default()));
        let shader = Shader::from_wesl(include_str!("tint.wesl"), "tint.wesl");
        app.world_mut().resource_mut::<Assets<Shader>>().insert(&TINT_SHADER, shader).unwrap();
    });
    let material = stage.load("brushed_ball").material();
    let extension = Tint { colour: material.base_color.into() };
    let base = StandardMaterial { base_color: Color::WHITE, ..material };
    let world = stage.app.world_mut();
    let extended = world.add_asset::<Tinted>(ExtendedMaterial { base, extension });
    world.entity_mut(stage.surface).remove::<MeshMaterial3d<StandardMaterial>>().insert(MeshMaterial3d(extended));
    stage.render().assert_passes("extended", "quick");
}
