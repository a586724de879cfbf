//! Tables in memory, for pipelines that do not want a folder.

use crate::bake::timing::Stopwatch;
use crate::bake::{Event, config_warnings, fit_and_encode};
use crate::format::baked::{Baked, Manifest};
use crate::format::emit::File;
use crate::format::table::Texels;
use crate::{Config, Error, Language, Layout, Result};
use std::ops::ControlFlow;
use std::path::Path;

/// A bake that writes nothing, and gives a [`BakedTable`].
#[derive(Clone, Debug)]
#[must_use]
pub struct MemoryBake {
    config: Config,
    device: Option<String>,
}

impl MemoryBake {
    /// A bake of `config`.
    pub fn new(config: Config) -> Self {
        Self { config, device: None }
    }

    /// Names the device, as [`Bake::device`](crate::Bake::device) does.
    pub fn device(self, device: impl Into<String>) -> Self {
        Self { device: Some(device.into()), ..self }
    }

    /// Bakes.
    pub fn run(&self) -> Result<BakedTable> {
        self.run_with_progress(|_| ControlFlow::Continue(()))
    }

    /// As [`Self::run`], calling `progress` about ten times a second with the share of the fit that is done.
    /// `Break` ends the bake with [`Error::Interrupted`].
    pub fn run_with_progress(&self, mut progress: impl FnMut(f64) -> ControlFlow<()>) -> Result<BakedTable> {
        let mut warnings = config_warnings(&self.config.settings);
        let mut tell = |event: Event| match event {
            Event::Progress(share) | Event::Waiting(share) => {
                progress(share).continue_value().ok_or(Error::Interrupted)
            }
            Event::Warning(text) => {
                warnings.push(text);
                Ok(())
            }
        };
        let fitted = fit_and_encode(&self.config.settings, self.device.clone(), &mut Stopwatch::start(), &mut tell)?;
        let mut files = fitted.files;
        files.rotate_right(1);
        files[1..].sort_by(|a, b| a.name.cmp(&b.name));
        let manifest = Manifest::parse(&files[0].bytes).expect("this release reads its own manifest");
        let include_path = manifest.includes["glsl"].clone();
        let include = text_of(&files, &include_path).expect("every bake has a GLSL include").to_owned();
        let baked = Baked { manifest, textures: fitted.textures, include, include_path: include_path.into() };
        Ok(BakedTable { baked, files, warnings })
    }
}

/// A whole table in memory, from a [`MemoryBake`] or from a baked folder.
#[derive(Clone, Debug)]
pub struct BakedTable {
    pub(crate) baked: Baked,
    files: Vec<File>,
    warnings: Vec<String>,
}

impl BakedTable {
    /// Opens a baked folder of this or any earlier release, or the table of one manifest in it. Every file must match
    /// the manifest's hash. It needs no device.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let mut files = Vec::new();
        let baked = Baked::read(path.as_ref(), |file| files.push(file))?;
        files[1..].sort_by(|a, b| a.name.cmp(&b.name));
        Ok(Self { baked, files, warnings: Vec::new() })
    }

    /// The stem of its files.
    pub fn name(&self) -> &str {
        &self.baked.manifest.name
    }

    /// Its layout.
    pub fn layout(&self) -> Layout {
        self.baked.manifest.table.layout
    }

    /// Its textures, in the order that `ltcLookup` takes them. [`Layout::None`] has none.
    pub fn textures(&self) -> &[Texels] {
        &self.baked.textures
    }

    /// Its include in `language`, if the config asked for that. There is always one in GLSL.
    pub fn include(&self, language: Language) -> Option<&str> {
        text_of(&self.files, self.baked.manifest.includes.get(&language.to_string())?)
    }

    /// Its files as a bake writes them: the manifest, and then the others by name.
    pub fn files(&self) -> &[File] {
        &self.files
    }

    /// What its [`MemoryBake`] warned of, as in [`Outcome::warnings`](crate::Outcome::warnings). A table that was
    /// opened has none.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

fn text_of<'a>(files: &'a [File], name: &str) -> Option<&'a str> {
    str::from_utf8(&files.iter().find(|file| file.name == name)?.bytes).ok()
}
