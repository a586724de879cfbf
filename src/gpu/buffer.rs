//! Storage buffers in device memory, and the staging buffers that fill and read them.

use super::command::Step;
use super::handle::Owned;
use super::memory::Memory;
use super::{Gpu, Resource, failed};
use crate::Result;
use ash::vk;
use bytemuck::Pod;
use gpu_allocator::MemoryLocation;
use std::marker::PhantomData;

pub struct RawBuffer<'g> {
    pub(super) handle: Owned<'g, vk::Buffer>,
    pub(super) size: usize,
    memory: Memory<'g>,
}

impl<'g> RawBuffer<'g> {
    fn new(gpu: &'g Gpu, size: usize, location: MemoryLocation) -> Result<Self> {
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

/// An array of `T` in device memory.
pub struct Buffer<'g, T> {
    raw: RawBuffer<'g>,
    element: PhantomData<T>,
}

impl<'g, T: Pod> Buffer<'g, T> {
    /// A buffer of `count` zeroed elements.
    pub fn zeroed(gpu: &'g Gpu, count: usize) -> Result<Self> {
        let raw = RawBuffer::new(gpu, count * size_of::<T>(), MemoryLocation::GpuOnly)?;
        gpu.run(&[Step::Clear(&raw)])?;
        Ok(Self { raw, element: PhantomData })
    }

    /// A buffer that holds `items`.
    pub fn holding(gpu: &'g Gpu, items: &[T]) -> Result<Self> {
        let buffer = Self::zeroed(gpu, items.len())?;
        buffer.write(items)?;
        Ok(buffer)
    }

    /// Overwrites the first elements.
    pub fn write(&self, items: &[T]) -> Result<()> {
        let gpu = self.raw.handle.gpu;
        gpu.run(&[Step::Copy { from: &RawBuffer::upload(gpu, bytemuck::cast_slice(items))?, to: &self.raw }])
    }

    /// Reads every element.
    pub fn read(&self) -> Result<Vec<T>> {
        let gpu = self.raw.handle.gpu;
        RawBuffer::download(gpu, self.raw.size, |staging| gpu.run(&[Step::Copy { from: &self.raw, to: staging }]))
    }

    /// The buffer as something to bind.
    pub fn resource(&self) -> Resource<'_> {
        Resource::Buffer { buffer: &self.raw, stride: size_of::<T>() as u32 }
    }
}
