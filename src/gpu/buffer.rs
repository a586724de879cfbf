//! Storage buffers in device memory.

use super::descriptors::Resource;
use super::device::Gpu;
use super::raw_buffer::RawBuffer;
use super::submit::Step;
use crate::Result;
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
