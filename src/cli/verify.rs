//! `ltcbake verify`.

use super::args::VerifyArgs;
use super::{open_device, print, print_json, warn};
use crate::check::verify::{ClassScore, NpyTable, brdf_name, verify};
use crate::format::baked::Baked;
use crate::{Error, Result};
use serde_json::json;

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
    let subject = if judged.method == "quick" { "the quick tier" } else { "the table" };
    let &ClassScore { error_percent: error, dielectric_error_percent, screen_error: levels, .. } = judged.overall();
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
