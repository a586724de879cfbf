//! The arguments that commands share.

use crate::gpu::DeviceOptions;
use clap::Args;
use std::ops::RangeInclusive;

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

pub(super) fn number(text: &str, range: RangeInclusive<f64>) -> Result<f64, String> {
    let allowed = text.trim().parse().ok().filter(|value| range.contains(value));
    allowed.ok_or_else(|| format!("expected a number from {} to {}", range.start(), range.end()))
}

/// `N` numbers with commas between them; a single one stands for all.
pub(super) fn numbers<const N: usize>(text: &str, range: RangeInclusive<f64>) -> Result<[f32; N], String> {
    let values =
        text.split(',').map(|part| Ok(number(part, range.clone())? as f32)).collect::<Result<Vec<_>, String>>()?;
    match values[..] {
        [all] => Ok([all; N]),
        _ => values.try_into().map_err(|_| format!("expected 1 or {N} numbers")),
    }
}
