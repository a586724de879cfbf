//! Evaluates a shader expression on the device, once for each case.

use super::Case;
use crate::Result;
use crate::gpu::{Buffer, Pacer, Pipeline, Work};
use crate::shader::Shader;
use crate::shading::Shading;
use glam::{DVec4, Vec4};
use std::time::{Duration, Instant};

/// About what the costliest light function takes, in GGX samples.
const CASE_COST: f64 = 64.0;

/// A compute shader with the interface of glsl/verify/probe.comp.
pub struct Probe<'a> {
    shading: &'a Shading<'a>,
    shader: Shader,
}

impl<'a> Probe<'a> {
    /// A probe of `expression`, the arguments of a `vec4` made of `view`, `alpha`, `lobe` and `p0` to `p3`.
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
    pub fn run(&self, cases: &[Case]) -> Result<Vec<DVec4>> {
        Ok(self.run_timed(cases, 1)?.0)
    }

    /// The values, and the shortest time that the device took for them in `repeats` runs.
    pub fn run_timed(&self, cases: &[Case], repeats: u32) -> Result<(Vec<DVec4>, Duration)> {
        let gpu = self.shading.gpu;
        let pack = |Case { lobe, corners: [p0, p1, p2, p3] }: &Case| {
            [lobe.view, lobe.alpha.extend(0.0), *p0, *p1, *p2, *p3]
                .map(|vector| vector.extend(0.0).as_vec4().to_array())
        };
        let input = Buffer::holding(gpu, &cases.iter().map(pack).collect::<Vec<_>>())?;
        let output = Buffer::<[f32; 4]>::zeroed(gpu, cases.len())?;
        let resources =
            [&[("cases", input.resource()), ("results", output.resource())][..], &self.shading.resources()].concat();
        let pipeline = Pipeline::compute(gpu, &self.shader, &resources)?;

        let (mut unwatched, mut fastest) = (|_| Ok(()), Duration::MAX);
        let mut pacer = Pacer::new(gpu, &mut unwatched);
        for _ in 0..repeats {
            let start = Instant::now();
            pacer.run(&Work { pipeline: &pipeline, constants: Vec::new() }, cases.len() as u32, CASE_COST)?;
            pacer.flush()?;
            fastest = fastest.min(start.elapsed());
        }
        Ok((output.read()?.into_iter().map(|value| Vec4::from(value).as_dvec4()).collect(), fastest))
    }
}
