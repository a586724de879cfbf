//! The command line's arguments.

use crate::Verify;
use crate::format::capabilities::LightShape;
use crate::format::config::{PRESETS, Preset};
use crate::gpu::DeviceOptions;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueHint, value_parser};
use std::ops::RangeInclusive;
use std::path::PathBuf;

const EXIT_CODES: &str = "Exit codes: 0 done, 2 bad usage or config, 3 I/O or a damaged file, 4 no usable device or a \
                          device fault, 5 a quality gate failed, 130 interrupted.";

/// Bakes LTC tables and shader includes for area lights on anisotropic GGX.
#[derive(Parser)]
#[command(name = "ltcbake", version, after_help = EXIT_CODES)]
pub(super) struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Fit a table, and write its textures, includes and manifest
    Build(BuildArgs),
    /// Measure a baked folder's shading error against ground truth
    Verify(VerifyArgs),
    /// Draw a baked folder beside ground truth, as PNGs
    Render(RenderArgs),
    /// Write glTF scenes with ground truth, to test an engine against
    Scenes(super::scenes::ScenesArgs),
    /// Compare two pictures, or two folders of them, and say what is wrong
    Compare(super::compare::CompareArgs),
    /// Write a commented config
    Init {
        /// Where to write it, or - for standard output; an existing file is never replaced
        #[arg(default_value = "ltcbake.toml", value_hint = ValueHint::FilePath)]
        path: PathBuf,
        /// Which of the shipped configs
        #[arg(long, default_value = "default", value_parser = preset_parser())]
        preset: Preset,
    },
    /// Describe a baked folder or one of its KTX2 files
    Inspect {
        /// A baked folder, a manifest or a KTX2 file
        path: PathBuf,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// List the Vulkan devices
    Devices {
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Translate a plug-in's GLSL on standard input to WGSL. It is for building the npm package, and may change.
    #[command(hide = true)]
    Glue,
    /// Print the JSON Schema of the config
    Schema,
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// Reads a preset's name.
fn preset_parser() -> impl TypedValueParser<Value = Preset> {
    PossibleValuesParser::new(PRESETS.map(|preset| preset.name))
        .try_map(|name| PRESETS.into_iter().find(|preset| preset.name == name).ok_or("no such preset"))
}

#[derive(Args)]
pub(super) struct DeviceArg {
    /// A device's number or part of its name, as `devices` lists them [env: LTCBAKE_DEVICE]
    #[arg(long)]
    pub device: Option<String>,
}

impl DeviceArg {
    pub fn options(&self) -> DeviceOptions {
        DeviceOptions::from_env(self.device.clone())
    }
}

#[derive(Args)]
pub(super) struct BuildArgs {
    /// A TOML config; without one, the embedded default
    #[arg(value_hint = ValueHint::FilePath)]
    pub config: Option<PathBuf>,
    /// The folder to write to
    #[arg(long, short, value_name = "DIR", default_value = "baked", value_hint = ValueHint::DirPath)]
    pub out: PathBuf,
    #[command(flatten)]
    pub device: DeviceArg,
    /// Bake even if the outputs are up to date
    #[arg(long)]
    pub force: bool,
    /// Also write a Make-style depfile
    #[arg(long, value_name = "FILE")]
    pub depfile: Option<PathBuf>,
    /// Print the output paths, the manifest first, and stop; needs no device
    #[arg(long)]
    pub list_outputs: bool,
    /// Print the paths of the config and of its BRDF's source, and stop; needs no device
    #[arg(long, conflicts_with = "list_outputs")]
    pub list_inputs: bool,
    /// Print no progress and no summary
    #[arg(long, short)]
    pub quiet: bool,
    /// Print a JSON report on standard output
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub(super) struct VerifyArgs {
    /// A baked folder, or one manifest in it
    #[arg(value_name = "DIR", required_unless_present = "npy")]
    pub folder: Option<PathBuf>,
    /// Score a table in the authors' NumPy layout on the same cases
    #[arg(long, value_name = "FILE")]
    pub npy: Option<PathBuf>,
    /// Exit with 5 if the table's error over all cases is larger; without a table, the quick tier's
    #[arg(long, value_name = "PERCENT", value_parser = |text: &str| number(text, 0.0..=1000.0))]
    pub max_error: Option<f64>,
    /// Exit with 5 if the table's mean error on a screen, in levels of 255, is larger; without a table, the quick tier's
    #[arg(long, value_name = "LEVELS", value_parser = |text: &str| number(text, 0.0..=255.0))]
    pub max_screen_error: Option<f64>,
    /// The number of random cases in the main set
    #[arg(long, default_value_t = Verify::DEFAULT_CASES, value_parser = value_parser!(u32).range(Verify::CASES))]
    pub cases: u32,
    /// Seeds the cases
    #[arg(long, default_value_t = Verify::DEFAULT_SEED)]
    pub seed: u64,
    #[command(flatten)]
    pub device: DeviceArg,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub(super) struct RenderArgs {
    /// A baked folder, or one manifest in it
    #[arg(value_name = "DIR")]
    pub folder: PathBuf,
    /// The folder to write the PNGs to
    #[arg(long, short, value_name = "DIR", default_value = "renders", value_hint = ValueHint::DirPath)]
    pub out: PathBuf,
    /// The light's shape
    #[arg(long, value_enum, default_value_t = LightShape::Quad)]
    pub light: LightShape,
    /// GGX alpha along the tangent and the bitangent
    #[arg(long, value_name = "X,Y", default_value = "0.4,0.08", value_parser = |text: &str| numbers::<2>(text, 0.0..=4.0))]
    pub alpha: [f32; 2],
    /// Turn the tangent counter-clockwise
    #[arg(long, value_name = "DEGREES", default_value_t = 0.0, allow_negative_numbers = true)]
    #[arg(value_parser = |text: &str| number(text, -360.0..=360.0).map(|degrees| degrees as f32))]
    pub rotation: f32,
    /// The reflectance at normal incidence [default: brass]
    #[arg(long, value_name = "R,G,B", value_parser = |text: &str| numbers::<3>(text, 0.0..=1.0))]
    pub f0: Option<[f32; 3]>,
    /// A PNG to show on the quad, of at most 4096 pixels a side
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub picture: Option<PathBuf>,
    /// Give the quad barn doors, opened this far from its normal; 0 makes a box
    #[arg(long, value_name = "DEGREES", value_parser = |text: &str| number(text, 0.0..=90.0).map(|degrees| degrees as f32))]
    pub barn_doors: Option<f32>,
    /// Each door's length; the sphere's radius is 1
    #[arg(long, value_name = "LENGTH", default_value_t = 1.0, requires = "barn_doors")]
    #[arg(value_parser = |text: &str| number(text, 0.0..=100.0).map(|length| length as f32))]
    pub door_length: f32,
    /// Restore the energy of light that bounces more than once
    #[arg(long)]
    pub multiple_scattering: bool,
    /// Pixels a side in each panel
    #[arg(long, default_value_t = 256, value_parser = value_parser!(u32).range(32..=2048))]
    pub size: u32,
    /// Ground truth's samples of the lobe for each pixel; it takes as many of the light
    #[arg(long, default_value_t = 1024, value_parser = value_parser!(u32).range(1..=65_536))]
    pub samples: u32,
    #[command(flatten)]
    pub device: DeviceArg,
}

pub(super) fn number(text: &str, range: RangeInclusive<f64>) -> Result<f64, String> {
    let allowed = text.trim().parse().ok().filter(|value| range.contains(value));
    allowed.ok_or_else(|| format!("expected a number from {} to {}", range.start(), range.end()))
}

/// `N` numbers with commas between them; a single one stands for all.
fn numbers<const N: usize>(text: &str, range: RangeInclusive<f64>) -> Result<[f32; N], String> {
    let values =
        text.split(',').map(|part| Ok(number(part, range.clone())? as f32)).collect::<Result<Vec<_>, String>>()?;
    match values[..] {
        [all] => Ok([all; N]),
        _ => values.try_into().map_err(|_| format!("expected 1 or {N} numbers")),
    }
}
