//! `ltcbake compare`.

use super::args::number;
use super::console::{note, print, print_json, warn};
use crate::check::compare::{Comparison, Tier};
use crate::{Error, Result};
use clap::{Args, ValueHint};
use serde_json::json;
use std::path::PathBuf;

#[derive(Args)]
pub(super) struct CompareArgs {
    /// An EXR, PFM, Radiance HDR or PNG picture, a folder of them, or the folder that `scenes` wrote
    #[arg(value_hint = ValueHint::AnyPath)]
    expected: PathBuf,
    /// The picture to judge, or a folder with one for each expected file stem
    #[arg(value_hint = ValueHint::AnyPath)]
    actual: PathBuf,
    /// Write difference pictures and index.html to this folder
    #[arg(long, short, value_name = "DIR", value_hint = ValueHint::DirPath)]
    out: Option<PathBuf>,
    /// Hold scenes to this tier's limits [default: the widest of quick, precise and dual]
    #[arg(long, value_enum)]
    tier: Option<Tier>,
    /// The limit for the mean FLIP error [default: 0.02, or the scene's]
    #[arg(long, value_name = "ERROR", value_parser = |text: &str| number(text, 0.0..=1.0))]
    max_flip: Option<f64>,
    /// The limit for FLIP's 99.8th percentile [default: 0.15, or none for a scene]
    #[arg(long, value_name = "ERROR", value_parser = |text: &str| number(text, 0.0..=1.0))]
    max_local_flip: Option<f64>,
    /// The limit for the difference in summed radiance [default: 2, or the scene's]
    #[arg(long, value_name = "PERCENT", value_parser = |text: &str| number(text, 0.0..=1e9))]
    max_energy: Option<f64>,
    /// The limit for the mean difference on a screen, in levels of 255 [default: 1, or the scene's]
    #[arg(long, value_name = "LEVELS", value_parser = |text: &str| number(text, 0.0..=255.0))]
    max_levels: Option<f64>,
    /// First copy ACTUAL over EXPECTED
    #[arg(long, conflicts_with = "tier")]
    update: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &CompareArgs) -> Result<()> {
    let mut comparison = Comparison::new(&args.expected, &args.actual);
    comparison = args.out.iter().fold(comparison, Comparison::out);
    comparison = args.tier.into_iter().fold(comparison, Comparison::tier);
    comparison = args.max_flip.into_iter().fold(comparison, Comparison::max_flip);
    comparison = args.max_local_flip.into_iter().fold(comparison, Comparison::max_local_flip);
    comparison = args.max_energy.into_iter().fold(comparison, Comparison::max_energy);
    comparison = args.max_levels.into_iter().fold(comparison, Comparison::max_levels);

    let updated = if args.update { comparison.update()? } else { Vec::new() };
    updated.iter().for_each(|path| note(&format!("updated {}", path.display())));
    let report = comparison.run()?;
    let unmatched = report.unmatched.iter().map(|path| format!("{} has no expected picture", path.display()));
    let warnings: Vec<String> = unmatched.collect();
    warnings.iter().for_each(|warning| warn(warning));
    if args.json {
        let updated: Vec<_> = updated.iter().map(|path| path.to_string_lossy()).collect();
        print_json(
            json!({ "passed": report.passed(), "images": report.images, "updated": updated, "warnings": warnings }),
        )?;
    } else {
        print(&report.to_string())?;
    }
    if let Some(page) = &report.page {
        note(&format!("wrote {}", page.display()));
    }
    match report.images.iter().filter(|verdict| !verdict.passed).count() {
        0 => Ok(()),
        failed => Err(Error::Quality(format!("{failed} of {} pictures failed", report.images.len()))),
    }
}
