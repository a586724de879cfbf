//! Chooses how a BRDF is shaded, by trying each method on random rectangles against Monte Carlo.

use super::kernels::Task;
use super::{Survey, near_highlight, random_direction, random_view};
use crate::Result;
use crate::format::brdf::{Method, Verdict};
use crate::truth::measures::{error_percent, screen_errors};
use glam::{Vec2, Vec3};

const CASES: usize = 4096;
const TRUTH_SAMPLES: u32 = 600;

/// The first method within both of these is taken: the error in percent, and on a screen in levels of 255.
const GOOD_ENOUGH: (f64, f64) = (3.0, 0.8);

/// A fan is best placed by a GGX lobe wider than the BRDF's if that has light tails. These factors are tried.
const WIDENINGS: [f32; 7] = [1.0, 1.25, 1.5, 1.7, 1.9, 2.2, 2.6];

/// Half a light's length over its distance: from 4 to 90 degrees in all.
const LIGHT_SIZES: (f32, f32) = (0.035, 1.0);

/// One number for both errors, in which each counts as much as its limit says.
fn badness(verdict: &Verdict) -> f64 {
    verdict.error_percent / GOOD_ENOUGH.0 + verdict.screen_levels / GOOD_ENOUGH.1
}

impl Survey<'_> {
    /// The method, and the factor on each lobe's stretch.
    pub(super) fn judge(&mut self, alpha_max: f32, seed: u32) -> Result<(Verdict, f32)> {
        let mut random = fastrand::Rng::with_seed(seed.into());
        let mut cases: Vec<Task> = (0..CASES).map(|_| self.random_case(&mut random, alpha_max)).collect();
        self.match_lobes(&mut cases, 0.1)?;
        let truth = self.values("truth", None, &cases, TRUTH_SAMPLES, 0.25)?;

        let mut tried = Vec::new();
        for (method, done) in [(Method::Point, 0.35), (Method::Spread, 0.45), (Method::Halfway, 0.55)] {
            let widenings = if method == Method::Halfway { &WIDENINGS[..] } else { &[1.0] };
            let widened = |factor: f32| {
                cases.iter().map(move |case| Task { stretch: case.stretch.map(|it| it * factor), ..*case })
            };
            let tasks: Vec<Task> = widenings.iter().copied().flat_map(widened).collect();
            let shaded = self.values("shade", Some(method), &tasks, 1, done)?;
            tried.extend(
                shaded
                    .chunks(CASES)
                    .zip(widenings)
                    .map(|(shaded, &factor)| (score(method, &cases, shaded, &truth), factor)),
            );
            if let Some(&(verdict, 1.0)) = tried.last()
                && verdict.error_percent <= GOOD_ENOUGH.0
                && verdict.screen_levels <= GOOD_ENOUGH.1
            {
                return Ok((verdict, 1.0));
            }
        }
        Ok(tried.into_iter().min_by(|a, b| badness(&a.0).total_cmp(&badness(&b.0))).expect("there are methods"))
    }

    /// Perceptual roughness is even on each axis, and half of the lights lie near the highlight.
    fn random_case(&self, random: &mut fastrand::Rng, alpha_max: f32) -> Task {
        let view = random_view(random);
        let task = self.task(view, Vec2::from([(); 2].map(|()| (0.1 + 0.9 * random.f32()).powi(2) * alpha_max)));
        let half_length = LIGHT_SIZES.0 * (LIGHT_SIZES.1 / LIGHT_SIZES.0).powf(random.f32());
        let (reach, aside) = (1.5 * random.f32(), half_length * random.f32());
        let beside = near_highlight(random, view, task.alpha.into(), reach) + random_direction(random) * aside;
        let centre =
            if random.bool() { beside.with_z(beside.z.abs()).normalize_or(Vec3::Z) } else { random_direction(random) };
        let normal = (random_direction(random) * 0.6 * random.f32() - centre).normalize();
        let (side, up) = normal.any_orthonormal_pair();
        let turn = Vec2::from_angle(random.f32() * std::f32::consts::TAU);
        let x = (side * turn.x + up * turn.y) * half_length;
        let y = normal.cross(x) / (1.0 + 3.0 * random.f32());
        let [centre, x, y] = [centre, x, y].map(|vector| vector.extend(0.0).into());
        Task { centre, x, y, ..task }
    }
}

fn score(method: Method, cases: &[Task], shaded: &[f64], truth: &[f64]) -> Verdict {
    let pairs = || shaded.iter().copied().zip(truth.iter().copied());
    // Each light is about as bright as makes white paper that faces it 1.
    let lit = pairs().zip(cases).map(|((shaded, truth), case)| {
        let area = 4.0 * Vec3::from_slice(&case.x).cross(Vec3::from_slice(&case.y)).length();
        let radiance = f64::from(1.0 + std::f32::consts::PI / area);
        (shaded * radiance, truth * radiance)
    });
    // A black BRDF has no relative error, and a manifest cannot hold an infinite one.
    let tidy = |value: f64| if value.is_nan() { 0.0 } else { (value.min(1e6) * 100.0).round() / 100.0 };
    Verdict { method, error_percent: tidy(error_percent(pairs())), screen_levels: tidy(screen_errors(lit).0) }
}
