//! The kernels of glsl/kernels/dual on a device: their buffers, their pipelines and their push constants.

use super::Planes;
use crate::Result;
use crate::bake::fit::{kernel, schedule};
use crate::format::table::Grid;
use crate::gpu::shader::Shader;
use crate::gpu::{Buffer, Gpu, Pacer, Pipeline, Value, Work};

/// The lessons on the device at one time: 10 MiB of them, which fills a GPU.
const BATCH_LESSONS: u32 = 1 << 17;

/// Lights in a step, for each entry. The cells share them, so that the time follows the number of entries.
const LIGHTS_PER_ENTRY: f64 = 9.4;

/// In a grid of few cells each would get very many lights, which gain nothing.
const MOST_LIGHTS: u32 = 32;

const ADAM_BETAS: [f32; 2] = [0.8, 0.96];

/// The weight of the pull towards the compact entry.
const TETHER: f32 = 2e-4;

// What one lesson, or one node, costs each kernel, in GGX samples.
const DRAW_COST: f64 = 48.0;
const LEARN_COST: f64 = 24.0;
const NODE_COST: f64 = 32.0;

/// `Lesson` in glsl/kernels/dual/lesson.glsl.
type Lesson = [[f32; 4]; 5];

/// `Moments` in glsl/kernels/dual/step.comp.
type Moments = [[f32; 4]; 4];

/// The four kernels, in the order that they run.
pub fn built_in() -> Result<[Shader; 4]> {
    Ok([kernel!("draw"), kernel!("learn"), kernel!("gather"), kernel!("step")])
}

/// How much a step does.
#[derive(Clone, Copy)]
pub(super) struct Load {
    nodes: u32,
    cells: u32,
    /// In each cell.
    lights: u32,
}

impl Load {
    pub fn of(grid: &Grid) -> Self {
        let (nodes, cells) = (grid.len() as u32, grid.axes.iter().map(|axis| axis.count - 1).product());
        Self {
            nodes,
            cells,
            lights: ((LIGHTS_PER_ENTRY * f64::from(nodes) / f64::from(cells)) as u32).min(MOST_LIGHTS),
        }
    }

    /// In GGX samples.
    pub fn cost(self) -> f64 {
        f64::from(self.cells * self.lights) * (DRAW_COST + LEARN_COST) + f64::from(self.nodes) * 2.0 * NODE_COST
    }

    fn batch_cells(self) -> u32 {
        self.cells.min(BATCH_LESSONS / self.lights)
    }
}

/// The whole table, and room for one batch of lessons.
pub(super) struct Buffers<'g> {
    compact: Buffer<'g, [[f32; 4]; 3]>,
    pub shapes: Buffer<'g, Planes>,
    lessons: Buffer<'g, Lesson>,
    pub cell_gradients: Buffer<'g, Planes>,
    pub node_gradients: Buffer<'g, Planes>,
    moments: Buffer<'g, Moments>,
}

impl<'g> Buffers<'g> {
    pub fn new(gpu: &'g Gpu, load: Load, compact: &[[[f32; 4]; 3]], shapes: &[Planes]) -> Result<Self> {
        Ok(Self {
            compact: Buffer::holding(gpu, compact)?,
            shapes: Buffer::holding(gpu, shapes)?,
            lessons: Buffer::zeroed(gpu, (load.batch_cells() * load.lights) as usize)?,
            cell_gradients: Buffer::zeroed(gpu, load.cells as usize)?,
            node_gradients: Buffer::zeroed(gpu, load.nodes as usize)?,
            moments: Buffer::zeroed(gpu, 2 * load.nodes as usize)?,
        })
    }
}

pub(super) struct Kernels<'a> {
    pipelines: Vec<Pipeline<'a>>,
    load: Load,
    /// The push constants that never change.
    constants: Vec<(&'static str, Value)>,
}

impl<'a> Kernels<'a> {
    pub fn new(gpu: &'a Gpu, buffers: &'a Buffers, grid: &Grid, seed: u32, tails: bool) -> Result<Self> {
        let resources = [
            ("compact", buffers.compact.resource()),
            ("shapes", buffers.shapes.resource()),
            ("lessons", buffers.lessons.resource()),
            ("cellGradients", buffers.cell_gradients.resource()),
            ("nodeGradients", buffers.node_gradients.resource()),
            ("moments", buffers.moments.resource()),
        ];
        let pipelines =
            built_in()?.iter().map(|shader| Pipeline::compute(gpu, shader, &resources)).collect::<Result<_>>()?;
        let (load, maps) = (Load::of(grid), grid.axes.map(|axis| axis.scale_and_bias()));
        let constants = vec![
            ("seed", Value::Uint(seed)),
            ("nodes", Value::Vec4(grid.axes.map(|axis| axis.count as f32))),
            ("origin", Value::Vec4(maps.map(|(scale, bias)| (-bias / scale) as f32))),
            ("spacing", Value::Vec4(maps.map(|(scale, _)| scale.recip() as f32))),
            ("lights", Value::Uint(load.lights)),
            ("tails", Value::Uint(tails.into())),
        ];
        Ok(Self { pipelines, load, constants })
    }

    fn work(&self, kernel: usize, step: u32, constants: &[(&'static str, Value)]) -> Work<'_> {
        let constants = [&self.constants[..], &[("stepNumber", Value::Uint(step))], constants].concat();
        Work { pipeline: &self.pipelines[kernel], constants }
    }

    /// Queues the gradient at each node, from the lessons of `step`.
    pub fn gradient<'p>(&'p self, pacer: &mut Pacer<'p>, step: u32, smoothing: [f32; 4]) -> Result<()> {
        let Load { nodes, cells, lights } = self.load;
        for first in (0..cells).step_by(self.load.batch_cells() as usize) {
            let count = self.load.batch_cells().min(cells - first);
            let batch = [("firstCell", Value::Uint(first)), ("batchCells", Value::Uint(count))];
            pacer.run(&self.work(0, step, &batch), count * lights, DRAW_COST)?;
            pacer.run(&self.work(1, step, &batch), count, LEARN_COST * f64::from(lights))?;
        }
        pacer.run(&self.work(2, step, &[("smoothing", Value::Vec4(smoothing))]), nodes, NODE_COST)
    }

    /// Queues a move down that gradient.
    pub fn descend<'p>(&'p self, pacer: &mut Pacer<'p>, step: u32, rate: Value) -> Result<()> {
        let constants =
            [("decay", schedule::decay(ADAM_BETAS, step)), ("rate", rate), ("tether", Value::Float(TETHER))];
        pacer.run(&self.work(3, step, &constants), self.load.nodes, NODE_COST)
    }
}
