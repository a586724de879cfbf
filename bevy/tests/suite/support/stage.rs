use super::log::Log;
use super::{ASSETS, MANIFEST, Picture};
use bevy::app::{PanicHandlerPlugin, PluginsState, TerminalCtrlCHandlerPlugin};
use bevy::camera::{Exposure, Hdr, RenderTarget};
use bevy::core_pipeline::tonemapping::{DebandDither, Tonemapping};
use bevy::light::cluster::ClusterConfig;
use bevy::log::LogPlugin;
use bevy::prelude::*;
use bevy::render::gpu_readback::{Readback, ReadbackComplete};
use bevy::render::render_resource::{PipelineCache, TextureFormat, TextureUsages};
use bevy::render::settings::{InstanceFlags, WgpuLimits, WgpuSettings, WgpuSettingsPriority};
use bevy::render::{RenderApp, RenderPlugin};
use bevy::window::ExitCondition;
use bevy_ltcbake::{AreaLightsPlugin, Shading};
use serde_json::from_value;
use std::f32::consts::PI;
use std::sync::mpsc::channel;

/// A headless app that shows one of the scenes at a time. It fails the test if it ends with a log that was not read.
pub struct Stage {
    pub app: App,
    pub log: Log,
    pub camera: Entity,
    pub surface: Entity,
    pub light: Entity,
    scene: &'static str,
    root: Option<Entity>,
    target: Handle<Image>,
}

impl Stage {
    pub fn new() -> Self {
        Self::with(WgpuSettings::default(), |app| {
            app.add_plugins(AreaLightsPlugin::default());
        })
    }

    /// On a device that is held to the limits of WebGL 2.
    pub fn as_on_webgl() -> Self {
        let limits = WgpuLimits::downlevel_webgl2_defaults();
        Self::with(WgpuSettings { priority: WgpuSettingsPriority::WebGL2, limits, ..default() }, |app| {
            app.add_plugins(AreaLightsPlugin::default());
        })
    }

    /// `add` runs after Bevy's own plug-ins are added.
    pub fn with(settings: WgpuSettings, add: impl FnOnce(&mut App)) -> Self {
        Self::around(App::new(), settings, add)
    }

    pub fn around(mut app: App, settings: WgpuSettings, add: impl FnOnce(&mut App)) -> Self {
        let log = Log::start();
        // wgpu still checks every call. Vulkan's layers would only check wgpu, and slowly.
        let settings = WgpuSettings { instance_flags: InstanceFlags::empty(), ..settings };
        app.add_plugins(
            DefaultPlugins
                .set(AssetPlugin { file_path: ASSETS.to_str().unwrap().into(), ..default() })
                .set(WindowPlugin { primary_window: None, exit_condition: ExitCondition::DontExit, ..default() })
                .set(RenderPlugin { render_creation: settings.into(), ..default() })
                .disable::<LogPlugin>()
                .disable::<PanicHandlerPlugin>()
                .disable::<TerminalCtrlCHandlerPlugin>(),
        );
        app.insert_resource(ClearColor(Color::BLACK)).insert_resource(GlobalAmbientLight::NONE);
        add(&mut app);
        while app.plugins_state() == PluginsState::Adding {
            bevy::tasks::tick_global_task_pools_on_main_thread();
        }
        app.finish();
        app.cleanup();

        let size = MANIFEST["size"].as_u64().unwrap() as u32;
        let mut image = Image::new_target_texture(size, size, TextureFormat::Rgba32Float, None);
        image.texture_descriptor.usage |= TextureUsages::COPY_SRC;
        let target = app.world_mut().add_asset(image);
        let none = Entity::PLACEHOLDER;
        Self { app, log, camera: none, surface: none, light: none, scene: "", root: None, target }
    }

    pub fn shade(&mut self, shading: Shading) -> &mut Self {
        self.app.insert_resource(shading);
        self
    }

    /// Loads a scene's glTF file, with its camera, and adds the light from the manifest.
    pub fn load(&mut self, name: &'static str) -> &mut Self {
        let scene = MANIFEST["scenes"].as_array().unwrap().iter().find(|scene| scene["name"] == name).unwrap();
        let world = self.app.world_mut();
        if let Some(root) = self.root {
            world.despawn(root);
            world.despawn(self.light);
        }
        let file = format!("scenes/{}", scene["gltf"].as_str().unwrap());
        let gltf = world.load_asset(GltfAssetLabel::Scene(0).from_asset(file));
        self.root = Some(world.spawn(WorldAssetRoot(gltf)).id());
        self.scene = name;
        self.camera = self.until(|world| world.query_filtered::<Entity, With<Camera3d>>().single(world).ok());
        self.surface = self.until(|world| world.query_filtered::<Entity, With<Mesh3d>>().single(world).ok());
        let target = RenderTarget::Image(self.target.clone().into());
        self.camera().insert((target, Hdr, Tonemapping::None, DebandDither::Disabled, Msaa::Off));
        // Bevy measures a camera's new target only when its projection changes.
        self.camera().get_mut::<Projection>().unwrap().set_changed();
        // On lavapipe, thousands of clusters would take most of a frame.
        self.camera().insert(ClusterConfig::XYZ {
            dimensions: UVec3::splat(4),
            z_config: default(),
            dynamic_resizing: false,
        });

        let light = &scene["light"];
        let [width, height, radiance] = ["width", "height", "radiance"].map(|key| light[key].as_f64().unwrap() as f32);
        let intensity = radiance * PI * width * height / Exposure::default().exposure();
        let place = Transform::from_translation(Vec3::from_array(from_value(light["centre"].clone()).unwrap()))
            .with_rotation(Quat::from_array(from_value(light["rotation"].clone()).unwrap()));
        let light = RectLight { intensity, width, height, range: 500.0, ..default() };
        self.light = self.app.world_mut().spawn((light, place)).id();
        self
    }

    pub fn camera(&mut self) -> EntityWorldMut<'_> {
        self.app.world_mut().entity_mut(self.camera)
    }

    pub fn material(&self) -> StandardMaterial {
        let handle = self.app.world().get::<MeshMaterial3d<StandardMaterial>>(self.surface).unwrap();
        self.app.world().resource::<Assets<StandardMaterial>>().get(handle).unwrap().clone()
    }

    /// Gives the surface an edited copy of its material.
    pub fn edit(&mut self, edit: impl FnOnce(&mut StandardMaterial)) -> &mut Self {
        let mut material = self.material();
        edit(&mut material);
        let material = self.app.world_mut().add_asset(material);
        self.app.world_mut().entity_mut(self.surface).insert(MeshMaterial3d::<StandardMaterial>(material));
        self
    }

    /// Gives the surface an edited copy of its mesh.
    pub fn reshape(&mut self, edit: impl FnOnce(&mut Mesh)) -> &mut Self {
        let world = self.app.world_mut();
        let mut mesh =
            world.resource::<Assets<Mesh>>().get(world.get::<Mesh3d>(self.surface).unwrap()).unwrap().clone();
        edit(&mut mesh);
        let mesh = world.add_asset(mesh);
        world.entity_mut(self.surface).remove::<Mesh3d>().insert(Mesh3d(mesh));
        self
    }

    /// Draws until nothing is left to compile, and reads the picture.
    pub fn render(&mut self) -> Picture {
        // An asset takes a few frames from its file to a pipeline, and no pipeline waits meanwhile.
        const QUIET_FRAMES: u32 = 5;
        let mut quiet = 0;
        for frame in 0.. {
            assert!(frame < 200, "a pipeline never compiled");
            self.app.update();
            let cache = self.app.sub_app(RenderApp).world().resource::<PipelineCache>();
            quiet = if cache.waiting_pipelines().next().is_none() { quiet + 1 } else { 0 };
            if quiet == QUIET_FRAMES {
                break;
            }
        }
        let (sender, receiver) = channel();
        let mut readback = self.app.world_mut().spawn(Readback::texture(self.target.clone()));
        readback.observe(move |done: On<ReadbackComplete>| {
            let _ = sender.send(done.data.clone());
        });
        let readback = readback.id();
        let bytes = self.until(|_| receiver.try_recv().ok());
        self.app.world_mut().despawn(readback);
        let rgb = bytes.chunks(16).flat_map(|pixel| pixel[..12].chunks(4));
        Picture { scene: self.scene, values: rgb.map(|value| f32::from_le_bytes(value.try_into().unwrap())).collect() }
    }

    pub fn until<T>(&mut self, mut found: impl FnMut(&mut World) -> Option<T>) -> T {
        let mut step = || {
            found(self.app.world_mut()).or_else(|| {
                self.app.update();
                None
            })
        };
        (0..200).find_map(|_| step()).expect("it did not happen in 200 frames")
    }

    /// Asserts that the plug-in has logged one line since the last call, and that it has all of `words`.
    #[track_caller]
    pub fn assert_logged(&self, words: &[&str]) {
        let mut lines = self.log.take();
        // The asset server reports a table's failure too.
        lines.retain(|line| !line.starts_with("ERROR bevy_asset::server"));
        assert!(lines.len() == 1 && words.iter().all(|word| lines[0].contains(word)), "{words:?} in {lines:#?}");
    }
}

impl Drop for Stage {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            assert_eq!(self.log.take(), [""; 0]);
        }
    }
}
