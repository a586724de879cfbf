//! Untyped buffers, and staging through them.

use super::device::Gpu;
use super::failure::failed;
use super::handle::Owned;
use super::memory::Memory;
use crate::Result;
use ash::vk;
use bytemuck::Pod;
use gpu_allocator::MemoryLocation;

pub struct RawBuffer<'g> {
    pub(super) handle: Owned<'g, vk::Buffer>,
    pub(super) size: usize,
    memory: Memory<'g>,
}

impl<'g> RawBuffer<'g> {
    pub(super) fn new(gpu: &'g Gpu, size: usize, location: MemoryLocation) -> Result<Self> {
        use vk::BufferUsageFlags as Usage;
        assert!(size > 0, "Vulkan has no empty buffers");
        let usage = Usage::STORAGE_BUFFER | Usage::TRANSFER_SRC | Usage::TRANSFER_DST;
        let info = vk::BufferCreateInfo::default().size(size as u64).usage(usage);
        // SAFETY: the size and the usage are not zero.
        let handle = gpu.own("create a buffer", unsafe { gpu.device.create_buffer(&info, None) })?;
        // SAFETY: the buffer belongs to this device.
        let requirements = unsafe { gpu.device.get_buffer_memory_requirements(handle.raw) };
        let memory = Memory::new(gpu, requirements, location, true)?;
        let (block, offset) = memory.place();
        // SAFETY: the buffer is unbound, and the allocation meets its requirements.
        unsafe { gpu.device.bind_buffer_memory(handle.raw, block, offset) }.map_err(failed("bind a buffer"))?;
        Ok(Self { handle, size, memory })
    }

    /// Copies as much as the smaller buffer holds.
    pub(super) fn copy_to(&self, other: &RawBuffer) -> Result<()> {
        let (gpu, region) = (self.handle.gpu, [vk::BufferCopy::default().size(self.size.min(other.size) as u64)]);
        // SAFETY: the buffers are distinct and the region lies within both.
        gpu.run(|to| unsafe { to.device.cmd_copy_buffer(to.buffer, self.handle.raw, other.handle.raw, &region) })
    }

    /// A staging buffer that holds `bytes`.
    pub(super) fn upload(gpu: &'g Gpu, bytes: &[u8]) -> Result<Self> {
        let mut staging = Self::new(gpu, bytes.len(), MemoryLocation::CpuToGpu)?;
        staging.memory.mapped()?[..bytes.len()].copy_from_slice(bytes);
        Ok(staging)
    }

    /// Lets `fill` copy `size` bytes into a staging buffer, and returns them.
    pub(super) fn download<T: Pod>(
        gpu: &'g Gpu,
        size: usize,
        fill: impl FnOnce(&Self) -> Result<()>,
    ) -> Result<Vec<T>> {
        let mut staging = Self::new(gpu, size, MemoryLocation::GpuToCpu)?;
        fill(&staging)?;
        Ok(bytemuck::pod_collect_to_vec(&staging.memory.mapped()?[..size]))
    }
}
