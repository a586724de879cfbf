//! Evaluates a shader expression on the device, once for each case.

use super::{Case, ShapeCase};
use crate::Result;
use crate::gpu::{Buffer, Pacer, Pipeline, Work};
use crate::shader::Shader;
use crate::shading::Shading;
use crate::table::Lobe;
use glam::{DVec3, DVec4, Vec4};
use std::time::{Duration, Instant};

/// About what the costliest light function takes, in GGX samples.
const CASE_COST: f64 = 64.0;

/// A case as glsl/verify/probe.comp reads it.
type Packed = [[f32; 4]; 10];

/// The cases on the device at one time: 20 MiB of them, which fills a GPU.
const CHUNK_CASES: usize = 1 << 17;

const _: () = assert!(CHUNK_CASES * size_of::<Packed>() <= 128 << 20, "Vulkan guarantees a binding only 128 MiB");

/// A case that a probe can shade.
pub trait Probed {
    /// Its bytes on the device.
    fn packed(&self) -> Packed;
}

fn pack(lobe: &Lobe, points: &[DVec3], radius: f64) -> Packed {
    let vector = |slot: usize| match slot {
        0 => lobe.view.extend(0.0),
        1 => lobe.alpha.extend(points.len() as f64).extend(radius),
        _ => points.get(slot - 2).unwrap_or(&points[0]).extend(0.0),
    };
    std::array::from_fn(|slot| vector(slot).as_vec4().to_array())
}

impl Probed for Case {
    fn packed(&self) -> Packed {
        pack(&self.lobe, &self.corners, 0.0)
    }
}

impl Probed for ShapeCase {
    fn packed(&self) -> Packed {
        pack(&self.lobe, &self.light.points(), self.light.radius())
    }
}

/// A compute shader with the interface of glsl/verify/probe.comp.
pub struct Probe<'a> {
    shading: &'a Shading<'a>,
    shader: Shader,
}

impl<'a> Probe<'a> {
    /// A probe of `expression`, the arguments of a `vec4` made of `view`, `alpha`, `lobe` and the light: its
    /// points `corners[8]`, of which `p0` to `p3` are the first, their `count` and its `radius`.
    /// `prelude` is GLSL that comes before the include.
    pub fn new(shading: &'a Shading<'a>, prelude: &str, expression: &str) -> Result<Self> {
        let prelude = format!("{prelude}\n#define EXPRESSION {}", expression.replace('\n', " "));
        Ok(Self::of_shader(shading, shading.compile("verify/probe.comp", &prelude)?))
    }

    /// A probe that was compiled elsewhere.
    pub fn of_shader(shading: &'a Shading<'a>, shader: Shader) -> Self {
        Self { shading, shader }
    }

    /// The value for each case.
    pub fn run(&self, cases: &[impl Probed]) -> Result<Vec<DVec4>> {
        Ok(self.run_timed(cases, 1)?.0)
    }

    /// The values, and the shortest time that the device took for them in `repeats` runs of each chunk.
    pub fn run_timed(&self, cases: &[impl Probed], repeats: u32) -> Result<(Vec<DVec4>, Duration)> {
        let gpu = self.shading.gpu;
        let room = cases.len().clamp(1, CHUNK_CASES);
        let (input, output) = (Buffer::<Packed>::zeroed(gpu, room)?, Buffer::<[f32; 4]>::zeroed(gpu, room)?);
        let resources =
            [&[("cases", input.resource()), ("results", output.resource())][..], &self.shading.resources()].concat();
        let pipeline = Pipeline::compute(gpu, &self.shader, &resources)?;

        let (work, mut unwatched) = (Work { pipeline: &pipeline, constants: Vec::new() }, |_| Ok(()));
        let mut pacer = Pacer::new(gpu, &mut unwatched);
        let (mut values, mut took) = (Vec::with_capacity(cases.len()), Duration::ZERO);
        for chunk in cases.chunks(room) {
            input.write(&chunk.iter().map(Probed::packed).collect::<Vec<_>>())?;
            let mut fastest = Duration::MAX;
            for _ in 0..repeats {
                let start = Instant::now();
                pacer.run(&work, chunk.len() as u32, CASE_COST)?;
                pacer.flush()?;
                fastest = fastest.min(start.elapsed());
            }
            took = took.saturating_add(fastest);
            values.extend(output.read()?[..chunk.len()].iter().map(|&value| Vec4::from(value).as_dvec4()));
        }
        Ok((values, took))
    }
}
