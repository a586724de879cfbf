//! Cuts work into short submissions, because Windows resets a GPU that spends two seconds on one.
//!
//! Items are independent, so where the cuts fall never changes a result.

use super::budget::Budget;
use super::command::{Command, Work};
use super::device::Gpu;
use crate::Result;
use std::time::Instant;

/// Queues work and submits it whenever about a tenth of a second's worth has gathered.
pub struct Pacer<'a> {
    gpu: &'a Gpu,
    queued: Vec<Command<'a>>,
    budget: Budget,
    done: f64,
    on_submit: &'a mut dyn FnMut(f64) -> Result<()>,
}

impl<'a> Pacer<'a> {
    /// `on_submit` is told the cost of all that is finished so far, and can stop the work with an error.
    pub fn new(gpu: &'a Gpu, on_submit: &'a mut dyn FnMut(f64) -> Result<()>) -> Self {
        Self { gpu, queued: Vec::new(), budget: Budget::new(), done: 0.0, on_submit }
    }

    /// Queues `work` over `0..items`. An item costs about as much as drawing `cost` GGX samples.
    pub fn run(&mut self, work: &Work<'a>, items: u32, cost: f64) -> Result<()> {
        let mut first = 0;
        while first < items {
            let count = self.budget.take(work.max_items().min(items - first), cost);
            self.queued.push(work.over(first..first + count)?);
            first += count;
            if self.budget.is_spent() {
                self.flush()?;
            }
        }
        Ok(())
    }

    /// Submits what is queued and waits for it.
    pub fn flush(&mut self) -> Result<()> {
        let start = Instant::now();
        self.gpu.submit(&std::mem::take(&mut self.queued))?;
        self.done += self.budget.settle(start.elapsed());
        (self.on_submit)(self.done)
    }
}
