//! Recording and submitting commands.
//!
//! Each step depends on the one before it, so a full memory barrier follows every step. It also orders the step
//! against later submissions and makes its writes visible to the host.

use super::buffer::RawBuffer;
use super::image::{Image, all_of};
use super::pipeline::Target;
use super::{Gpu, Pipeline, Value, failed};
use crate::Result;
use ash::vk::{self, AccessFlags as Access, ImageLayout, PipelineStageFlags as Stage};
use std::ops::Range;

/// The number of workgroups that every device can dispatch at once.
const MAX_GROUPS: u32 = 65_535;

/// The push constant that glsl/common/loop_guard.glsl needs.
pub const LOOP_GUARD: (&str, Value) = ("guardTrips", Value::Uint(4));

/// A pipeline with its push constants, to be run over a range of items: invocations, or rows of a canvas.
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

pub(super) enum Step<'a> {
    Run(&'a Command<'a>),
    Clear(&'a RawBuffer<'a>),
    /// Copies as much as the smaller buffer holds.
    Copy {
        from: &'a RawBuffer<'a>,
        to: &'a RawBuffer<'a>,
    },
    /// Fills a new image from a buffer of its size, and readies it for sampling.
    Upload {
        from: &'a RawBuffer<'a>,
        to: &'a Image<'a>,
    },
    PrepareCanvas(&'a Image<'a>),
    /// Copies a canvas into a buffer of its size.
    ReadCanvas {
        from: &'a Image<'a>,
        to: &'a RawBuffer<'a>,
    },
}

impl Gpu {
    /// Runs `commands` in order and waits for them.
    pub fn submit(&self, commands: &[Command]) -> Result<()> {
        self.run(&commands.iter().map(Step::Run).collect::<Vec<_>>())
    }

    pub(super) fn run(&self, steps: &[Step]) -> Result<()> {
        let device = &*self.device;
        let info = vk::CommandPoolCreateInfo::default().queue_family_index(self.physical.queue_family);
        // SAFETY: the family is the one that the device was opened with.
        let pool = self.own("create a command pool", unsafe { device.create_command_pool(&info, None) })?;
        let info = vk::CommandBufferAllocateInfo::default().command_pool(pool.raw).command_buffer_count(1);
        // SAFETY: the pool is new and local to this call.
        let buffers = unsafe { device.allocate_command_buffers(&info) }.map_err(failed("allocate commands"))?;
        let info = vk::CommandBufferBeginInfo::default().flags(vk::CommandBufferUsageFlags::ONE_TIME_SUBMIT);
        // SAFETY: the command buffer is in its initial state.
        unsafe { device.begin_command_buffer(buffers[0], &info) }.map_err(failed("record commands"))?;
        let recorder = Recorder { device, buffer: buffers[0] };
        steps.iter().for_each(|step| recorder.record(step));
        // SAFETY: the command buffer is recording, outside any render pass.
        unsafe { device.end_command_buffer(buffers[0]) }.map_err(failed("record commands"))?;

        let submits = [vk::SubmitInfo::default().command_buffers(&buffers)];
        // SAFETY: `steps` borrows everything that the commands use until the wait below has returned.
        let submitted = unsafe { device.queue_submit(self.queue, &submits, vk::Fence::null()) };
        // SAFETY: only this thread uses the queue. After a lost device, Vulkan counts pending work as finished.
        let finished = unsafe { device.queue_wait_idle(self.queue) };
        let outcome =
            if self.strikes("device-lost") { Err(vk::Result::ERROR_DEVICE_LOST) } else { submitted.and(finished) };
        outcome.map_err(failed("run commands on the device"))?;
        self.instance.check_messages()
    }
}

/// A command buffer in the recording state.
struct Recorder<'d> {
    device: &'d ash::Device,
    buffer: vk::CommandBuffer,
}

impl Recorder<'_> {
    fn record(&self, step: &Step) {
        let Self { device, buffer } = *self;
        match *step {
            Step::Run(command) => self.command(command),
            // SAFETY: every buffer is a transfer destination.
            Step::Clear(target) => unsafe { device.cmd_fill_buffer(buffer, target.handle.raw, 0, vk::WHOLE_SIZE, 0) },
            Step::Copy { from, to } => {
                let region = vk::BufferCopy::default().size(from.size.min(to.size) as u64);
                // SAFETY: the buffers are distinct and the region lies within both.
                unsafe { device.cmd_copy_buffer(buffer, from.handle.raw, to.handle.raw, &[region]) };
            }
            Step::Upload { from, to } => {
                let layout = ImageLayout::TRANSFER_DST_OPTIMAL;
                self.transition(to, ImageLayout::UNDEFINED, layout);
                // SAFETY: the image is in `layout`, and `Texels` holds exactly the bytes of its shape.
                unsafe {
                    device.cmd_copy_buffer_to_image(buffer, from.handle.raw, to.handle.raw, layout, &[whole(to)])
                };
                self.transition(to, layout, ImageLayout::SHADER_READ_ONLY_OPTIMAL);
            }
            Step::PrepareCanvas(image) => {
                self.transition(image, ImageLayout::UNDEFINED, ImageLayout::COLOR_ATTACHMENT_OPTIMAL)
            }
            Step::ReadCanvas { from, to } => {
                let layout = ImageLayout::TRANSFER_SRC_OPTIMAL;
                self.transition(from, ImageLayout::COLOR_ATTACHMENT_OPTIMAL, layout);
                // SAFETY: the image is in `layout`, and the buffer was sized for it.
                unsafe {
                    device.cmd_copy_image_to_buffer(buffer, from.handle.raw, layout, to.handle.raw, &[whole(from)])
                };
                self.transition(from, layout, ImageLayout::COLOR_ATTACHMENT_OPTIMAL);
            }
        }
        self.barrier(&[]);
    }

    fn command(&self, Command { pipeline, constants, items }: &Command) {
        let Self { device, buffer } = *self;
        let layout = &pipeline.layout;
        let point = match pipeline.target {
            Target::Compute { .. } => vk::PipelineBindPoint::COMPUTE,
            Target::Canvas(_) => vk::PipelineBindPoint::GRAPHICS,
        };
        // SAFETY: the pipeline is of this kind, and a `Canvas` exists only where the queue can draw.
        unsafe { device.cmd_bind_pipeline(buffer, point, pipeline.handle.raw) };
        // SAFETY: the set was made for this layout and is fully written.
        unsafe { device.cmd_bind_descriptor_sets(buffer, point, layout.handle.raw, 0, &[layout.descriptors.set], &[]) };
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
            Target::Canvas(canvas) => {
                let offset = vk::Offset2D { x: 0, y: items.start as i32 };
                let rows = vk::Rect2D { offset, extent: vk::Extent2D { width: canvas.side(), height: count } };
                let info = vk::RenderPassBeginInfo::default().render_pass(canvas.pass.raw).render_area(rows);
                let info = info.framebuffer(canvas.framebuffer.raw);
                // SAFETY: the pipeline was made for this pass, `Work::over` kept the rows on the canvas, and the
                // scissor keeps the draw inside the render area.
                unsafe {
                    device.cmd_begin_render_pass(buffer, &info, vk::SubpassContents::INLINE);
                    device.cmd_set_scissor(buffer, 0, &[rows]);
                    device.cmd_draw(buffer, 3, 1, 0, 0);
                    device.cmd_end_render_pass(buffer);
                }
            }
        }
    }

    fn transition(&self, image: &Image, from: ImageLayout, to: ImageLayout) {
        self.barrier(&[vk::ImageMemoryBarrier::default()
            .src_access_mask(Access::MEMORY_WRITE)
            .dst_access_mask(Access::MEMORY_READ | Access::MEMORY_WRITE)
            .old_layout(from)
            .new_layout(to)
            .src_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
            .dst_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
            .image(image.handle.raw)
            .subresource_range(all_of(image.layers))]);
    }

    fn barrier(&self, images: &[vk::ImageMemoryBarrier]) {
        let memory = [vk::MemoryBarrier::default()
            .src_access_mask(Access::MEMORY_WRITE)
            .dst_access_mask(Access::MEMORY_READ | Access::MEMORY_WRITE | Access::HOST_READ)];
        let (before, after) = (Stage::ALL_COMMANDS, Stage::ALL_COMMANDS | Stage::HOST);
        let flags = vk::DependencyFlags::empty();
        // SAFETY: no render pass is open, every queue supports these stages, and each image is in its old layout.
        unsafe { self.device.cmd_pipeline_barrier(self.buffer, before, after, flags, &memory, &[], images) };
    }
}

fn whole(image: &Image) -> vk::BufferImageCopy {
    let layers =
        vk::ImageSubresourceLayers::default().aspect_mask(vk::ImageAspectFlags::COLOR).layer_count(image.layers);
    vk::BufferImageCopy::default().image_subresource(layers).image_extent(image.extent)
}
