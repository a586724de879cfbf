//! Anisotropic GGX for Bevy's [`RectLight`], on `StandardMaterial` and on materials that extend it.
//!
//! ```no_run
//! use bevy::prelude::*;
//!
//! App::new().add_plugins((DefaultPlugins, bevy_ltcbake::AreaLightsPlugin::default())).run();
//! ```

mod hook;
mod install;
mod table;
mod warnings;

use bevy::asset::AssetPath;
use bevy::prelude::*;

/// Shades every [`RectLight`] with ltcbake's functions. It does nothing in an app that draws no PBR materials.
#[derive(Clone, Debug, Default)]
pub struct AreaLightsPlugin {
    /// The first value of the [`Shading`] resource.
    pub shading: Shading,
}

/// How rectangular lights are shaded. Changing this resource recompiles the lit pipelines.
#[derive(Resource, Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shading {
    /// The quick tier, which needs no table.
    #[default]
    Quick,
    /// The precise tier, which needs no table either, and trades speed for the least error.
    Precise,
    /// The asset path of a baked table's manifest, such as `baked/ltc_aniso.json`. The quick tier stands in while it
    /// loads, and if it cannot be used.
    Table(AssetPath<'static>),
    /// Bevy's own shaders, unedited.
    Stock,
}

impl Plugin for AreaLightsPlugin {
    fn build(&self, app: &mut App) {
        app.insert_resource(self.shading.clone());
    }

    // Every plug-in is built by now, so this one may be added before Bevy's own or after them.
    fn finish(&self, app: &mut App) {
        if install::set_up(app) {
            warnings::set_up(app);
        }
    }
}
