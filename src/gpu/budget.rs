//! How much goes into one submission, learnt from how long the earlier ones took.
//!
//! Two sums bound a submission's time. Its *work* is the cost of all items, and decides when the commands fill the
//! device. Its *depth* is the cost of one item of each command, and decides when they do not: commands run one after
//! another, and a small one takes a GPU as long as one that just fills it. Each sum has a limit of its own, which
//! moves only after a submission that reached it, so what wide commands have shown is never assumed of narrow ones.

use std::time::Duration;

const TARGET: Duration = Duration::from_millis(100);

/// What a software driver gets through in about the target time on one core, in samples.
const FIRST_WORK: f64 = 2e6;

/// An estimate, in samples: a third of the target time for a GPU lane that takes a microsecond for each.
const FIRST_DEPTH: f64 = 32_768.0;

/// An estimate of a command's launch and barrier, in samples of such a lane.
const LAUNCH_DEPTH: f64 = 16.0;

struct Account {
    spent: f64,
    limit: f64,
}

impl Account {
    fn is_spent(&self) -> bool {
        self.spent >= self.limit
    }

    /// Moves towards the target by at most a factor of two upwards, so that one quick submission cannot make the next
    /// one long, and of four downwards, so that a driver compiling on first use does not stall the work.
    fn settle(&mut self, took: Duration) -> f64 {
        if self.is_spent() {
            self.limit = (self.limit * (TARGET.as_secs_f64() / took.as_secs_f64()).clamp(0.25, 2.0)).max(1.0);
        }
        std::mem::take(&mut self.spent)
    }
}

/// The room in the submission that is being gathered.
pub(super) struct Budget {
    work: Account,
    depth: Account,
}

impl Budget {
    pub fn new() -> Self {
        Self { work: Account { spent: 0.0, limit: FIRST_WORK }, depth: Account { spent: 0.0, limit: FIRST_DEPTH } }
    }

    /// Pays for one command of 1 to `wanted` items of `cost` each, and returns how many it may have.
    pub fn take(&mut self, wanted: u32, cost: f64) -> u32 {
        let count = (((self.work.limit - self.work.spent) / cost).ceil() as u32).clamp(1, wanted);
        self.work.spent += f64::from(count) * cost;
        self.depth.spent += cost + LAUNCH_DEPTH;
        count
    }

    /// Whether it is time to submit.
    pub fn is_spent(&self) -> bool {
        self.work.is_spent() || self.depth.is_spent()
    }

    /// Learns from the time that the submission took, starts the next, and returns the work that was done.
    pub fn settle(&mut self, took: Duration) -> f64 {
        self.depth.settle(took);
        self.work.settle(took)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Runs `lanes` items at once, and takes `sample` seconds for a sample and `launch` seconds for a command.
    #[derive(Clone, Copy, Debug)]
    struct Simulated {
        lanes: u32,
        sample: f64,
        launch: f64,
    }

    const DEVICES: [Simulated; 4] = [
        Simulated { lanes: 8, sample: 4e-7, launch: 5e-5 },
        Simulated { lanes: 2048, sample: 1e-6, launch: 2e-5 },
        Simulated { lanes: 32_768, sample: 5e-7, launch: 1e-5 },
        Simulated { lanes: 262_144, sample: 5e-7, launch: 5e-6 },
    ];

    impl Simulated {
        /// The seconds of each submission of a fit's batch: a gradient and an update for each step.
        fn batch(self, budget: &mut Budget, entries: u32, steps: usize) -> Vec<f64> {
            let (mut submissions, mut seconds, mut done) = (Vec::new(), 0.0, 0.0);
            let step = [(entries * 32, 1024.0), (entries, 48.0)];
            for (mut left, cost) in step.repeat(steps) {
                while left > 0 {
                    let count = budget.take(left, cost);
                    left -= count;
                    seconds += self.launch + f64::from(count.div_ceil(self.lanes)) * cost * self.sample;
                    if budget.is_spent() {
                        done += budget.settle(Duration::from_secs_f64(seconds));
                        submissions.push(std::mem::take(&mut seconds));
                    }
                }
            }
            done += budget.settle(Duration::from_secs_f64(seconds));
            submissions.push(seconds);
            assert_eq!(done, step.iter().map(|&(items, cost)| f64::from(items) * cost).sum::<f64>() * steps as f64);
            submissions
        }
    }

    #[test]
    fn no_submission_is_long_whichever_batch_came_before() {
        for device in DEVICES {
            for batches in [[4096, 1], [4096, 100], [1, 4096]] {
                let mut budget = Budget::new();
                for entries in batches {
                    let longest = device.batch(&mut budget, entries, 10_000).into_iter().fold(0.0, f64::max);
                    assert!(longest < 2.5 * TARGET.as_secs_f64(), "{device:?}, {entries} of {batches:?}: {longest} s");
                }
            }
        }
    }

    #[test]
    fn submissions_settle_on_the_target_time_for_full_and_tiny_batches() {
        for device in DEVICES {
            let mut budget = Budget::new();
            for entries in [4096, 1] {
                let submissions = device.batch(&mut budget, entries, 10_000);
                let settled = submissions[submissions.len() - 2] / TARGET.as_secs_f64();
                assert!((0.9..1.1).contains(&settled), "{device:?}, {entries} entries: {settled} of the target");
            }
        }
    }
}
