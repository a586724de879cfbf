//! What a bake finds out about a BRDF other than GGX, on the device: whether it is sound, its integrals, the GGX lobe
//! that is most like it, and the cheapest method that shades it well.

mod check;
mod judge;
mod kernels;
mod ltc;

pub use check::check;

use crate::Result;
use crate::format::brdf::{BRDF_ALPHA_MIN, Method, Sound, Verdict};
use crate::format::table::{Lobe, MIRROR_ALPHA};
use crate::gpu::Gpu;
use glam::{DVec4, Vec2, Vec3, Vec4Swizzles};
use kernels::{Kernel, Task};

/// The samples in each round of matching a GGX lobe to the BRDF's. The last round also gives the integrals.
const ROUNDS: [u32; 4] = [48, 48, 96, 600];

/// The most that one round widens or narrows the lobe, as a power of 2.
const LARGEST_STEP: f32 = 4.0;

/// A BRDF on a device.
pub struct Survey<'a> {
    gpu: &'a Gpu,
    brdf: &'a Sound,
    moments: Kernel<'a>,
    /// Is given the share that is done, and can stop the survey with an error.
    progress: &'a mut dyn FnMut(f64) -> Result<()>,
}

impl<'a> Survey<'a> {
    pub fn new(gpu: &'a Gpu, brdf: &'a Sound, progress: &'a mut dyn FnMut(f64) -> Result<()>) -> Result<Self> {
        Ok(Self { gpu, brdf, moments: Kernel::new(gpu, "moments", &brdf.function, None)?, progress })
    }

    /// Four numbers for each lobe, and the method to shade them with. x is the integral of BRDF x cosine, and y the same
    /// weighted by (1 - v.h)^5. z and w are log2 of the GGX alphas that place the evaluations, over the material's.
    pub fn run(&mut self, lobes: &[Lobe], alpha_max: f64, seed: u32) -> Result<(Vec<DVec4>, Verdict)> {
        let (verdict, widening) = self.judge(alpha_max as f32, seed)?;
        let mut tasks: Vec<Task> =
            lobes.iter().map(|lobe| self.task(lobe.view.as_vec3(), lobe.alpha.as_vec2())).collect();
        let integrals = self.match_lobes(&mut tasks, 0.7)?;
        let finding = |(task, integrals): (&Task, Vec2)| {
            let widening = (Vec2::from(task.stretch) * widening / Vec2::from(task.alpha)).as_dvec2().map(f64::log2);
            DVec4::from((integrals.as_dvec2(), widening))
        };
        Ok((tasks.iter().zip(integrals).map(finding).collect(), verdict))
    }

    /// A lobe as the lookup would take it, with GGX of the same alphas as the first guess.
    fn task(&self, view: Vec3, alpha: Vec2) -> Task {
        let alpha = if self.brdf.isotropic { Vec2::splat(alpha.x) } else { alpha };
        let alpha = alpha.max(Vec2::splat(BRDF_ALPHA_MIN as f32)).into();
        Task { view: view.into(), alpha, stretch: alpha, ..Task::default() }
    }

    /// The first sum that a kernel gives for each task.
    fn values(
        &mut self,
        name: &str,
        method: Option<Method>,
        tasks: &[Task],
        samples: u32,
        done: f64,
    ) -> Result<Vec<f64>> {
        let kernel = Kernel::new(self.gpu, name, &self.brdf.function, method)?;
        let sums = kernel.run(tasks, samples, &mut || (self.progress)(done))?;
        Ok(sums.iter().map(|[first, _]| first.x.into()).collect())
    }

    /// Sets each task's albedo, and moves its stretch until GGX has the BRDF's mean logarithm of the slope on each axis.
    /// Gives the integrals.
    fn match_lobes(&mut self, tasks: &mut [Task], done: f64) -> Result<Vec<Vec2>> {
        let mut sums = Vec::new();
        for samples in ROUNDS {
            sums = self.moments.run(tasks, samples, &mut || (self.progress)(done))?;
            for (task, [ours, ggx]) in tasks.iter_mut().zip(&sums) {
                let step = ours.yz() / ours.x - ggx.yz() / ggx.x;
                // Where the BRDF is black, any lobe will do.
                let step = if step.is_finite() {
                    step.clamp(Vec2::splat(-LARGEST_STEP), Vec2::splat(LARGEST_STEP))
                } else {
                    Vec2::ZERO
                };
                // The horizon cuts off a rough lobe's slopes, so that a wider one would look no different.
                let widest = Vec2::from(task.alpha).max(Vec2::ONE);
                task.stretch = (Vec2::from(task.stretch) * step.map(f32::exp2))
                    .clamp(Vec2::splat(MIRROR_ALPHA as f32), widest)
                    .into();
                task.albedo = ours.x;
            }
        }
        Ok(sums.iter().map(|[ours, _]| ours.xw()).collect())
    }
}

/// A view as a sphere's pixels see them, up to 88 degrees.
fn random_view(random: &mut fastrand::Rng) -> Vec3 {
    let sine = (random.f32() * 0.9988).sqrt();
    (Vec2::from_angle(random.f32() * std::f32::consts::TAU) * sine).extend((1.0 - sine * sine).sqrt())
}

/// A direction above the surface.
fn random_direction(random: &mut fastrand::Rng) -> Vec3 {
    let z = random.f32().max(1e-3);
    (Vec2::from_angle(random.f32() * std::f32::consts::TAU) * (1.0 - z * z).sqrt()).extend(z)
}

/// The view's reflection about a microfacet whose slope is `reach` alphas, in a random direction.
fn near_highlight(random: &mut fastrand::Rng, view: Vec3, alpha: Vec2, reach: f32) -> Vec3 {
    let slope = Vec2::from_angle(random.f32() * std::f32::consts::TAU) * alpha * reach;
    -view.reflect(slope.extend(1.0).normalize())
}
