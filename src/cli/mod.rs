//! The command line: arguments, progress and messages. Results go to standard output, all else to standard error.

mod args;
mod build;
mod compare;
mod init;
mod inspect;
mod render;
mod scenes;
mod verify;

use crate::format::{config, emit};
use crate::{Error, Result, gpu};
use args::{Cli, Command, DeviceArg};
use clap::{CommandFactory, Parser};
use serde_json::{Value, json};
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

/// The version of every `--json` report. Within it, keys are only ever added.
const REPORT_VERSION: u32 = 1;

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
        Command::Glue => {
            let glsl = io::read_to_string(io::stdin()).map_err(Error::io("read", Path::new("standard input")))?;
            print(&emit::glue_to_wgsl(&glsl))
        }
        Command::Schema => print(&format!("{:#}\n", config::schema())),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "ltcbake", &mut script);
            print(&String::from_utf8_lossy(&script))
        }
    }
}

/// Opens the device, and warns of any that were passed over.
fn open_device(device: &DeviceArg) -> Result<gpu::Gpu> {
    let gpu = gpu::Gpu::open(&device.options())?;
    gpu.warnings().iter().for_each(|warning| warn(warning));
    Ok(gpu)
}

/// Writes a result. A reader that has had enough, such as `head`, is no error.
fn print(text: &str) -> Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::io("write", Path::new("standard output"))(error))
        }
        _ => Ok(()),
    }
}

fn print_json(mut report: Value) -> Result<()> {
    report["report_version"] = REPORT_VERSION.into();
    print(&format!("{report:#}\n"))
}

/// Writes a diagnostic. If standard error is gone, there is nowhere to say so.
fn note(text: &str) {
    let _ = writeln!(io::stderr(), "{text}");
}

fn warn(text: &str) {
    note(&format!("warning: {text}"));
}
