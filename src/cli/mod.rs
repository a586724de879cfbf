//! The command line: arguments, progress and messages.

mod args;
mod build;
mod compare;
mod console;
mod init;
mod inspect;
mod render;
mod scenes;
mod verify;

use crate::format::config::{self, PRESETS, Preset};
use crate::{Result, gpu};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{CommandFactory, Parser, Subcommand, ValueHint};
use console::{note, print, print_json};
use serde_json::json;
use std::path::PathBuf;
use std::process::ExitCode;

const EXIT_CODES: &str = "Exit codes: 0 done, 2 bad usage or config, 3 I/O or a damaged file, 4 no usable device or a \
                          device fault, 5 a quality gate failed, 130 interrupted.";

/// Bakes LTC tables and shader includes for area lights on anisotropic GGX.
#[derive(Parser)]
#[command(name = "ltcbake", version, after_help = EXIT_CODES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Fit a table, and write its textures, includes and manifest
    Build(build::BuildArgs),
    /// Measure a baked folder's shading error against ground truth
    Verify(verify::VerifyArgs),
    /// Draw a baked folder beside ground truth, as PNGs
    Render(render::RenderArgs),
    /// Write glTF scenes with ground truth, to test an engine against
    Scenes(scenes::ScenesArgs),
    /// Compare two pictures, or two folders of them, and say what is wrong
    Compare(compare::CompareArgs),
    /// Write a commented config
    Init {
        /// Where to write it, or - for standard output; an existing file is never replaced
        #[arg(default_value = "ltcbake.toml", value_hint = ValueHint::FilePath)]
        path: PathBuf,
        /// Which of the shipped configs. Start with quick, which needs no texture; dual adds the best table, and
        /// default the cheapest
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

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    gpu::quiet_headless_mesa();
    match run(Cli::parse().command) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            note(&format!("error: {error}"));
            ExitCode::from(error.exit_code())
        }
    }
}

fn run(command: Command) -> Result<()> {
    match command {
        Command::Build(args) => build::run(&args),
        Command::Verify(args) => verify::run(&args),
        Command::Render(args) => render::run(&args),
        Command::Scenes(args) => scenes::run(&args),
        Command::Compare(args) => compare::run(&args),
        Command::Init { path, preset } => init::run(&path, preset),
        Command::Inspect { path, json } => inspect::run(&path, json),
        Command::Devices { json: true } => print_json(json!({ "devices": gpu::list_devices()? })),
        Command::Devices { json: false } => {
            print(&gpu::list_devices()?.iter().map(|device| format!("{device}\n")).collect::<String>())
        }
        Command::Schema => print(&format!("{:#}\n", config::schema())),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "ltcbake", &mut script);
            print(&String::from_utf8_lossy(&script))
        }
    }
}
