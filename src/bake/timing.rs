//! Wall time by stage.

use std::time::{Duration, Instant};

/// Adds up the time between laps under their names.
#[derive(Debug)]
pub struct Stopwatch {
    last: Instant,
    stages: Vec<(&'static str, Duration)>,
}

impl Stopwatch {
    /// Starts now.
    pub fn start() -> Self {
        Self { last: Instant::now(), stages: Vec::new() }
    }

    /// Books the time since the last lap to `stage`.
    pub fn lap(&mut self, stage: &'static str) {
        let took = std::mem::replace(&mut self.last, Instant::now()).elapsed();
        match self.stages.iter_mut().find(|(name, _)| *name == stage) {
            Some((_, total)) => *total += took,
            None => self.stages.push((stage, took)),
        }
    }

    /// The stages, in the order that they began.
    pub fn finish(self) -> Vec<(&'static str, Duration)> {
        self.stages
    }
}
