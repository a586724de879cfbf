//! Recording and submitting commands.
//!
//! Each step depends on the one before it, so a full memory barrier follows every step. It also orders the step
//! against later submissions and makes its writes visible to the host.

use super::device::Gpu;
use super::failure::failed;
use super::image::{Image, all_of};
use super::raw_buffer::RawBuffer;
use crate::Result;
use ash::vk::{self, AccessFlags as Access, ImageLayout, PipelineStageFlags as Stage};

/// Something that can be put in a command buffer. It borrows all that it uses.
pub(super) trait Record {
    fn record(&self, recorder: &Recorder);
}

/// A transfer, or a change of layout.
pub(super) enum Step<'a> {
    Clear(&'a RawBuffer<'a>),
    /// Copies as much as the smaller buffer holds.
    Copy {
        from: &'a RawBuffer<'a>,
        to: &'a RawBuffer<'a>,
    },
    /// Fills a new image from a buffer of each mip level's size, and readies it for sampling.
    Upload {
        from: &'a [RawBuffer<'a>],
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
    /// Runs `steps` in order and waits for them.
    pub(super) fn run(&self, steps: &[impl Record]) -> Result<()> {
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
        for step in steps {
            step.record(&recorder);
            recorder.barrier(&[]);
        }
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
pub(super) struct Recorder<'d> {
    pub device: &'d ash::Device,
    pub buffer: vk::CommandBuffer,
}

impl Record for Step<'_> {
    fn record(&self, recorder: &Recorder) {
        let Recorder { device, buffer } = *recorder;
        match *self {
            // SAFETY: every buffer is a transfer destination.
            Step::Clear(target) => unsafe { device.cmd_fill_buffer(buffer, target.handle.raw, 0, vk::WHOLE_SIZE, 0) },
            Step::Copy { from, to } => {
                let region = vk::BufferCopy::default().size(from.size.min(to.size) as u64);
                // SAFETY: the buffers are distinct and the region lies within both.
                unsafe { device.cmd_copy_buffer(buffer, from.handle.raw, to.handle.raw, &[region]) };
            }
            Step::Upload { from, to } => {
                let layout = ImageLayout::TRANSFER_DST_OPTIMAL;
                recorder.transition(to, ImageLayout::UNDEFINED, layout);
                for (level, from) in (0..).zip(from) {
                    let region = [whole(to, level)];
                    // SAFETY: the image is in `layout`, and `Texture` checked that each level has exactly its shape.
                    unsafe { device.cmd_copy_buffer_to_image(buffer, from.handle.raw, to.handle.raw, layout, &region) };
                }
                recorder.transition(to, layout, ImageLayout::SHADER_READ_ONLY_OPTIMAL);
            }
            Step::PrepareCanvas(image) => {
                recorder.transition(image, ImageLayout::UNDEFINED, ImageLayout::COLOR_ATTACHMENT_OPTIMAL)
            }
            Step::ReadCanvas { from, to } => {
                let layout = ImageLayout::TRANSFER_SRC_OPTIMAL;
                recorder.transition(from, ImageLayout::COLOR_ATTACHMENT_OPTIMAL, layout);
                // SAFETY: the image is in `layout`, and the buffer was sized for it.
                unsafe {
                    device.cmd_copy_image_to_buffer(buffer, from.handle.raw, layout, to.handle.raw, &[whole(from, 0)])
                };
                recorder.transition(from, layout, ImageLayout::COLOR_ATTACHMENT_OPTIMAL);
            }
        }
    }
}

impl Recorder<'_> {
    fn transition(&self, image: &Image, from: ImageLayout, to: ImageLayout) {
        self.barrier(&[vk::ImageMemoryBarrier::default()
            .src_access_mask(Access::MEMORY_WRITE)
            .dst_access_mask(Access::MEMORY_READ | Access::MEMORY_WRITE)
            .old_layout(from)
            .new_layout(to)
            .src_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
            .dst_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
            .image(image.handle.raw)
            .subresource_range(all_of(image.layers, image.levels))]);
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

fn whole(image: &Image, level: u32) -> vk::BufferImageCopy {
    let layers =
        vk::ImageSubresourceLayers::default().aspect_mask(vk::ImageAspectFlags::COLOR).layer_count(image.layers);
    let [width, height, depth] =
        [image.extent.width, image.extent.height, image.extent.depth].map(|side| (side >> level).max(1));
    vk::BufferImageCopy::default().image_subresource(layers.mip_level(level)).image_extent(vk::Extent3D {
        width,
        height,
        depth,
    })
}
