//! The kernels of glsl/kernels/survey, compiled around one BRDF.

use crate::format::brdf::{MAX_ITERATIONS, Method};
use crate::format::runtime::{COMMON, DEFAULT_QUALITY};
use crate::format::table::general_constants;
use crate::gpu::shader::{self, Shader};
use crate::gpu::{Buffer, Gpu, Pacer, Pipeline, Value, Work};
use crate::{Error, Result};
use bytemuck::{Pod, Zeroable};
use glam::Vec4;

/// A sample takes up to four evaluations, and lavapipe ends an invocation's loops after 65,535 iterations in all.
const PASS_SAMPLES: u32 = 12;
const _: () = assert!(PASS_SAMPLES * 4 * (MAX_ITERATIONS + 2) < 65_535);

/// What one sample costs with a simple BRDF, in GGX samples.
const SAMPLE_COST: f64 = 12.0;

/// The tasks on the device at one time: 7 MiB with their sums.
const BATCH_TASKS: usize = 1 << 16;

/// `Task` in glsl/kernels/survey/task.glsl.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Task {
    pub view: [f32; 3],
    pub albedo: f32,
    pub alpha: [f32; 2],
    pub stretch: [f32; 2],
    pub centre: [f32; 4],
    pub x: [f32; 4],
    pub y: [f32; 4],
}

/// A kernel of glsl/kernels/survey or glsl/kernels/fit. It can include `function` as brdf.glsl, and `method` as method.glsl.
pub(super) fn compile(name: &str, function: &str, method: &str) -> Result<Shader> {
    let read = |name: &str| match name {
        "constants.glsl" => Some(general_constants()),
        "brdf.glsl" => Some(function.to_owned()),
        "method.glsl" => Some(method.to_owned()),
        "kernels/fit/target.glsl" => Some("#include \"kernels/survey/target.glsl\"\n".to_owned()),
        _ => shader::source(name),
    };
    let failure = |log| Error::device_failed(format!("a kernel does not compile around the BRDF:\n{log}"));
    Shader::new(shader::compile(name, &read).map_err(failure)?)
}

pub(super) struct Kernel<'g> {
    gpu: &'g Gpu,
    shader: Shader,
}

impl<'g> Kernel<'g> {
    /// The kernel of this name in glsl/kernels/survey. `function` is as `Brdf::compile` gives it, and `method` is for
    /// the one that shades.
    pub fn new(gpu: &'g Gpu, name: &str, function: &str, method: Option<Method>) -> Result<Self> {
        let method = method.map_or_else(String::new, |method| {
            let defines = method.variants().map(|name| format!("#define {name}\n")).concat();
            let files = [COMMON, &method.sources()].concat().concat();
            format!("#define LTC_PRECISE_QUALITY {DEFAULT_QUALITY}\n{defines}{files}")
        });
        Ok(Self { gpu, shader: compile(&format!("kernels/survey/{name}.comp"), function, &method)? })
    }

    /// The two sums of each task, over `samples` samples. `pulse` is called as the work goes on, and can stop it.
    pub fn run(&self, tasks: &[Task], samples: u32, pulse: &mut dyn FnMut() -> Result<()>) -> Result<Vec<[Vec4; 2]>> {
        let room = tasks.len().min(BATCH_TASKS);
        let (input, output) = (Buffer::zeroed(self.gpu, room)?, Buffer::<[[f32; 4]; 2]>::zeroed(self.gpu, room)?);
        let pipeline =
            Pipeline::compute(self.gpu, &self.shader, &[("tasks", input.resource()), ("sums", output.resource())])?;
        let mut report = |_| pulse();
        let mut pacer = Pacer::new(self.gpu, &mut report);
        let mut sums = Vec::with_capacity(tasks.len());
        for batch in tasks.chunks(room) {
            input.write(batch)?;
            for first in (0..samples).step_by(PASS_SAMPLES as usize) {
                let count = PASS_SAMPLES.min(samples - first);
                let constants = [("firstSample", first), ("passSamples", count), ("samples", samples)];
                let work = Work {
                    pipeline: &pipeline,
                    constants: constants.map(|(name, value)| (name, Value::Uint(value))).into(),
                };
                pacer.run(&work, batch.len() as u32, SAMPLE_COST * f64::from(count.max(8)))?;
            }
            pacer.flush()?;
            sums.extend(output.read()?[..batch.len()].iter().map(|pair| pair.map(Vec4::from)));
        }
        Ok(sums)
    }
}
