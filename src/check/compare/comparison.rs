//! Comparing files and folders.

use super::scene::{self, Scene};
use super::view::Views;
use super::{Image, Limits, Tier, Verdict, folder, page, update};
use crate::check::scenes::manifest::{self, Manifest};
use crate::input::resolve;
use crate::{Error, Result};
use std::fmt;
use std::fs;
use std::path::{Path, PathBuf};

/// Compares two pictures, or two folders of them by file stem.
///
/// If the expected pictures are those of `ltcbake scenes`, each is judged inside its mask and by its own limits.
/// Otherwise the limits are [`Limits::DEFAULT`]. The `max_` methods override either.
#[derive(Clone, Debug)]
#[must_use]
pub struct Comparison {
    expected: PathBuf,
    actual: PathBuf,
    out: Option<PathBuf>,
    tier: Option<Tier>,
    flip: Option<f64>,
    local_flip: Option<f64>,
    energy_percent: Option<f64>,
    levels: Option<f64>,
}

/// What a [`Comparison`] found. `Display` gives the text that `ltcbake compare` prints.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[must_use = "a picture that does not match is no error; check `passed`"]
pub struct Report {
    /// A verdict for each expected picture. There is at least one.
    pub images: Vec<Verdict>,
    /// The actual pictures that have no expected one. They do not fail.
    pub unmatched: Vec<PathBuf>,
    /// The page, if one was asked for.
    pub page: Option<PathBuf>,
}

impl Report {
    /// Whether every picture matches.
    pub fn passed(&self) -> bool {
        self.images.iter().all(|verdict| verdict.passed)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.images.iter().try_for_each(|verdict| writeln!(f, "{verdict}"))
    }
}

/// An expected picture, and what goes with it.
struct Subject {
    expected: PathBuf,
    actual: Option<PathBuf>,
    scene: Option<manifest::Scene>,
}

impl Subject {
    fn name(&self) -> String {
        folder::stem(&self.expected).to_string_lossy().into_owned()
    }
}

impl Comparison {
    /// Both paths are files, or both are folders.
    pub fn new(expected: impl Into<PathBuf>, actual: impl Into<PathBuf>) -> Self {
        let (expected, actual) = (expected.into(), actual.into());
        Self {
            expected,
            actual,
            out: None,
            tier: None,
            flip: None,
            local_flip: None,
            energy_percent: None,
            levels: None,
        }
    }

    /// Also writes difference pictures and `index.html` into this folder, which must be outside those compared.
    pub fn out(self, folder: impl Into<PathBuf>) -> Self {
        Self { out: Some(folder.into()), ..self }
    }

    /// Holds scenes to the limits of one tier, and not to the widest of quick, precise and dual.
    pub fn tier(self, tier: Tier) -> Self {
        Self { tier: Some(tier), ..self }
    }

    /// Overrides [`Limits::flip`].
    pub fn max_flip(self, limit: f64) -> Self {
        Self { flip: Some(limit), ..self }
    }

    /// Overrides [`Limits::local_flip`].
    pub fn max_local_flip(self, limit: f64) -> Self {
        Self { local_flip: Some(limit), ..self }
    }

    /// Overrides [`Limits::energy_percent`].
    pub fn max_energy(self, percent: f64) -> Self {
        Self { energy_percent: Some(percent), ..self }
    }

    /// Overrides [`Limits::levels`].
    pub fn max_levels(self, limit: f64) -> Self {
        Self { levels: Some(limit), ..self }
    }

    /// Compares. A picture that differs or is missing from its folder is no error, but fails in the report. A file that
    /// cannot be read is an error, and so is an expected folder with no pictures.
    pub fn run(&self) -> Result<Report> {
        fs::metadata(&self.expected).map_err(Error::io("read", &self.expected))?;
        self.check_kinds()?;
        let (subjects, unmatched) = if self.expected.is_dir() { self.match_folders()? } else { self.match_files()? };
        if self.tier.is_some() && subjects.iter().all(|subject| subject.scene.is_none()) {
            let expected = self.expected.display();
            return Err(Error::Usage(format!(
                "a tier chooses a scene's limits, and {expected} is not from ltcbake scenes"
            )));
        }
        if let Some(out) = &self.out {
            self.check_out(out, &subjects)?;
        }
        let images = subjects.iter().map(|subject| self.judge(subject)).collect::<Result<Vec<_>>>()?;
        let page = self.out.as_deref().map(|out| page::write(out, &images)).transpose()?;
        Ok(Report { images, unmatched, page })
    }

    /// Copies the actual pictures over the expected ones, and returns the files that changed. It writes nothing unless
    /// all of them can be read and are finite, and it refuses the pictures of `ltcbake scenes`.
    pub fn update(&self) -> Result<Vec<PathBuf>> {
        self.check_kinds()?;
        if let Some(out) = &self.out {
            self.check_out(out, &[])?;
        }
        update::update(&self.expected, &self.actual)
    }

    fn check_kinds(&self) -> Result<()> {
        let is_folder = fs::metadata(&self.actual).map_err(Error::io("read", &self.actual))?.is_dir();
        if self.expected.exists() && self.expected.is_dir() != is_folder {
            let [file, folder] =
                if is_folder { [&self.expected, &self.actual] } else { [&self.actual, &self.expected] };
            let (file, folder) = (file.display(), folder.display());
            return Err(Error::Usage(format!(
                "{folder} is a folder and {file} is not; give two pictures or two folders"
            )));
        }
        Ok(())
    }

    /// The folder that may hold `scenes.json`.
    fn home(&self) -> &Path {
        self.expected.parent().filter(|_| !self.expected.is_dir()).unwrap_or(&self.expected)
    }

    fn match_files(&self) -> Result<(Vec<Subject>, Vec<PathBuf>)> {
        let scenes = Manifest::find(self.home())?.map_or(Vec::new(), |manifest| manifest.scenes);
        let expected = resolve(&self.expected);
        let scene = scenes.into_iter().find(|scene| resolve(&self.home().join(&scene.picture)) == expected);
        Ok((vec![Subject { expected: self.expected.clone(), actual: Some(self.actual.clone()), scene }], Vec::new()))
    }

    fn match_folders(&self) -> Result<(Vec<Subject>, Vec<PathBuf>)> {
        let expected: Vec<_> = match Manifest::find(&self.expected)? {
            Some(list) => list.scenes.into_iter().map(|it| (self.expected.join(&it.picture), Some(it))).collect(),
            None => {
                let listing = folder::list(&self.expected)?;
                listing.values().map(|paths| Ok((folder::only(paths)?, None))).collect::<Result<_>>()?
            }
        };
        if expected.is_empty() {
            return Err(folder::no_pictures(&self.expected));
        }
        let (mut subjects, mut listing) = (Vec::new(), folder::list(&self.actual)?);
        for (expected, scene) in expected {
            let actual = listing.remove(&folder::stem(&expected)).map(|paths| folder::only(&paths)).transpose()?;
            subjects.push(Subject { expected, actual, scene });
        }
        Ok((subjects, listing.into_values().flatten().collect()))
    }

    /// Refuses an `out` that would write into either folder or over any picture, by whatever path.
    fn check_out(&self, out: &Path, subjects: &[Subject]) -> Result<()> {
        let pictures = subjects.iter().flat_map(|subject| subject.actual.iter().chain([&subject.expected]));
        let inputs: Vec<_> =
            [&self.expected, &self.actual].into_iter().chain(pictures).map(|it| (it, resolve(it))).collect();
        let differences = subjects.iter().map(|subject| page::difference_path(out, &subject.name()));
        for written in differences.chain([out.join(page::FILE_NAME)]).map(|path| resolve(&path)) {
            if let Some((input, _)) = inputs.iter().find(|(_, resolved)| written.starts_with(resolved)) {
                let (out, input) = (out.display(), input.display());
                return Err(Error::Usage(format!("writing to {out} would change {input}; choose a folder outside it")));
            }
        }
        Ok(())
    }

    fn judge(&self, subject: &Subject) -> Result<Verdict> {
        let base = subject.scene.as_ref().map_or(Limits::DEFAULT, |scene| scene::limits(&scene.limits, self.tier));
        let limits = Limits {
            flip: self.flip.unwrap_or(base.flip),
            local_flip: self.local_flip.unwrap_or(base.local_flip),
            energy_percent: self.energy_percent.unwrap_or(base.energy_percent),
            levels: self.levels.unwrap_or(base.levels),
        };
        let expected = Image::open(&subject.expected)?;
        let mut verdict = match &subject.actual {
            None => Verdict::missing(&subject.name(), &expected, limits),
            Some(actual) => {
                let scene = subject.scene.as_ref().map(|it| Scene::open(self.home(), it, &expected)).transpose()?;
                Verdict::judge(&subject.name(), &expected, &Image::open(actual)?, limits, scene.as_ref())
            }
        };
        if self.out.is_none() {
            verdict.views = Views::default();
        }
        Ok(verdict)
    }
}
