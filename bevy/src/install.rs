//! Keeps Bevy's shaders and its area-light texture in step with the `Shading` resource.

use crate::Shading;
use crate::hook::{self, Hook};
use crate::table::{Table, TableLoader};
use bevy::asset::{AssetEventSystems, AssetLoadFailedEvent, LoadState};
use bevy::ecs::system::SystemParam;
use bevy::pbr::AreaLightLuts;
use bevy::prelude::*;
use bevy::render::RenderApp;
use bevy::render::renderer::RenderDevice;

/// Other shaders import it as `bevy_ltcbake::light`.
const MODULE_PATH: &str = "embedded://bevy_ltcbake/light.wesl";
const LIGHT: &str = include_str!("shaders/light.wesl");
const QUICK: &str = concat!(include_str!("shaders/quick.wesl"), include_str!("shaders/baked.wgsl"));
const PRECISE: &str = concat!(include_str!("shaders/precise.wesl"), include_str!("shaders/baked.wgsl"));

#[derive(Resource)]
struct Installed {
    light: Hooked,
    prepass: Hooked,
    module: Handle<Shader>,
    /// The table that `Shading` names, until it fails to load.
    table: Option<Handle<Table>>,
    /// There is none if the app brings an image of its own that was not yet loaded at the start.
    luts: Option<Luts>,
}

/// One of Bevy's shaders, and its hook.
struct Hooked {
    hook: Hook,
    shader: Option<Handle<Shader>>,
    has_reported: bool,
}

/// The image that Bevy binds as `area_light_luts`.
struct Luts {
    id: AssetId<Image>,
    stock: Image,
    /// The hash of the table that is there in its place.
    holds: Option<String>,
}

/// Returns whether the app has lights to shade.
pub fn set_up(app: &mut App) -> bool {
    let luts = app.get_sub_app(RenderApp).and_then(|render| render.world().get_resource::<AreaLightLuts>());
    let Some(luts) = luts.map(|luts| luts.image.id()) else {
        return false;
    };
    let world = app.world();
    let server = world.resource::<AssetServer>();
    let hooked = |hook: Hook| Hooked { shader: server.get_handle(hook.path), hook, has_reported: false };
    let stock = world.resource::<Assets<Image>>().get(luts).cloned();
    let installed = Installed {
        light: hooked(hook::LIGHT),
        prepass: hooked(hook::PREPASS),
        module: world.resource::<Assets<Shader>>().reserve_handle(),
        table: None,
        luts: stock.map(|stock| Luts { id: luts, stock, holds: None }),
    };
    // Before the frame's asset events go out, so that the renderer never compiles a shader that is about to be edited.
    let system = install.run_if(something_changed).before(AssetEventSystems);
    app.insert_resource(installed).init_asset::<Table>();
    app.add_systems(PreStartup, register_loader).add_systems(PostUpdate, system);
    true
}

/// Only now is there a device, if the plug-in was added before Bevy's renderer.
fn register_loader(server: Res<AssetServer>, device: If<Res<RenderDevice>>) {
    server.register_loader(TableLoader { limits: device.limits() });
}

fn something_changed(
    shading: Option<Res<Shading>>,
    mut shaders: MessageReader<AssetEvent<Shader>>,
    mut tables: MessageReader<AssetEvent<Table>>,
    mut failures: MessageReader<AssetLoadFailedEvent<Table>>,
) -> bool {
    let messages = shaders.read().count() + tables.read().count() + failures.read().count();
    shading.is_some_and(|shading| shading.is_changed() || messages > 0)
}

#[derive(SystemParam)]
struct Stores<'w> {
    server: Res<'w, AssetServer>,
    tables: Res<'w, Assets<Table>>,
    shaders: ResMut<'w, Assets<Shader>>,
    images: ResMut<'w, Assets<Image>>,
}

/// Changes only what differs, because each change to a shader recompiles pipelines and sends a message back here.
fn install(shading: Res<Shading>, mut installed: ResMut<Installed>, mut stores: Stores) {
    let installed = &mut *installed;
    installed.follow_table(&shading, shading.is_changed(), &stores.server);
    let is_ours = installed.light.set(&mut stores.shaders, *shading != Shading::Stock);
    installed.prepass.set(&mut stores.shaders, is_ours);

    let table = installed.table.as_ref().and_then(|table| stores.tables.get(table)).filter(|_| is_ours);
    if let Some(luts) = &mut installed.luts {
        luts.hold(table, &mut stores.images);
    }
    if is_ours {
        let without_table = if *shading == Shading::Precise { PRECISE } else { QUICK };
        let text = [LIGHT, table.map_or(without_table, |table| &table.shader)].concat();
        if stores.shaders.get(&installed.module).is_none_or(|module| module.source.as_str() != text) {
            // This fails only for an id whose handles are all gone.
            let _ = stores.shaders.insert(&installed.module, Shader::from_wesl(text, MODULE_PATH));
        }
    }
}

impl Installed {
    /// Starts to load the table that `shading` names, and reports a failure once.
    fn follow_table(&mut self, shading: &Shading, is_new: bool, server: &AssetServer) {
        let Shading::Table(path) = shading else {
            self.table = None;
            return;
        };
        let reason = if is_new && self.luts.is_none() {
            "the app's own AreaLightLuts is in its place".to_string()
        } else if is_new {
            self.table = Some(server.load(path));
            return;
        } else if let Some(LoadState::Failed(error)) = self.table.as_ref().map(|table| server.load_state(table)) {
            error.to_string()
        } else {
            return;
        };
        error!("bevy_ltcbake cannot use the table {path}, and shades with the quick tier: {reason}");
        self.table = None;
    }
}

impl Hooked {
    /// Returns whether the hook is in place, and reports an unknown shader once.
    fn set(&mut self, shaders: &mut Assets<Shader>, wanted: bool) -> bool {
        let is_hooked = match &self.shader {
            Some(loading) if !shaders.contains(loading) => return false,
            Some(shader) => self.hook.set(shaders, shader.id(), wanted),
            None => false,
        };
        if wanted && !is_hooked && !self.has_reported {
            error!("{}", self.hook.unknown());
            self.has_reported = true;
        }
        is_hooked
    }
}

impl Luts {
    fn hold(&mut self, table: Option<&Table>, images: &mut Assets<Image>) {
        let hash = table.map(|table| &table.hash);
        if hash != self.holds.as_ref() {
            self.holds = hash.cloned();
            // This fails only if the app has since given Bevy another image, and dropped this one.
            let _ = images.insert(self.id, table.map_or(&self.stock, |table| &table.image).clone());
        }
    }
}
