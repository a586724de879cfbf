//! Cuts work into short submissions, because Windows resets a GPU that spends two seconds on one.
//!
//! Items are independent, so where the cuts fall never changes a result.

use super::{Command, Gpu, Work};
use crate::Result;
use std::time::{Duration, Instant};

const TARGET: Duration = Duration::from_millis(100);

/// What a software driver gets through in about the target time on one core, in samples.
const FIRST_BUDGET: f64 = 2e6;

/// Queues work and submits it whenever about [`TARGET`]'s worth has gathered.
pub struct Pacer<'a> {
    gpu: &'a Gpu,
    queued: Vec<Command<'a>>,
    queued_cost: f64,
    budget: f64,
    on_submit: &'a mut dyn FnMut(f64) -> Result<()>,
}

impl<'a> Pacer<'a> {
    /// `on_submit` is told the cost of each finished submission, and can stop the work with an error.
    pub fn new(gpu: &'a Gpu, on_submit: &'a mut dyn FnMut(f64) -> Result<()>) -> Self {
        Self { gpu, queued: Vec::new(), queued_cost: 0.0, budget: FIRST_BUDGET, on_submit }
    }

    /// Queues `work` over `0..items`. An item costs about as much as drawing `cost` GGX samples.
    pub fn run(&mut self, work: &Work<'a>, items: u32, cost: f64) -> Result<()> {
        let mut first = 0;
        while first < items {
            let affordable = ((self.budget - self.queued_cost) / cost).ceil() as u32;
            let count = affordable.clamp(1, work.max_items()).min(items - first);
            self.queued.push(work.over(first..first + count)?);
            self.queued_cost += f64::from(count) * cost;
            first += count;
            if self.queued_cost >= self.budget {
                self.flush()?;
            }
        }
        Ok(())
    }

    /// Submits what is queued and waits for it.
    pub fn flush(&mut self) -> Result<()> {
        let (cost, start) = (std::mem::take(&mut self.queued_cost), Instant::now());
        self.gpu.submit(&std::mem::take(&mut self.queued))?;
        if cost >= self.budget {
            self.budget = next_budget(self.budget, start.elapsed());
        }
        (self.on_submit)(cost)
    }
}

/// Moves towards the target by at most a factor of two upwards, so that one quick submission cannot make the next
/// one long, and of four downwards, so that a driver compiling on first use does not stall the work.
fn next_budget(budget: f64, took: Duration) -> f64 {
    (budget * (TARGET.as_secs_f64() / took.as_secs_f64()).clamp(0.25, 2.0)).max(1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_budget_settles_on_the_target_time_for_slow_and_fast_devices() {
        for samples_per_second in [1e5, 1e8, 1e12] {
            let took = |budget: f64| Duration::from_secs_f64(budget / samples_per_second);
            let settled = (0..24).fold(FIRST_BUDGET, |budget, _| next_budget(budget, took(budget)));
            assert!(took(settled).abs_diff(TARGET) < Duration::from_millis(1));
        }
    }
}
