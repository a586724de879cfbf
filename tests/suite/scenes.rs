//! `ltcbake scenes`, and what `ltcbake compare` makes of real shaders on its scenes.

use crate::support::sandbox::Sandbox;
use ltcbake::internals::scenes::manifest::Manifest;

#[test]
fn a_table_called_scenes_is_no_list_of_scenes() {
    let sandbox = Sandbox::baked("name = 'scenes'\ntable.layout = 'none'");
    assert!(sandbox.path("out/scenes.json").exists());
    assert!(Manifest::find(&sandbox.path("out")).unwrap().is_none());
}
