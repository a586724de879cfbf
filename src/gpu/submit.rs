//! Recording and submitting commands.
//!
//! Each step depends on the one before it, so a full memory barrier follows every step. It also orders the step
//! against later submissions and makes its writes visible to the host.

use super::device::Gpu;
use super::failure::failed;
use super::image::{Image, all_of};
use crate::Result;
use ash::vk::{self, AccessFlags as Access, ImageLayout, PipelineStageFlags as Stage};

impl Gpu {
    /// Runs the step that `record` records, and waits for it. The step may use only what outlives this call.
    pub(super) fn run(&self, record: impl FnOnce(&Recorder)) -> Result<()> {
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
        record(&recorder);
        recorder.barrier(&[]);
        // SAFETY: the command buffer is recording, outside any render pass.
        unsafe { device.end_command_buffer(buffers[0]) }.map_err(failed("record commands"))?;

        let submits = [vk::SubmitInfo::default().command_buffers(&buffers)];
        // SAFETY: the caller keeps everything that the commands use until the wait below has returned.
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

impl Recorder<'_> {
    pub fn transition(&self, image: &Image, from: ImageLayout, to: ImageLayout) {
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

    pub fn barrier(&self, images: &[vk::ImageMemoryBarrier]) {
        let memory = [vk::MemoryBarrier::default()
            .src_access_mask(Access::MEMORY_WRITE)
            .dst_access_mask(Access::MEMORY_READ | Access::MEMORY_WRITE | Access::HOST_READ)];
        let (before, after) = (Stage::ALL_COMMANDS, Stage::ALL_COMMANDS | Stage::HOST);
        let flags = vk::DependencyFlags::empty();
        // SAFETY: no render pass is open, every queue supports these stages, and each image is in its old layout.
        unsafe { self.device.cmd_pipeline_barrier(self.buffer, before, after, flags, &memory, &[], images) };
    }
}
