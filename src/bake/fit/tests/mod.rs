//! The kernels, on the device, against f64.

mod reference;

use super::kernels::{ADAM_BETAS, GpuEntry, GpuEstimate, built_in, matrix};
use super::*;
use crate::Config;
use crate::gpu::shader::{BindingKind, Shader, compile};
use crate::gpu::{Buffer, DeviceOptions, Pipeline, Work};
use crate::truth::lattice;
use glam::DVec2;
use reference::{Slice, ggx_cloud, ltc_cloud, moments, sorted_wasserstein};

const JITTER: [f32; 4] = [0.31, 0.72, 0.18, 0.55];

pub(super) fn gpu() -> Gpu {
    Gpu::open(&DeviceOptions { validate: true, ..DeviceOptions::from_env(None) }).unwrap()
}

/// With eight directions, unless `keys` say otherwise.
fn settings(keys: &str) -> FitSettings {
    let directions = if keys.contains("directions") { "" } else { "directions = 8" };
    let keys = Vec::from_iter([keys, directions].into_iter().filter(|keys| !keys.is_empty())).join(", ");
    Config::from_toml(&format!("fit = {{ {keys} }}")).unwrap().settings.fit
}

fn lobes() -> Vec<Lobe> {
    let lobes = [
        (0.4, 0.5, [0.3, 0.2]),
        (1.1, 0.9, [0.9, 0.15]),
        (1.45, 0.3, [0.25, 0.1]),
        (0.8, 1.2, [0.04, 0.02]),
        (0.7, 0.6, [3.0, 1.0]),
    ];
    lobes.map(|(theta, phi, alpha)| Lobe::new(theta, phi, alpha.into())).to_vec()
}

fn largest(matrix: DMat3) -> f64 {
    matrix.to_cols_array().into_iter().map(f64::abs).fold(0.0, f64::max)
}

/// For each of `steps` steps: the entries before it, and the estimates that it is taken from.
fn trace(settings: &FitSettings, steps: u32) -> Vec<(Vec<GpuEntry>, Vec<GpuEstimate>)> {
    let (gpu, lobes) = (gpu(), lobes());
    let buffers = Buffers::new(&gpu, lobes.len(), settings.directions).unwrap();
    let kernels = Kernels::new(&gpu, &built_in().unwrap(), &buffers, settings).unwrap();
    let run = |work: Work, each: u32| gpu.submit(&[work.over(0..lobes.len() as u32 * each).unwrap()]).unwrap();
    buffers.nodes.write(&ggx_nodes(&lobes)).unwrap();
    run(kernels.integrate(INTEGRAL_SAMPLES), 1);
    run(kernels.start(), 1);
    let step = |step: u32| {
        run(kernels.gradient(JITTER), settings.directions);
        let state = (buffers.results().unwrap(), buffers.estimates.read().unwrap());
        run(kernels.update(step), 1);
        state
    };
    (0..steps).map(step).collect()
}

fn fitted(shaders: &Shaders, settings: &FitSettings, lobes: &[Lobe]) -> Vec<Entry> {
    let nodes = ggx_nodes(lobes);
    fit_with(&gpu(), shaders, settings, &nodes, INTEGRAL_SAMPLES, &mut Stopwatch::start(), &mut |_| Ok(())).unwrap()
}

/// The sliced Wasserstein distance by sorting, in units of the first cloud's spread.
fn distance(a: &reference::Cloud, b: &reference::Cloud) -> f64 {
    let covariance = moments(a).1;
    let slices = (0..32).map(|number| sorted_wasserstein(a, b, Slice::new(JITTER, number, 32, 1).direction));
    slices.sum::<f64>() / 32.0 / (covariance.x_axis.x + covariance.y_axis.y + covariance.z_axis.z).sqrt()
}

#[test]
fn the_integrals_and_moments_match_f64() {
    let points = lattice(1 << 17, DVec2::splat(0.5));
    for (lobe, entry) in lobes().iter().zip(&trace(&settings(""), 1)[0].0) {
        let (albedo, (mean, covariance)) = (lobe.albedo(&points), moments(&ggx_cloud(lobe, &points)));
        // The kernel's lattice has 4096 points, so one of them is 2.4e-4.
        assert!(albedo.abs_diff_eq(DVec2::new(entry.albedo.into(), entry.schlick_albedo.into()), 5e-4), "{lobe:?}");
        assert!(mean.abs_diff_eq(entry.mean.map(f64::from).into(), 2e-3), "{lobe:?}");
        assert!(covariance.abs_diff_eq(matrix(entry.covariance), 2e-3), "{lobe:?}");
    }
}

#[test]
fn the_loss_matches_f64_and_its_gradient_matches_finite_differences() {
    for (weight, clipped) in [(0.0, false), (0.0, true), (2.0, false), (2.0, true)] {
        let settings = settings(&format!("samples = 512, density_weight = {weight}, clip_to_horizon = {clipped}"));
        let (entries, estimates) = trace(&settings, 4).pop().unwrap();
        for ((lobe, entry), estimates) in lobes().iter().zip(entries).zip(estimates.chunks(8)) {
            let mut gradient_errors = Vec::new();
            for (number, estimate) in (0..).zip(estimates) {
                let slice = Slice::new(JITTER, number, 8, 512);
                let loss = |x: DMat3| {
                    let (m, moments) =
                        (matrix(entry.start) * x, (entry.mean.map(f64::from).into(), matrix(entry.covariance)));
                    slice.wasserstein(lobe, moments, m, clipped) * f64::from(entry.loss_scale)
                        + weight * slice.total_variation(lobe, entry.albedo.into(), m, clipped)
                };
                let x = matrix(entry.x);
                assert!(
                    (f64::from(estimate.loss) / loss(x) - 1.0).abs() < 5e-3,
                    "{lobe:?}: {} against {}",
                    estimate.loss,
                    loss(x)
                );
                let numeric = DMat3::from_cols_array(&std::array::from_fn(|moved| {
                    let nudge = DMat3::from_cols_array(&std::array::from_fn(|at| if at == moved { 1e-6 } else { 0.0 }));
                    (loss(x + nudge) - loss(x - nudge)) / 2e-6
                }));
                gradient_errors.push(largest(matrix(estimate.gradient) - numeric) / largest(numeric));
            }
            // The loss has kinks. Rounding puts the odd slice on the other side of one, so two of the eight may miss.
            gradient_errors.sort_by(f64::total_cmp);
            assert!(gradient_errors[5] < 5e-3, "{lobe:?}, weight {weight}, clipped {clipped}: {gradient_errors:?}");
        }
    }
}

#[test]
fn the_sort_free_loss_is_close_under_the_sorted_one() {
    let (entries, estimates) =
        trace(&settings("samples = 2048, density_weight = 0, clip_to_horizon = false"), 1).remove(0);
    for ((lobe, entry), estimates) in lobes().iter().zip(entries).zip(estimates.chunks(8)) {
        let sorted = |number: u32| {
            let Slice { direction, points, .. } = Slice::new(JITTER, number, 8, 2048);
            sorted_wasserstein(&ggx_cloud(lobe, &points), &ltc_cloud(matrix(entry.start), &points, 0.0), direction)
        };
        let ours: f32 = estimates.iter().map(|estimate| estimate.loss / entry.loss_scale).sum();
        let share = f64::from(ours) / (0..8).map(sorted).sum::<f64>();
        assert!((0.85..1.001).contains(&share), "{lobe:?}: {share}");
    }
}

#[test]
fn both_optimisers_step_as_their_formulas_say() {
    let [beta1, beta2] = ADAM_BETAS.map(f64::from);
    for optimizer in ["adam", "sgd"] {
        let steps = trace(&settings(&format!("optimizer = '{optimizer}', steps = 4, learning_rate = 0.05")), 4);
        let (mut first, mut second) = ([0.0; 9], [0.0; 9]);
        for (taken, pair) in (1..).zip(steps.windows(2)) {
            let gradient =
                (pair[0].1[..8].iter().map(|estimate| matrix(estimate.gradient)).sum::<DMat3>() / 8.0).to_cols_array();
            let norm = gradient.iter().map(|it| it * it).sum::<f64>().sqrt();
            let step = DMat3::from_cols_array(&std::array::from_fn(|at| {
                first[at] = beta1 * first[at] + (1.0 - beta1) * gradient[at];
                second[at] = beta2 * second[at] + (1.0 - beta2) * gradient[at].powi(2);
                let adam = first[at] / (1.0 - beta1.powi(taken)) / (second[at] / (1.0 - beta2.powi(taken))).sqrt();
                if optimizer == "adam" { adam } else { gradient[at] / norm.max(1.0) }
            }));
            let rate = 0.05 * (std::f64::consts::PI * f64::from(taken - 1) / 8.0).cos().powi(2);
            assert!(
                matrix(pair[1].0[0].x).abs_diff_eq(matrix(pair[0].0[0].x) - step * rate, 1e-5),
                "{optimizer}, step {taken}"
            );
        }
    }
}

#[test]
fn a_known_ltc_is_recovered_from_either_start() {
    let known = DMat3::from_cols_array(&[0.5, 0.1, 0.15, -0.05, 0.2, 0.05, -0.4, 0.3, 0.85]);
    let target = format!(
        "#define KNOWN mat3{:?}\n{}",
        known.to_cols_array(),
        include_str!("../../../../tests/shaders/ltc_target.glsl")
    );
    let target = target.replacen('[', "(", 1).replacen(']', ")", 1);
    let read = |name: &str| match name {
        "kernels/fit/target.glsl" => Some(target.clone()),
        _ => crate::gpu::shader::source(name),
    };
    let shaders = ["integrate", "start", "gradient", "update"]
        .map(|name| Shader::new(compile(&format!("kernels/fit/{name}.comp"), &read).unwrap()).unwrap());
    for start in ["moments", "identity"] {
        let settings = settings(&format!("start = '{start}', steps = 300, samples = 256, clip_to_horizon = false"));
        // Two matrices give one LTC when they differ by a scale and a turn about z.
        let difference = known.inverse() * fitted(&shaders, &settings, &lobes()[..1])[0].matrix;
        let difference = difference / difference.z_axis.z;
        assert!((difference.transpose() * difference).abs_diff_eq(DMat3::IDENTITY, 0.02), "{start}: {difference}");
        assert!(difference.z_axis.abs_diff_eq(DVec3::Z, 0.01), "{start}: {difference}");
    }
}

#[test]
fn the_papers_schedule_reaches_the_same_fit_as_the_short_one() {
    let plain = "density_weight = 0, clip_to_horizon = false";
    let literal =
        format!("{plain}, optimizer = 'sgd', start = 'identity', samples = 2048, directions = 64, steps = 120");
    let (lobes, points) = (&lobes()[..3], lattice(4096, DVec2::splat(0.5)));
    let [short, literal] = [plain, &literal].map(|keys| fitted(&built_in().unwrap(), &settings(keys), lobes));
    for (index, lobe) in lobes.iter().enumerate() {
        let miss = |matrix: DMat3| distance(&ggx_cloud(lobe, &points), &ltc_cloud(matrix, &points, 0.0));
        let [start, short, literal] = [DMat3::IDENTITY, short[index].matrix, literal[index].matrix].map(miss);
        assert!(literal < 0.3 * start && (literal / short - 1.0).abs() < 0.15, "{lobe:?}: {start} {short} {literal}");
    }
}

#[test]
fn an_entry_does_not_depend_on_its_batch() {
    let settings = settings("steps = 2, samples = 16, directions = 256");
    let many = lobes().repeat(BATCH_SLICES / 256 / 5 + 2);
    let entries = fitted(&built_in().unwrap(), &settings, &many);
    assert!(entries.len() == many.len() && entries.chunks(5).all(|five| five == &entries[..5]));
}

#[test]
fn the_most_samples_fit_the_drivers_loop_limit() {
    assert!(trace(&settings("samples = 4096"), 1)[0].1.iter().all(|estimate| estimate.loss > 0.0));
}

#[test]
fn a_loop_that_the_driver_cuts_short_is_an_error() {
    let (gpu, settings, lobe) = (gpu(), settings(""), lobes()[0]);
    let buffers = Buffers::new(&gpu, 1, 8).unwrap();
    let kernels = Kernels::new(&gpu, &built_in().unwrap(), &buffers, &settings).unwrap();
    buffers.nodes.write(&ggx_nodes(&[lobe])).unwrap();
    gpu.submit(&[kernels.integrate(100_000).over(0..1).unwrap()]).unwrap();
    // Lavapipe cuts a loop this long. A driver that does not must have the right answer.
    match buffers.results() {
        Err(error) => assert!(error.exit_code() == 4 && error.to_string().contains("cut a shader loop short")),
        Ok(entries) => {
            let albedo = lobe.albedo(&lattice(4096, DVec2::splat(0.5))).x;
            assert!((f64::from(entries[0].albedo) - albedo).abs() < 2e-3);
        }
    }
}

#[test]
fn the_kernels_keep_to_vulkans_guaranteed_limits() {
    for (_, Shader { interface, .. }) in all_kernels().unwrap() {
        assert!(interface.workgroup_size.unwrap() <= 128 && interface.constants_size() <= 128);
        assert!(interface.bindings.len() <= 4);
        assert!(interface.bindings.iter().all(|binding| matches!(binding.kind, BindingKind::Buffer { .. })));
    }
    assert!(BATCH_SLICES * size_of::<GpuEntry>().max(size_of::<GpuEstimate>()) <= 128 << 20);
}

#[test]
fn a_host_that_drifts_from_the_shader_is_refused() {
    let (gpu, shaders, settings) = (gpu(), built_in().unwrap(), settings(""));
    let wrong = Buffer::<[f32; 3]>::zeroed(&gpu, 1).unwrap();
    let resources = ["nodes", "entries", "estimates", "status"].map(|name| (name, wrong.resource()));
    assert!(Pipeline::compute(&gpu, &shaders[0], &resources).err().unwrap().to_string().contains("stride"));

    let buffers = Buffers::new(&gpu, 1, 8).unwrap();
    let kernels = Kernels::new(&gpu, &shaders, &buffers, &settings).unwrap();
    let mut work = kernels.integrate(16);
    work.constants[0].1 = crate::gpu::Value::Float(16.0);
    assert!(work.over(0..1).err().unwrap().to_string().contains("`samples` as Uint"));
}
