//! `ltcbake build`.

use super::args::DeviceArg;
use super::console::{note, print, print_json, warn};
use crate::bake::Event;
use crate::format::emit::DepfileReader;
use crate::format::{emit, output};
use crate::{Bake, Config, Error, Outcome, Result};
use clap::{Args, ValueHint};
use indicatif::{ProgressBar, ProgressStyle};
use serde_json::{Map, Value, json};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

#[derive(Args)]
pub(super) struct BuildArgs {
    /// A TOML config; without one, the embedded default
    #[arg(value_hint = ValueHint::FilePath)]
    config: Option<PathBuf>,
    /// The folder to write to
    #[arg(long, short, value_name = "DIR", default_value = "baked", value_hint = ValueHint::DirPath)]
    out: PathBuf,
    #[command(flatten)]
    device: DeviceArg,
    /// Bake even if the outputs are up to date
    #[arg(long)]
    force: bool,
    /// Also write a Make-style depfile
    #[arg(long, value_name = "FILE")]
    depfile: Option<PathBuf>,
    /// Print the output paths, the manifest first, and stop; needs no device
    #[arg(long)]
    list_outputs: bool,
    /// Print the paths of the config and of its BRDF's source, and stop; needs no device
    #[arg(long, conflicts_with = "list_outputs")]
    list_inputs: bool,
    /// Print no progress and no summary
    #[arg(long, short)]
    quiet: bool,
    /// Print a JSON report on standard output
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &BuildArgs) -> Result<()> {
    let config = args.config.as_ref().map_or_else(|| Ok(Config::default()), Config::from_file)?;
    let has_fit = config.settings.table.layout.design().is_some();
    let source = config.source().map(Path::to_owned);
    let inputs: Vec<&Path> = args.config.iter().chain(&source).map(PathBuf::as_path).collect();
    let mut bake = Bake::new(config, &args.out).force(args.force);
    if let Some(device) = &args.device.device {
        bake = bake.device(device);
    }
    let outputs = bake.outputs();
    let paths: Vec<String> = outputs.iter().map(|path| path.display().to_string()).collect();
    if args.list_outputs || args.list_inputs {
        let inputs = inputs.iter().map(|path| path.display().to_string()).collect();
        let (key, listed) = if args.list_inputs { ("inputs", inputs) } else { ("outputs", paths) };
        let lines: String = listed.iter().map(|path| format!("{path}\n")).collect();
        return if args.json { print_json(json!({ key: listed })) } else { print(&lines) };
    }
    let depfile = args.depfile.as_deref().map(|path| depfile_text(path, &inputs, &outputs)).transpose()?;
    catch_ctrl_c();
    let outcome = bake_with_bar(&bake, args, has_fit)?;
    if let Some((path, text)) = args.depfile.as_deref().zip(depfile) {
        output::write_whole(path, text.as_bytes())?;
    }
    if !args.quiet {
        note(&summary(&outcome, &args.out));
    }
    if args.json {
        let seconds: Map<String, Value> =
            outcome.stages.iter().map(|(stage, took)| ((*stage).to_owned(), took.as_secs_f64().into())).collect();
        print_json(json!({
            "up_to_date": outcome.up_to_date,
            "outputs": paths,
            "device": outcome.device,
            "entries": outcome.entries,
            "seconds": seconds,
            "warnings": outcome.warnings,
        }))?;
    }
    Ok(())
}

fn depfile_text(path: &Path, inputs: &[&Path], outputs: &[PathBuf]) -> Result<String> {
    if let Some(other) = outputs
        .iter()
        .map(PathBuf::as_path)
        .chain(inputs.iter().copied())
        .find(|other| output::may_be_same_file(other, path))
    {
        return Err(Error::Usage(format!("--depfile would overwrite {}", other.display())));
    }
    // Make sets this for every recipe.
    let under_make = std::env::var_os("MAKELEVEL").is_some();
    emit::depfile(&outputs[0], inputs, if under_make { DepfileReader::Make } else { DepfileReader::Ninja })
}

fn catch_ctrl_c() {
    // Without the handler Ctrl-C is a kill, which the outputs survive too. A second Ctrl-C is one on purpose.
    let _ = ctrlc::set_handler(|| {
        if INTERRUPTED.swap(true, Ordering::Relaxed) {
            std::process::exit(Error::Interrupted.exit_code().into());
        }
    });
}

/// Prints each warning as it comes.
fn bake_with_bar(bake: &Bake, args: &BuildArgs, has_fit: bool) -> Result<Outcome> {
    const STEPS: f64 = 1000.0;
    // The bar hides itself when standard error is not a terminal.
    let bar = if args.quiet || !has_fit { ProgressBar::hidden() } else { ProgressBar::new(STEPS as u64) };
    bar.set_style(
        ProgressStyle::with_template("fitting {wide_bar} {percent:>3}% {eta:>4} left").expect("the template is valid"),
    );
    let mut was_waiting = false;
    let outcome = bake.run_with_events(|event| {
        let is_waiting = matches!(event, Event::Waiting(_));
        match event {
            Event::Progress(share) => bar.set_position((share * STEPS) as u64),
            Event::Warning(text) => bar.suspend(|| warn(&text)),
            Event::Waiting(_) if was_waiting => {}
            // Even with --quiet, since a silent wait looks like a hang.
            Event::Waiting(_) => bar.suspend(|| note(&format!("waiting for another bake into {}", args.out.display()))),
        }
        was_waiting = is_waiting;
        if INTERRUPTED.load(Ordering::Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    bar.finish_and_clear();
    outcome
}

fn summary(outcome: &Outcome, folder: &Path) -> String {
    if outcome.up_to_date {
        return format!("{} is up to date", folder.display());
    }
    let seconds: f64 = outcome.stages.iter().map(|(_, took)| took.as_secs_f64()).sum();
    let files: String = outcome.outputs.iter().map(|path| format!("\n  {}", path.display())).collect();
    match &outcome.device {
        Some(device) => format!("baked {} entries in {seconds:.1} s on {device}{files}", outcome.entries),
        None => format!("wrote the include, with no table, in {:.0} ms{files}", seconds * 1000.0),
    }
}
