//! Results go to standard output, and all else to standard error.

use super::args::DeviceArg;
use crate::{Error, Result, gpu};
use serde_json::Value;
use std::io::{self, Write};
use std::path::Path;

/// The version of every `--json` report. Within it, keys are only ever added.
const REPORT_VERSION: u32 = 1;

/// Opens the device, and warns of any that were passed over.
pub(super) fn open_device(device: &DeviceArg) -> Result<gpu::Gpu> {
    let gpu = gpu::Gpu::open(&device.options())?;
    gpu.warnings().iter().for_each(|warning| warn(warning));
    Ok(gpu)
}

/// Writes a result. A reader that has had enough, such as `head`, is no error.
pub(super) fn print(text: &str) -> Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::io("write", Path::new("standard output"))(error))
        }
        _ => Ok(()),
    }
}

pub(super) fn print_json(mut report: Value) -> Result<()> {
    report["report_version"] = REPORT_VERSION.into();
    print(&format!("{report:#}\n"))
}

/// Writes a diagnostic. If standard error is gone, there is nowhere to say so.
pub(super) fn note(text: &str) {
    let _ = writeln!(io::stderr(), "{text}");
}

pub(super) fn warn(text: &str) {
    note(&format!("warning: {text}"));
}
