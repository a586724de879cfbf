mod log;
mod picture;
mod stage;

pub use picture::Picture;
pub use stage::Stage;

use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::LazyLock;

/// The asset folder. It is emptied once a run, and starts with the files of `ltcbake scenes` in `scenes`.
pub static ASSETS: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("bevy_ltcbake");
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    succeed(ltcbake().args(["scenes", "--out"]).arg(folder.join("scenes")));
    folder
});

pub static MANIFEST: LazyLock<Value> =
    LazyLock::new(|| serde_json::from_slice(&std::fs::read(ASSETS.join("scenes/scenes.json")).unwrap()).unwrap());

pub fn scene_names() -> Vec<&'static str> {
    let scenes = MANIFEST["scenes"].as_array().unwrap();
    assert!(!scenes.is_empty(), "a loop over the scenes would test nothing");
    scenes.iter().map(|scene| scene["name"].as_str().unwrap()).collect()
}

pub fn ltcbake() -> Command {
    Command::new(std::env::var_os("LTCBAKE").expect("LTCBAKE must name the ltcbake program; see scripts/test-bevy"))
}

pub fn succeed(command: &mut Command) -> Output {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    output
}
