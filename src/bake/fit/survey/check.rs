//! Refuses a BRDF that no table could hold, with the arguments that show why.

use super::kernels::{Kernel, Task};
use super::{near_highlight, random_direction, random_view};
use crate::format::brdf::{BRDF_ALPHA_MIN, Brdf, MAX_ITERATIONS, STUCK, Sound};
use crate::gpu::Gpu;
use crate::{Error, Result};
use glam::{Vec2, Vec3, Vec3Swizzles};

const PROBES: usize = 1 << 14;

/// So few probes are evaluated first that a loop which never ends is soon found.
const FIRST_PROBES: usize = 256;

/// Rounding can take a value that should be 0 this far below it.
const ROUNDING: f32 = 1e-6;

/// Two values are the same within this share of the larger, and this much besides.
const TOLERANCE: (f32, f32) = (0.02, 1e-5);

/// Symmetries are tried only on lobes this wide, since rounding alone changes a sharper one that is written with cosines.
const SYMMETRY_ALPHA: f32 = 0.03;

/// Rounding can take one or two probes across a step in the BRDF.
const FEWEST_WITNESSES: usize = 4;

#[derive(Clone, Copy)]
struct Probe {
    view: Vec3,
    light: Vec3,
    alpha: Vec2,
}

impl Probe {
    fn random(random: &mut fastrand::Rng, alpha_max: f32) -> Self {
        let least = BRDF_ALPHA_MIN as f32;
        // The ends of the range get probes of their own, since materials gather there.
        let alpha = Vec2::from([(); 2].map(|()| ((random.f32() * 1.1).powi(2) * alpha_max).clamp(least, alpha_max)));
        let view = if random.bool() { random_view(random) } else { random_direction(random) };
        // At the very peak, where the half vector rounds to the normal, many a sound BRDF divides 0 by 0.
        let reach = (3.0 * random.f32()).max(least / alpha.min_element());
        let near = near_highlight(random, view, alpha, reach);
        Self { view, light: if random.bool() && near.z > 1e-3 { near } else { random_direction(random) }, alpha }
    }

    fn moved(self, change: impl Fn(Vec3) -> Vec3) -> Self {
        Self { view: change(self.view), light: change(self.light), ..self }
    }

    fn task(&self) -> Task {
        Task {
            view: self.view.into(),
            alpha: self.alpha.into(),
            centre: self.light.extend(0.0).into(),
            ..Task::default()
        }
    }
}

impl std::fmt::Display for Probe {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "view {:.5}, light {:.5} and alpha {:.5}", self.view, self.light, self.alpha)
    }
}

/// A change to the arguments that may leave the value as it is.
type Change = fn(Probe) -> Probe;

/// What every anisotropic table folds by.
const SYMMETRIES: [(&str, Change); 3] = [
    ("x is mirrored", |probe| probe.moved(|it| it.with_x(-it.x))),
    ("y is mirrored", |probe| probe.moved(|it| it.with_y(-it.y))),
    ("x and y are exchanged", |probe| Probe {
        alpha: Vec2::new(probe.alpha.y, probe.alpha.x),
        ..probe.moved(Vec3::yxz)
    }),
];

/// What an isotropic BRDF does not notice.
const ISOTROPY: [Change; 2] = [
    |probe| Probe { alpha: Vec2::splat(probe.alpha.x), ..probe },
    |probe| probe.moved(|it| Vec2::from_angle(0.7).rotate(it.xy()).extend(it.z)),
];

/// Tries `function`, which `brdf` compiled to, on random arguments. `pulse` can stop that.
pub fn check(
    gpu: &Gpu,
    brdf: &Brdf,
    function: String,
    alpha_max: f64,
    pulse: &mut dyn FnMut() -> Result<()>,
) -> Result<Sound> {
    let kernel = Kernel::new(gpu, "evaluate", &function, None)?;
    let mut random = fastrand::Rng::with_seed(0);
    let probes: Vec<Probe> = (0..PROBES).map(|_| Probe::random(&mut random, alpha_max as f32)).collect();
    let mut evaluate = |probes: &[Probe]| -> Result<Vec<f32>> {
        let sums = kernel.run(&Vec::from_iter(probes.iter().map(Probe::task)), 1, pulse)?;
        probes.iter().zip(sums).map(|(probe, [first, _])| usable(brdf, probe, first.x)).collect()
    };
    evaluate(&probes[..FIRST_PROBES])?;
    let values = evaluate(&probes)?;

    // The probe that a change alters most, before and after, if enough show that it matters.
    let mut witness = |change: Change| -> Result<Option<[(Probe, f32); 2]>> {
        let changed: Vec<Probe> = probes.iter().copied().map(change).collect();
        let (before, after) = (probes.iter().copied().zip(values.iter().copied()), evaluate(&changed)?);
        let excess = |[(_, a), (_, b)]: &[(Probe, f32); 2]| (a - b).abs() / (TOLERANCE.0 * a.max(*b) + TOLERANCE.1);
        let pairs = before.zip(changed.into_iter().zip(after)).map(<[_; 2]>::from);
        let found: Vec<_> =
            pairs.filter(|pair| pair[0].0.alpha.min_element() >= SYMMETRY_ALPHA && excess(pair) > 1.0).collect();
        let is_real = found.len() >= FEWEST_WITNESSES;
        Ok(found.into_iter().max_by(|a, b| excess(a).total_cmp(&excess(b))).filter(|_| is_real))
    };
    let isotropic = witness(ISOTROPY[0])?.is_none() && witness(ISOTROPY[1])?.is_none();
    // The lookup gives an isotropic BRDF two equal alphas, and so never exchanges them.
    for (words, change) in &SYMMETRIES[..if isotropic { 2 } else { 3 }] {
        if let Some([(before, a), (after, b)]) = witness(*change)? {
            return Err(brdf.refusal(
                None,
                format!(
                    "`brdf` lacks a symmetry that the table folds by: it must stay the same when {words}, but it is \
                 {a:.4e} for {before}, and {b:.4e} for {after}"
                ),
            ));
        }
    }
    Ok(Sound { function, isotropic })
}

fn usable(brdf: &Brdf, probe: &Probe, value: f32) -> Result<f32> {
    let flaw = match value {
        STUCK => {
            return Err(Error::device_failed(format!(
                "{}: a loop in `brdf` does not end within {MAX_ITERATIONS} iterations, for {probe}",
                brdf.label()
            )));
        }
        _ if value.is_nan() => "NaN".to_owned(),
        _ if value.is_infinite() => "infinity".to_owned(),
        _ if value < -ROUNDING => format!("the negative value {value:.4e}"),
        _ => return Ok(value),
    };
    Err(brdf.refusal(None, format!("`brdf` returns {flaw} for {probe}")))
}
