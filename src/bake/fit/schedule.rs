//! The push constants of an optimiser's step. Steps count from 0.

use crate::gpu::Value;

/// The rate, which decays from `first` to 0 along a cosine.
pub(super) fn rate(first: f64, step: u32, steps: u32) -> Value {
    Value::Float((first * 0.5 * (1.0 + (std::f64::consts::PI * f64::from(step) / f64::from(steps)).cos())) as f32)
}

/// Adam's two betas, and each raised to the number of steps taken.
pub(super) fn decay([first, second]: [f32; 2], step: u32) -> Value {
    Value::Vec4([first, second, first.powi(step as i32 + 1), second.powi(step as i32 + 1)])
}
