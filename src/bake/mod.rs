//! A whole bake: config, fit, table, files.

pub mod fit;
mod layouts;
mod material;
pub mod memory;
pub mod timing;

use crate::bake::timing::Stopwatch;
use crate::format::config::{Config, Settings};
use crate::format::emit::Findings;
use crate::format::output::Obstacle;
use crate::format::table::{Shape, Texels};
use crate::format::{emit, output};
use crate::gpu::{DeviceOptions, Gpu};
use crate::{Error, Result};
use layouts::{Fitting, Found};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// The side of a 3D texture that every Vulkan, OpenGL ES 3 and WebGL 2 device supports.
const GUARANTEED_SIDE: u32 = 256;

/// A bake that is ready to run.
#[derive(Clone, Debug)]
#[must_use]
pub struct Bake {
    config: Config,
    folder: PathBuf,
    device: Option<String>,
    force: bool,
}

/// What a bake did.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// Every output file, the manifest first.
    pub outputs: Vec<PathBuf>,
    /// Whether the outputs were already right, so that nothing ran.
    pub up_to_date: bool,
    /// The device that ran the fit, if one did.
    pub device: Option<String>,
    /// The number of entries in the table, or 0 if the layout has none.
    pub entries: u64,
    /// The wall time of each stage. The names are for people and may change.
    pub stages: Vec<(&'static str, Duration)>,
    /// What `ltcbake build` would warn of: [`Bake::warnings`], each device that was passed over, a folder that
    /// cannot be locked, and a BRDF that fits poorly or reflects more light than it gets.
    pub warnings: Vec<String>,
}

/// What a running bake tells its caller.
pub(crate) enum Event {
    /// The share of the fit that is done.
    Progress(f64),
    /// Another bake is writing to the folder. This repeats, with the share of the fit, until it has finished.
    Waiting(f64),
    /// Something is amiss, but the bake goes on.
    Warning(String),
}

impl Event {
    /// The share of the fit that is done, if this tells it.
    pub fn share(&self) -> Option<f64> {
        match *self {
            Self::Progress(share) | Self::Waiting(share) => Some(share),
            Self::Warning(_) => None,
        }
    }
}

impl Bake {
    /// A bake of `config` into `folder`, which is created if need be.
    pub fn new(config: Config, folder: impl Into<PathBuf>) -> Self {
        Self { config, folder: folder.into(), device: None, force: false }
    }

    /// Names the device by its number or by part of its name. Otherwise `LTCBAKE_DEVICE` does, or the best is taken.
    pub fn device(self, device: impl Into<String>) -> Self {
        Self { device: Some(device.into()), ..self }
    }

    /// Whether to bake even if the outputs are up to date.
    pub fn force(self, force: bool) -> Self {
        Self { force, ..self }
    }

    /// The files that [`Self::run`] writes, the manifest first. It needs no device.
    pub fn outputs(&self) -> Vec<PathBuf> {
        let settings = &self.config.settings;
        let names = [emit::manifest_name(settings)].into_iter().chain(emit::content_names(settings));
        names.map(|name| self.folder.join(name)).collect()
    }

    /// What is allowed in the config but may not work on the devices that load the table.
    pub fn warnings(&self) -> Vec<String> {
        config_warnings(&self.config.settings)
    }

    /// Bakes, unless the outputs are up to date. On an error, the earlier outputs are as they were.
    pub fn run(&self) -> Result<Outcome> {
        self.run_with_progress(|_| ControlFlow::Continue(()))
    }

    /// As [`Self::run`], calling `progress` about ten times a second with the share of the fit that is done.
    /// The calls go on while it waits for another bake into the folder.
    /// `Break` ends the bake with [`Error::Interrupted`].
    pub fn run_with_progress(&self, mut progress: impl FnMut(f64) -> ControlFlow<()>) -> Result<Outcome> {
        self.run_with_events(|event| event.share().map_or(ControlFlow::Continue(()), &mut progress))
    }

    pub(crate) fn run_with_events(&self, mut listen: impl FnMut(Event) -> ControlFlow<()>) -> Result<Outcome> {
        let mut warnings = Vec::new();
        let mut tell = |event: Event| {
            match &event {
                // A folder without locks is found out at every attempt to lock it.
                Event::Warning(text) if warnings.contains(text) => return Ok(()),
                Event::Warning(text) => warnings.push(text.clone()),
                Event::Progress(_) | Event::Waiting(_) => {}
            }
            listen(event).continue_value().ok_or(Error::Interrupted)
        };
        self.warnings().into_iter().map(Event::Warning).try_for_each(&mut tell)?;
        let settings = &self.config.settings;
        let mut stopwatch = Stopwatch::start();
        let up_to_date = !self.force && output::is_up_to_date(&self.folder, settings);
        let mut device = None;
        if !up_to_date {
            output::prepare(&self.folder, settings, &mut |obstacle| tell(self.event_for(obstacle, 0.0)))?;
            let fitted = fit_and_encode(settings, self.device.clone(), &mut stopwatch, &mut tell)?;
            device = fitted.device;
            output::commit(&self.folder, settings, &fitted.files, &mut |obstacle| tell(self.event_for(obstacle, 1.0)))?;
            stopwatch.lap("write");
        }
        let entries = settings.table.resolution.entries();
        Ok(Outcome { outputs: self.outputs(), up_to_date, device, entries, stages: stopwatch.finish(), warnings })
    }

    fn event_for(&self, obstacle: Obstacle, share: f64) -> Event {
        match obstacle {
            Obstacle::Busy => Event::Waiting(share),
            Obstacle::Unsupported(cause) => Event::Warning(format!(
                "cannot lock {}: {cause}; run only one bake into it at a time",
                self.folder.display()
            )),
        }
    }
}

/// What [`Bake::warnings`] gives.
pub(crate) fn config_warnings(settings: &Settings) -> Vec<String> {
    let Some(&shape) = settings.table.shapes(false).first() else { return Vec::new() };
    let too_large = matches!(shape, Shape::Volume(sides) if sides.iter().any(|&side| side > GUARANTEED_SIDE));
    let warning =
        || format!("the texture is {shape}, and not every device supports more than {GUARANTEED_SIDE} texels a side");
    Vec::from_iter(too_large.then(warning))
}

/// A table that has been fitted and encoded, and not yet written.
pub(crate) struct Fitted {
    /// The device that ran the fit, if there was a table to fit.
    pub device: Option<String>,
    pub textures: Vec<Texels>,
    /// Every output, the manifest last.
    pub files: Vec<emit::File>,
}

/// All of a bake that needs no folder.
pub(crate) fn fit_and_encode(
    settings: &Settings,
    device: Option<String>,
    stopwatch: &mut Stopwatch,
    tell: &mut dyn FnMut(Event) -> Result<()>,
) -> Result<Fitted> {
    let Some((_, grid)) = settings.table.design() else {
        let files = emit::files(settings, &[], Findings::default())?;
        stopwatch.lap("encode");
        tell(Event::Progress(1.0))?;
        return Ok(Fitted { device: None, textures: Vec::new(), files });
    };
    let compiled = settings.brdf.as_ref().map(|brdf| brdf.compile().map(|function| (brdf, function))).transpose()?;
    let gpu = Gpu::open(&DeviceOptions::from_env(device))?;
    gpu.warnings().iter().try_for_each(|warning| tell(Event::Warning(warning.clone())))?;
    stopwatch.lap("open device");

    let Settings { table, fit, shader, .. } = settings;
    let mut progress = |share: f64| tell(Event::Progress(share.min(1.0)));
    let checked = compiled.map(|(brdf, function)| material::check(&gpu, brdf, function, table, &mut || progress(0.0)));
    let (sound, mut found) = (checked.transpose()?, Found::default());
    let (brdf, tails) = (sound.as_ref(), shader.tails);
    let mut fitting =
        Fitting { gpu: &gpu, settings: fit, tails, brdf, found: &mut found, stopwatch, progress: &mut progress };
    let textures = layouts::bake(settings, grid, &mut fitting)?;
    let files = emit::files(settings, &textures, Findings { brdf, verdict: found.verdict })?;
    stopwatch.lap("align and encode");
    settings
        .brdf
        .iter()
        .flat_map(|brdf| material::warnings(brdf, &found))
        .map(Event::Warning)
        .try_for_each(&mut *tell)?;
    tell(Event::Progress(1.0))?;
    Ok(Fitted { device: Some(gpu.name().to_owned()), textures, files })
}

/// For a Cargo build script: bakes the config at `path` into `OUT_DIR`, and tells Cargo when to run the script again.
/// Cargo shows the warnings.
pub fn bake_in_build_script(path: impl AsRef<Path>) -> Result<Outcome> {
    let path = path.as_ref();
    watch(path)?;
    let folder = std::env::var_os("OUT_DIR")
        .ok_or_else(|| Error::Usage("OUT_DIR is not set; call this from a build script".into()))?;
    println!("cargo::rerun-if-env-changed=LTCBAKE_DEVICE");
    let config = Config::from_file(path)?;
    config.source().map(watch).transpose()?;
    Bake::new(config, folder).run_with_events(|event| {
        if let Event::Warning(text) = event {
            // It may quote a folder's name or a driver's words, and those too must stay within one directive.
            println!("cargo::warning={}", text.replace(['\n', '\r'], " "));
        }
        ControlFlow::Continue(())
    })
}

/// Tells Cargo to run the build script again when `path` changes.
fn watch(path: &Path) -> Result<()> {
    // A line break would let the rest of the path pass for another directive.
    let text = path.to_str().filter(|text| !text.contains(['\n', '\r']));
    let text = text.ok_or_else(|| Error::Usage(format!("Cargo cannot watch the path {path:?}")))?;
    println!("cargo::rerun-if-changed={text}");
    Ok(())
}
