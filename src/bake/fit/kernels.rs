//! The fit kernels on a device: their buffers, their pipelines and their push constants.

use super::{kernel, schedule};
use crate::format::keys::{FitSettings, Optimizer, Start};
use crate::format::table::Entry;
use crate::gpu::shader::Shader;
use crate::gpu::{Buffer, Gpu, LOOP_GUARD, Pipeline, Value, Work};
use crate::{Error, Result};
use bytemuck::{Pod, Zeroable};
use glam::{DMat3, Mat3};

/// Samples for the albedo and the moments. The lattice's error in the albedo is then under half precision's.
pub(super) const INTEGRAL_SAMPLES: u32 = 4096;
pub(super) const WHITENING_SAMPLES: u32 = 128;
pub(super) const WHITENING_ROUNDS: u32 = 12;
pub(super) const ADAM_BETAS: [f32; 2] = [0.8, 0.95];

/// A `mat3` in std430: three columns, each padded to four floats.
pub(super) type GpuMatrix = [[f32; 4]; 3];

pub(super) fn matrix(columns: GpuMatrix) -> DMat3 {
    Mat3::from_cols_array_2d(&columns.map(|[x, y, z, _]| [x, y, z])).as_dmat3()
}

/// `Entry` in glsl/kernels/fit/entry.glsl.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct GpuEntry {
    pub start: GpuMatrix,
    pub x: GpuMatrix,
    adam_moments: [GpuMatrix; 2],
    pub covariance: GpuMatrix,
    pub mean: [f32; 3],
    pub loss_scale: f32,
    pub albedo: f32,
    pub schlick_albedo: f32,
    padding: [f32; 2],
}

impl From<&GpuEntry> for Entry {
    fn from(entry: &GpuEntry) -> Self {
        let (albedo, schlick_albedo) = (entry.albedo.into(), entry.schlick_albedo.into());
        Self { matrix: matrix(entry.start) * matrix(entry.x), albedo, schlick_albedo }
    }
}

/// `Estimate` in glsl/kernels/fit/entry.glsl.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct GpuEstimate {
    pub gradient: GpuMatrix,
    pub loss: f32,
    padding: [f32; 3],
}

/// The four kernels, in the order that they run.
pub(super) type Shaders = [Shader; 4];

/// The kernels as build.rs compiled them.
pub(super) fn built_in() -> Result<Shaders> {
    Ok([kernel!("integrate"), kernel!("start"), kernel!("gradient"), kernel!("update")])
}

/// Room for one batch of entries.
pub(super) struct Buffers<'g> {
    pub nodes: Buffer<'g, [f32; 8]>,
    pub entries: Buffer<'g, GpuEntry>,
    pub estimates: Buffer<'g, GpuEstimate>,
    status: Buffer<'g, u32>,
}

impl<'g> Buffers<'g> {
    pub fn new(gpu: &'g Gpu, entries: usize, directions: u32) -> Result<Self> {
        Ok(Self {
            nodes: Buffer::zeroed(gpu, entries)?,
            entries: Buffer::zeroed(gpu, entries)?,
            estimates: Buffer::zeroed(gpu, entries * directions as usize)?,
            status: Buffer::zeroed(gpu, 1)?,
        })
    }

    /// The entries, unless the driver cut a loop short on the way to them.
    pub fn results(&self) -> Result<Vec<GpuEntry>> {
        if self.status.read()? != [0] {
            return Err(Error::device_failed(
                "the Vulkan driver cut a shader loop short, so the fit is wrong; lower fit.samples, or shorten a BRDF's own loops",
            ));
        }
        self.entries.read()
    }
}

pub(super) struct Kernels<'a> {
    pipelines: Vec<Pipeline<'a>>,
    settings: &'a FitSettings,
}

impl<'a> Kernels<'a> {
    pub fn new(gpu: &'a Gpu, shaders: &Shaders, buffers: &'a Buffers, settings: &'a FitSettings) -> Result<Self> {
        let resources = [
            ("nodes", buffers.nodes.resource()),
            ("entries", buffers.entries.resource()),
            ("estimates", buffers.estimates.resource()),
            ("status", buffers.status.resource()),
        ];
        let pipelines =
            shaders.iter().map(|shader| Pipeline::compute(gpu, shader, &resources)).collect::<Result<_>>()?;
        Ok(Self { pipelines, settings })
    }

    fn work(&self, kernel: usize, constants: &[(&'static str, Value)]) -> Work<'_> {
        Work { pipeline: &self.pipelines[kernel], constants: [constants, &[LOOP_GUARD]].concat() }
    }

    /// Runs once for each entry.
    pub fn integrate(&self, samples: u32) -> Work<'_> {
        self.work(0, &[("samples", Value::Uint(samples))])
    }

    /// Runs once for each entry.
    pub fn start(&self) -> Work<'_> {
        let rounds = if self.settings.start == Start::Moments { WHITENING_ROUNDS } else { 0 };
        self.work(1, &[("samples", Value::Uint(WHITENING_SAMPLES)), ("rounds", Value::Uint(rounds))])
    }

    /// Runs once for each entry and direction.
    pub fn gradient(&self, jitter: [f32; 4]) -> Work<'_> {
        let FitSettings { samples, directions, density_weight, clip_to_horizon, .. } = *self.settings;
        let constants = [
            ("samples", Value::Uint(samples)),
            ("directions", Value::Uint(directions)),
            ("jitter", Value::Vec4(jitter)),
            ("clipped", Value::Uint(clip_to_horizon.into())),
            ("densityWeight", Value::Float(density_weight as f32)),
        ];
        self.work(2, &constants)
    }

    /// Runs once for each entry. `step` counts from 0.
    pub fn update(&self, step: u32) -> Work<'_> {
        let FitSettings { steps, directions, optimizer, learning_rate, .. } = *self.settings;
        let constants = [
            ("directions", Value::Uint(directions)),
            ("decay", schedule::decay(ADAM_BETAS, step)),
            ("adam", Value::Uint((optimizer == Optimizer::Adam).into())),
            ("rate", schedule::rate(learning_rate, step, steps)),
        ];
        self.work(3, &constants)
    }
}
