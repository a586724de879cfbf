//! Storage buffers in device memory.

use super::descriptors::Resource;
use super::device::Gpu;
use super::raw_buffer::RawBuffer;
use crate::Result;
use ash::vk;
use bytemuck::Pod;
use gpu_allocator::MemoryLocation;
use std::marker::PhantomData;

/// An array of `T` in device memory.
pub struct Buffer<'g, T> {
    raw: RawBuffer<'g>,
    element: PhantomData<T>,
}

impl<'g, T: Pod> Buffer<'g, T> {
    /// A buffer of `count` zeroed elements.
    pub fn zeroed(gpu: &'g Gpu, count: usize) -> Result<Self> {
        let raw = RawBuffer::new(gpu, count * size_of::<T>(), MemoryLocation::GpuOnly)?;
        // SAFETY: every buffer is a transfer destination.
        gpu.run(|to| unsafe { to.device.cmd_fill_buffer(to.buffer, raw.handle.raw, 0, vk::WHOLE_SIZE, 0) })?;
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
        RawBuffer::upload(self.raw.handle.gpu, bytemuck::cast_slice(items))?.copy_to(&self.raw)
    }

    /// Reads every element.
    pub fn read(&self) -> Result<Vec<T>> {
        RawBuffer::download(self.raw.handle.gpu, self.raw.size, |staging| self.raw.copy_to(staging))
    }

    /// The buffer as something to bind.
    pub fn resource(&self) -> Resource<'_> {
        Resource::Buffer { buffer: &self.raw, stride: size_of::<T>() as u32 }
    }
}
