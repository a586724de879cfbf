//! Dispatches and draws.

use super::canvas::Canvas;
use super::device::Gpu;
use super::pipeline::{Pipeline, Target, Value};
use super::submit::Recorder;
use crate::Result;
use ash::vk;
use std::ops::Range;

/// The number of workgroups that every device can dispatch at once.
const MAX_GROUPS: u32 = 65_535;

/// The push constant that glsl/kernels/loop_guard.glsl needs.
pub const LOOP_GUARD: (&str, Value) = ("guardTrips", Value::Uint(4));

/// A pipeline with its push constants, to be run over a range of items: invocations, rows of a canvas, or the
/// vertices of casters.
///
/// A compute shader learns its range from the push constants `firstItem` and `endItem`.
pub struct Work<'a> {
    /// What to run.
    pub pipeline: &'a Pipeline<'a>,
    /// Its push constants, by name.
    pub constants: Vec<(&'static str, Value)>,
}

/// A dispatch or a draw, ready to record.
pub struct Command<'a> {
    pipeline: &'a Pipeline<'a>,
    constants: Vec<u8>,
    items: Range<u32>,
}

impl<'a> Work<'a> {
    /// The most items that one command can take.
    pub fn max_items(&self) -> u32 {
        match self.pipeline.target {
            Target::Compute { workgroup_size } => MAX_GROUPS * workgroup_size,
            Target::Canvas(canvas) => canvas.side(),
            Target::Maps(_) => u32::MAX,
        }
    }

    /// The command that runs `items`.
    pub fn over(&self, items: Range<u32>) -> Result<Command<'a>> {
        let reach = if matches!(self.pipeline.target, Target::Canvas(_)) { items.end } else { items.len() as u32 };
        assert!(!items.is_empty() && reach <= self.max_items(), "{items:?} does not fit one command");
        let range = [("firstItem", Value::Uint(items.start)), ("endItem", Value::Uint(items.end))];
        let constants = self.pipeline.layout.pack(&[&range[..], &self.constants].concat())?;
        Ok(Command { pipeline: self.pipeline, constants, items })
    }
}

impl Gpu {
    /// Runs `commands` in order and waits for them.
    pub fn submit(&self, commands: &[Command]) -> Result<()> {
        self.run(|recorder| {
            for command in commands {
                recorder.barrier(&[]);
                command.record(recorder);
            }
        })
    }
}

impl Command<'_> {
    fn record(&self, recorder: &Recorder) {
        let Self { pipeline, constants, items } = self;
        let Recorder { device, buffer } = *recorder;
        let Pipeline { layout, descriptors, .. } = pipeline;
        let point = match pipeline.target {
            Target::Compute { .. } => vk::PipelineBindPoint::COMPUTE,
            Target::Canvas(_) | Target::Maps(_) => vk::PipelineBindPoint::GRAPHICS,
        };
        // SAFETY: the pipeline is of this kind, and a `Canvas` exists only where the queue can draw.
        unsafe { device.cmd_bind_pipeline(buffer, point, pipeline.handle.raw) };
        // SAFETY: the set was made for this layout and is fully written.
        unsafe { device.cmd_bind_descriptor_sets(buffer, point, layout.handle.raw, 0, &[descriptors.set], &[]) };
        if !constants.is_empty() {
            // SAFETY: `pack` sized the block to the layout's range.
            unsafe { device.cmd_push_constants(buffer, layout.handle.raw, layout.stage, 0, constants) };
        }
        let count = items.len() as u32;
        match pipeline.target {
            // SAFETY: `Work::over` kept the group count within the limit; shaders skip invocations past `endItem`.
            Target::Compute { workgroup_size } => unsafe {
                device.cmd_dispatch(buffer, count.div_ceil(workgroup_size), 1, 1)
            },
            Target::Canvas(canvas) => recorder.draw(canvas, items.clone(), 1, 0..3),
            Target::Maps(maps) => recorder.draw(maps, 0..maps.side(), 4, items.clone()),
        }
    }
}

impl Recorder<'_> {
    /// Draws `vertices` with the bound pipeline on some rows, once in each of `views` x `views` parts of the canvas.
    fn draw(&self, canvas: &Canvas, rows: Range<u32>, views: u32, vertices: Range<u32>) {
        let Self { device, buffer } = *self;
        let offset = vk::Offset2D { x: 0, y: rows.start as i32 };
        let area = vk::Rect2D { offset, extent: vk::Extent2D { width: canvas.side(), height: rows.len() as u32 } };
        let (zero, side) = ([vk::ClearValue::default()], (canvas.side() / views) as f32);
        let info = vk::RenderPassBeginInfo::default().render_pass(canvas.pass.raw).render_area(area);
        let info = info.framebuffer(canvas.framebuffer.raw).clear_values(&zero);
        // SAFETY: the pipeline was made for this pass, `Work::over` kept the rows on the canvas, and the scissor keeps
        // the draws inside the render area.
        unsafe {
            device.cmd_begin_render_pass(buffer, &info, vk::SubpassContents::INLINE);
            device.cmd_set_scissor(buffer, 0, &[area]);
            for view in 0..views * views {
                let [x, y] = [view % views, view / views].map(|at| at as f32 * side);
                let viewport = vk::Viewport::default().x(x).y(y).width(side).height(side).max_depth(1.0);
                device.cmd_set_viewport(buffer, 0, &[viewport]);
                device.cmd_draw(buffer, vertices.len() as u32, 1, vertices.start, view);
            }
            device.cmd_end_render_pass(buffer);
        }
    }
}
