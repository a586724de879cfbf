//! Full tables from the shipped configs, each baked afresh once in a test run.

use super::sandbox::Sandbox;
use super::{repository, scratch};
use ltcbake::internals::Baked;
use std::path::PathBuf;
use std::sync::OnceLock;

#[derive(Clone, Copy, Debug)]
pub enum Table {
    Compact,
    CompactFloat,
    CompactTails,
    Dual,
    Paper,
    PaperFloat,
    Isotropic,
    /// Compact, with alpha_max = 4.
    Wide,
    /// The include alone, in every language.
    None,
}

impl Table {
    fn config(self) -> String {
        let preset = |name: &str| std::fs::read_to_string(repository(&format!("config/{name}.toml"))).unwrap();
        let float = |name: &str| preset(name).replace("precision = \"half\"", "precision = \"float\"");
        match self {
            Self::Compact => preset("default").replace("[\"glsl\"]", "[\"glsl\", \"hlsl\", \"wgsl\"]"),
            Self::CompactFloat => float("default"),
            Self::CompactTails => "shader.tails = true".into(),
            Self::Dual => preset("dual").replace("[\"glsl\"]", "[\"glsl\", \"hlsl\", \"wgsl\"]"),
            Self::Paper => preset("paper"),
            Self::PaperFloat => float("paper"),
            Self::Isotropic => preset("isotropic"),
            Self::Wide => "table.alpha_max = 4".into(),
            Self::None => preset("quick").replace("[\"glsl\"]", "[\"glsl\", \"hlsl\", \"wgsl\"]"),
        }
    }

    pub fn folder(self) -> &'static str {
        static FOLDERS: [OnceLock<PathBuf>; 9] = [const { OnceLock::new() }; 9];
        let folder = FOLDERS[self as usize].get_or_init(|| {
            let folder = scratch(&format!("tables/{self:?}"));
            Sandbox::new(&self.config())
                .run_with(&[], &["build", "ltc.toml", "--force", "--out", folder.to_str().unwrap()])
                .ok();
            folder
        });
        folder.to_str().unwrap()
    }

    pub fn open(self) -> Baked {
        Baked::open(self.folder().as_ref()).unwrap()
    }
}
