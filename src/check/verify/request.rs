//! Verification for callers of the library.

use super::{Report, verify};
use crate::gpu::{DeviceOptions, Gpu};
use crate::{BakedTable, Error, Result};
use std::ops::RangeInclusive;

/// Measures the shading error of a table and of its include's other tiers against ground truth, as
/// `ltcbake verify` does.
#[derive(Clone, Debug)]
#[must_use]
pub struct Verify<'a> {
    table: &'a BakedTable,
    cases: u32,
    seed: u64,
    device: Option<String>,
}

impl<'a> Verify<'a> {
    pub(crate) const DEFAULT_CASES: u32 = 20_000;
    pub(crate) const DEFAULT_SEED: u64 = 1;
    pub(crate) const CASES: RangeInclusive<i64> = 100..=1_000_000;

    /// A verification of `table` on the command line's default cases.
    pub fn new(table: &'a BakedTable) -> Self {
        Self { table, cases: Self::DEFAULT_CASES, seed: Self::DEFAULT_SEED, device: None }
    }

    /// The number of random cases in the main set, from 100 to 1,000,000.
    pub fn cases(self, cases: u32) -> Self {
        Self { cases, ..self }
    }

    /// Seeds the cases.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Names the device, as [`Bake::device`](crate::Bake::device) does.
    pub fn device(self, device: impl Into<String>) -> Self {
        Self { device: Some(device.into()), ..self }
    }

    /// Shades the cases on the device, through the table's own GLSL include.
    pub fn run(&self) -> Result<Report> {
        if !Self::CASES.contains(&self.cases.into()) {
            let (fewest, most) = Self::CASES.into_inner();
            return Err(Error::Usage(format!("found {} cases, expected {fewest} to {most}", self.cases)));
        }
        let gpu = Gpu::open(&DeviceOptions::from_env(self.device.clone()))?;
        verify(Some((&self.table.baked, &gpu)), None, self.cases as usize, self.seed)
    }
}
