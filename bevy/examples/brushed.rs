//! Brushed metal under a moving rectangle. The space bar switches between ltcbake's light and the stock one.
//!
//!     cargo run -F example --example brushed [MODEL.glb]

use bevy::camera::primitives::Aabb;
use bevy::input::common_conditions::input_just_pressed;
use bevy::prelude::*;
use bevy_ltcbake::{AreaLightsPlugin, Shading};
use std::f32::consts::PI;
use std::path::PathBuf;

/// The glTF file, as a name in the asset folder.
#[derive(Resource)]
struct ModelFile(Option<PathBuf>);

/// A model that is not yet scaled to the stage.
#[derive(Component)]
struct Unfitted;

fn main() -> AppExit {
    if !cfg!(feature = "example") {
        eprintln!("there is no window without the feature; run it with --features example");
        return AppExit::error();
    }
    let mut assets = AssetPlugin::default();
    let mut model = None;
    if let Some(argument) = std::env::args_os().nth(1) {
        let path = match std::fs::canonicalize(&argument) {
            Ok(path) => path,
            Err(error) => {
                eprintln!("cannot open {}: {error}", argument.display());
                return AppExit::error();
            }
        };
        assets.file_path = path.parent().unwrap_or(&path).to_string_lossy().into_owned();
        model = path.file_name().map(PathBuf::from);
    }
    App::new()
        .add_plugins((DefaultPlugins.set(assets), AreaLightsPlugin::default()))
        .insert_resource(ModelFile(model))
        .insert_resource(ClearColor(Color::BLACK))
        .add_systems(Startup, set_up)
        .add_systems(Update, (move_light, fit_model, switch.run_if(input_just_pressed(KeyCode::Space))))
        .add_systems(Update, name_window.run_if(resource_changed::<Shading>))
        .run()
}

fn set_up(
    mut commands: Commands,
    file: Res<ModelFile>,
    server: Res<AssetServer>,
    mut meshes: ResMut<Assets<Mesh>>,
    mut materials: ResMut<Assets<StandardMaterial>>,
) -> Result {
    let brushed = |base_color, anisotropy_strength| StandardMaterial {
        base_color,
        metallic: 1.0,
        perceptual_roughness: 0.25,
        anisotropy_strength,
        ..default()
    };
    // Anisotropy runs along the tangents, which Bevy's shapes do not come with.
    commands.spawn((
        Mesh3d(meshes.add(Plane3d::default().mesh().size(12.0, 12.0).build().with_generated_tangents()?)),
        MeshMaterial3d(materials.add(brushed(Color::srgb(0.55, 0.57, 0.6), 0.5))),
    ));
    if let Some(file) = &file.0 {
        let scene = server.load(GltfAssetLabel::Scene(0).from_asset(file.clone()));
        commands.spawn((WorldAssetRoot(scene), Unfitted));
    } else {
        commands.spawn((
            Mesh3d(meshes.add(Sphere::new(1.0).mesh().uv(96, 48).with_generated_tangents()?)),
            MeshMaterial3d(materials.add(brushed(Color::srgb(0.95, 0.7, 0.5), 0.7))),
            // Its poles are on z.
            Transform::from_xyz(0.0, 1.0, 0.0).with_rotation(Quat::from_rotation_x(-0.5 * PI)),
        ));
    }

    let light = RectLight { intensity: 80_000.0, width: 1.6, height: 1.0, range: 40.0, ..default() };
    let panel = (
        Mesh3d(meshes.add(Rectangle::new(light.width, light.height))),
        MeshMaterial3d(materials.add(StandardMaterial { unlit: true, ..default() })),
        // A rectangle faces +z, and a light shines down -z.
        Transform::from_rotation(Quat::from_rotation_y(PI)),
    );
    commands.spawn((light, children![panel]));
    commands.spawn((Camera3d::default(), Transform::from_xyz(0.0, 2.4, 5.5).looking_at(Vec3::Y, Vec3::Y)));
    Ok(())
}

fn move_light(time: Res<Time>, mut light: Single<&mut Transform, With<RectLight>>) {
    let (sin, cos) = (0.8 + 0.4 * time.elapsed_secs()).sin_cos();
    **light = Transform::from_xyz(3.0 * sin, 2.4, 3.0 * cos).looking_at(Vec3::Y, Vec3::Y);
}

fn switch(mut shading: ResMut<Shading>) {
    *shading = if *shading == Shading::Stock { Shading::Quick } else { Shading::Stock };
}

fn name_window(shading: Res<Shading>, mut window: Single<&mut Window>) {
    window.title = format!("{:?} shading. Press space to switch.", *shading);
}

/// Stands the model on the floor, two units in size, and turns off its own cameras.
fn fit_model(
    mut commands: Commands,
    model: Single<(Entity, &mut Transform), With<Unfitted>>,
    children: Query<&Children>,
    parts: Query<(&Aabb, &GlobalTransform)>,
    mut cameras: Query<&mut Camera>,
) {
    let (model, mut transform) = model.into_inner();
    let (mut low, mut high) = (Vec3::INFINITY, Vec3::NEG_INFINITY);
    for part in children.iter_descendants(model) {
        if let Ok(mut camera) = cameras.get_mut(part) {
            camera.is_active = false;
        }
        if let Ok((bounds, place)) = parts.get(part) {
            let centre = place.transform_point(bounds.center.into());
            let reach = Vec3::from(place.affine().matrix3.abs() * bounds.half_extents);
            (low, high) = (low.min(centre - reach), high.max(centre + reach));
        }
    }
    let size = (high - low).max_element();
    if size > 0.0 {
        let foot = (0.5 * (low + high)).with_y(low.y - 0.01 * size);
        *transform = Transform::from_translation(-2.0 / size * foot).with_scale(Vec3::splat(2.0 / size));
        commands.entity(model).remove::<Unfitted>();
    }
}
