//! Apps and engines that are not the expected ones.

use crate::support::Stage;
use bevy::prelude::*;
use bevy_ltcbake::{AreaLightsPlugin, Shading};

/// Edits one of Bevy's shaders, as a later release or another plug-in might.
fn edit_shader(stage: &mut Stage, file: &str, old: &str, new: &str) {
    let find = |shaders: &Assets<Shader>| {
        shaders.iter().find(|(_, shader)| shader.path.ends_with(file)).map(|(id, shader)| (id, shader.clone()))
    };
    let (id, shader) = stage.until(|world| find(world.resource()));
    assert!(shader.source.as_str().contains(old));
    let edited = Shader::from_wesl(shader.source.as_str().replace(old, new), shader.path);
    stage.app.world_mut().resource_mut::<Assets<Shader>>().insert(id, edited).unwrap();
}

#[test]
fn an_unknown_shader_keeps_its_stock_light() {
    let mut stage = Stage::new();
    edit_shader(stage.shade(Shading::Stock), "/pbr_lighting.wesl", "spec_weight * spec", "spec * spec_weight");
    let stock = stage.load("brushed_ball").render();
    assert_eq!(stage.shade(Shading::Quick).render().error(&stock), 0.0);
    assert_eq!(stage.shade(Shading::Precise).render().error(&stock), 0.0);
    stage.assert_logged(&["ERROR", "Bevy 0.20", "pbr_lighting.wesl", "stock"]);
}

#[test]
fn it_works_if_added_first_and_beside_edits_that_do_not_concern_it() {
    let mut app = App::new();
    app.add_plugins(AreaLightsPlugin::default());
    let mut stage = Stage::around(app, default(), |_| {});
    edit_shader(&mut stage, "/pbr_lighting.wesl", "fn point_light(", "// Another's edit.\nfn point_light(");
    edit_shader(&mut stage, "/pbr_lighting.wesl", "// Backface test", "");
    stage.load("brushed_ball").render().assert_passes("edited", "quick");

    // Once it is in place, it touches no shader.
    for _ in 0..3 {
        stage.app.update();
        assert!(stage.app.world().resource::<Messages<AssetEvent<Shader>>>().iter_current_update_messages().len() == 0);
    }
}

#[test]
fn an_app_without_a_renderer_runs() {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, AreaLightsPlugin { shading: Shading::Table("none.json".into()) }));
    app.finish();
    app.world_mut().spawn(RectLight::default());
    app.update();
    assert_eq!(app.should_exit(), None);
}
