//! Levenberg and Marquardt's method, reweighted so that it lowers any power of the misses.

use crate::Result;
use crate::shader::Knob;

const MOST_STEPS: usize = 60;

/// The search ends when a step gains less than this share of the loss.
const LEAST_GAIN: f64 = 1e-4;

/// A slope is taken over this share of a value, or of a half if that is more. Less would drown in f32's rounding.
const NUDGE: f64 = 0.01;

/// The values from which a search starts.
pub fn start(knobs: &[Knob]) -> Vec<f64> {
    knobs.iter().map(|knob| knob.start.unwrap_or(knob.shipped)).collect()
}

/// The values with the least sum of |miss|^power that the search finds.
pub fn least(knobs: &[Knob], power: i32, misses: impl Fn(&[f64]) -> Result<Vec<f64>>) -> Result<Vec<f64>> {
    let free: Vec<usize> = (0..knobs.len()).filter(|&at| knobs[at].start.is_some()).collect();
    let (mut values, mut here, mut damping) = (start(knobs), misses(&start(knobs))?, 1.0);
    for step in 0..MOST_STEPS {
        // Far from the answer a high power sees only the worst case, so the first steps take squares.
        let power = if step < MOST_STEPS / 4 { power.min(2) } else { power };
        let loss = |misses: &[f64]| misses.iter().map(|miss| miss.abs().powi(power)).sum::<f64>();
        // The floor keeps the weight of a miss of 0 finite.
        let floor = 0.05 * here.iter().map(|miss| miss.abs()).sum::<f64>() / here.len() as f64;
        let weights: Vec<f64> = here.iter().map(|miss| miss.abs().max(floor).powi(power - 2)).collect();
        let dot = |a: &[f64], b: &[f64]| weights.iter().zip(a).zip(b).map(|((w, a), b)| w * a * b).sum::<f64>();
        let slope = |&at: &usize| -> Result<Vec<f64>> {
            let (mut moved, nudge) = (values.clone(), NUDGE * values[at].abs().max(0.5));
            moved[at] += nudge;
            Ok(misses(&moved)?.iter().zip(&here).map(|(there, here)| (there - here) / nudge).collect())
        };
        let slopes = free.iter().map(slope).collect::<Result<Vec<_>>>()?;
        let rows: Vec<Vec<f64>> =
            slopes.iter().map(|a| slopes.iter().chain([&here]).map(|b| dot(a, b)).collect()).collect();

        let before = loss(&here);
        for _ in 0..8 {
            let mut tried = values.clone();
            free.iter().zip(solve(rows.clone(), damping)).for_each(|(&at, step)| tried[at] -= step);
            let there = misses(&tried)?;
            if loss(&there) < before {
                (values, here, damping) = (tried, there, damping / 10.0);
                break;
            }
            damping *= 4.0;
        }
        if step >= MOST_STEPS / 4 && loss(&here) > before * (1.0 - LEAST_GAIN) {
            break;
        }
    }
    Ok(values)
}

/// Solves normal equations, each row ending in its right side, by Gauss and Jordan's elimination.
fn solve(mut rows: Vec<Vec<f64>>, damping: f64) -> Vec<f64> {
    // A value that changes nothing has a row of zeros, and must stay where it is.
    rows.iter_mut().enumerate().for_each(|(at, row)| row[at] = row[at] * (1.0 + damping) + f64::MIN_POSITIVE);
    for at in 0..rows.len() {
        let pivot: Vec<f64> = rows[at].iter().map(|value| value / rows[at][at]).collect();
        for row in &mut rows {
            let factor = row[at];
            row.iter_mut().zip(&pivot).for_each(|(value, pivot)| *value -= factor * pivot);
        }
        rows[at] = pivot;
    }
    rows.iter().map(|row| row[rows.len()]).collect()
}
