//! `ltcbake verify`.

use super::args::{DeviceArg, number};
use super::console::{open_device, print, print_json, warn};
use crate::Verify;
use crate::check::verify::{ClassScore, NpyTable, brdf_name, verify};
use crate::format::baked::Baked;
use crate::{Error, Result};
use clap::{Args, value_parser};
use serde_json::json;
use std::path::PathBuf;

#[derive(Args)]
pub(super) struct VerifyArgs {
    /// A baked folder, or one manifest in it
    #[arg(value_name = "DIR", required_unless_present = "npy")]
    folder: Option<PathBuf>,
    /// Score a table in the authors' NumPy layout on the same cases
    #[arg(long, value_name = "FILE")]
    npy: Option<PathBuf>,
    /// Exit with 5 if the table's error over all cases is larger; without a table, the quick tier's
    #[arg(long, value_name = "PERCENT", value_parser = |text: &str| number(text, 0.0..=1000.0))]
    max_error: Option<f64>,
    /// Exit with 5 if the table's mean error on a screen, in levels of 255, is larger; without a table, the quick tier's
    #[arg(long, value_name = "LEVELS", value_parser = |text: &str| number(text, 0.0..=255.0))]
    max_screen_error: Option<f64>,
    /// The number of random cases in the main set
    #[arg(long, default_value_t = Verify::DEFAULT_CASES, value_parser = value_parser!(u32).range(Verify::CASES))]
    cases: u32,
    /// Seeds the cases
    #[arg(long, default_value_t = Verify::DEFAULT_SEED)]
    seed: u64,
    #[command(flatten)]
    device: DeviceArg,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &VerifyArgs) -> Result<()> {
    let baked = args.folder.as_deref().map(Baked::open).transpose()?;
    if let Some(name) = baked.as_ref().and_then(|baked| brdf_name(&baked.manifest)).filter(|_| args.npy.is_some()) {
        return Err(Error::Usage(format!("--npy takes a table of GGX, which cannot be compared with {name}")));
    }
    let npy = args.npy.as_deref().map(NpyTable::read).transpose()?;
    let gpu = baked.is_some().then(|| open_device(&args.device)).transpose()?;
    let report = verify(baked.as_ref().zip(gpu.as_ref()), npy.as_ref(), args.cases as usize, args.seed)?;
    // Opening the device has printed its own.
    report.warnings.iter().skip(gpu.as_ref().map_or(0, |gpu| gpu.warnings().len())).for_each(|warning| warn(warning));

    let judged = &report.scores[0];
    let subject = match judged.method {
        "quick" | "precise" => format!("the {} tier", judged.method),
        _ => "the table".into(),
    };
    let &ClassScore { error_percent: error, dielectric_error_percent, screen_error: levels, .. } = judged.overall();
    if levels.is_nan() && error.is_finite() && args.max_screen_error.is_some() {
        return Err(Error::Usage(format!(
            "--max-screen-error is measured on quads, and {subject} has no function for them"
        )));
    }
    let is_finite = error.is_finite() && dielectric_error_percent.is_none_or(f64::is_finite);
    let failure = match (args.max_error, args.max_screen_error) {
        _ if !is_finite => Some(format!("{subject} gives values that are not finite")),
        (Some(limit), _) if error > limit => {
            Some(format!("{subject}'s error is {error:.2} %, over --max-error {limit}"))
        }
        (_, Some(limit)) if levels > limit => {
            Some(format!("{subject}'s screen error is {levels:.2} levels, over --max-screen-error {limit}"))
        }
        _ => None,
    };
    if args.json {
        let mut body = json!({
            "passed": failure.is_none(),
            "cases": report.cases,
            "scores": report.scores,
            "warnings": report.warnings,
        });
        if let Some(brdf) = &report.brdf {
            body["brdf"] = json!(brdf);
        }
        print_json(body)?;
    } else {
        print(&report.to_string())?;
    }
    failure.map_or(Ok(()), |message| Err(Error::Quality(message)))
}
