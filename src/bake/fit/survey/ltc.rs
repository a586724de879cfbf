//! Fits LTCs to a BRDF other than GGX, with the kernels of glsl/kernels/fit compiled around it.

use super::Survey;
use super::kernels::{self, Task};
use crate::Result;
use crate::bake::fit::fit_with;
use crate::bake::timing::Stopwatch;
use crate::format::keys::FitSettings;
use crate::format::table::{Entry, Lobe};
use glam::{DVec2, DVec3, Vec2};
use std::f64::consts::PI;

/// The samples come from a GGX lobe this much wider than the one that matches, which suits light tails and heavy ones.
const WIDENING: f32 = 1.3;

/// Samples for the moments. Few, because the BRDF's own loops count towards lavapipe's limit.
const MOMENT_SAMPLES: u32 = 1024;

/// An entry whose albedo is under this shows nothing.
const BLACK: f64 = 0.005;

/// The fit is judged on one entry in this many, with this many directions.
const JUDGED: (usize, usize) = (13, 128);

impl Survey<'_> {
    /// An LTC for each lobe, and the mean share of an LTC's light that the BRDF sends elsewhere.
    pub fn fit_ltcs(
        &mut self,
        settings: &FitSettings,
        lobes: &[Lobe],
        stopwatch: &mut Stopwatch,
    ) -> Result<(Vec<Entry>, f64)> {
        let mut tasks: Vec<Task> =
            lobes.iter().map(|lobe| self.task(lobe.view.as_vec3(), lobe.alpha.as_vec2())).collect();
        let integrals = self.match_lobes(&mut tasks, 0.1)?;
        stopwatch.lap("survey");

        let node = |task: &Task| {
            let ([x, y, z], like, [alpha_x, alpha_y]) = (task.view, Vec2::from(task.stretch) * WIDENING, task.alpha);
            // Noise must not give an isotropic lobe a direction.
            [x, y, z, 0.0, like.max_element(), like.max_element(), alpha_x, alpha_y]
        };
        let kernel = |name: &str| kernels::compile(&format!("kernels/fit/{name}.comp"), &self.brdf.function, "");
        let shaders = [kernel("integrate")?, kernel("start")?, kernel("gradient")?, kernel("update")?];
        let nodes = Vec::from_iter(tasks.iter().map(node));
        let mut progress = |share: f64| (self.progress)(0.3 + 0.7 * share);
        let mut entries = fit_with(self.gpu, &shaders, settings, &nodes, MOMENT_SAMPLES, stopwatch, &mut progress)?;
        for (entry, integrals) in entries.iter_mut().zip(integrals) {
            (entry.albedo, entry.schlick_albedo) = (integrals.x.into(), integrals.y.into());
        }
        let misplaced = self.misplaced(&tasks, &entries)?;
        Ok((entries, misplaced))
    }

    /// The total variation between the LTCs and the BRDF, as a mean over the entries that are not black.
    fn misplaced(&mut self, tasks: &[Task], entries: &[Entry]) -> Result<f64> {
        let (mut probes, mut expected) = (Vec::new(), Vec::new());
        for (task, entry) in tasks.iter().zip(entries).step_by(JUDGED.0).filter(|(_, entry)| entry.albedo > BLACK) {
            for point in 0..JUDGED.1 {
                let (share, turn) = ((point as f64 + 0.5) / JUDGED.1 as f64, point as f64 * PI * (3.0 - 5_f64.sqrt()));
                let cosine: DVec3 = (DVec2::from_angle(turn) * share.sqrt()).extend((1.0 - share).sqrt());
                let light = entry.matrix * cosine;
                probes.push(Task { centre: light.normalize().as_vec3().extend(0.0).into(), ..*task });
                expected.push(entry.albedo * cosine.z / PI * light.length().powi(3) / entry.matrix.determinant().abs());
            }
        }
        if probes.is_empty() {
            return Ok(0.0);
        }
        let values = self.values("evaluate", None, &probes, 1, 1.0)?;
        let above =
            probes.iter().zip(values).map(|(probe, value)| if probe.centre[2] > 0.0 { value.max(0.0) } else { 0.0 });
        let excess: f64 = above.zip(&expected).map(|(value, expected)| (1.0 - value / expected).max(0.0)).sum();
        Ok(excess / expected.len() as f64)
    }
}
