//! The command line's arguments.

use crate::gpu::DeviceOptions;
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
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
    /// Write a commented config
    Init {
        /// Where to write it, or - for standard output; an existing file is never replaced
        #[arg(default_value = "ltcbake.toml", value_hint = ValueHint::FilePath)]
        path: PathBuf,
        /// Which of the shipped configs
        #[arg(long, value_enum, default_value_t = Preset::Default)]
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
    /// Print the JSON Schema of the config
    Schema,
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Preset {
    Default,
    Paper,
    Isotropic,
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
    /// Print no progress and no summary
    #[arg(long, short)]
    pub quiet: bool,
    /// Print a JSON report on standard output
    #[arg(long)]
    pub json: bool,
}
