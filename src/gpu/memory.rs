//! Device memory from gpu-allocator.

use super::device::Gpu;
use crate::{Error, Result};
use ash::vk;
use gpu_allocator::vulkan::{Allocation, AllocationCreateDesc, AllocationScheme};
use gpu_allocator::{AllocationError, MemoryLocation};

/// An allocation that is freed when dropped.
///
/// For both of its host-visible locations gpu-allocator takes coherent memory only, so nothing needs a flush.
pub(super) struct Memory<'g> {
    gpu: &'g Gpu,
    pub allocation: Allocation,
}

impl<'g> Memory<'g> {
    /// `linear` tells buffers from optimally tiled images, which must keep `bufferImageGranularity` apart.
    pub fn new(
        gpu: &'g Gpu,
        requirements: vk::MemoryRequirements,
        location: MemoryLocation,
        linear: bool,
    ) -> Result<Self> {
        let allocation_scheme = AllocationScheme::GpuAllocatorManaged;
        let request = AllocationCreateDesc { name: "ltcbake", requirements, location, linear, allocation_scheme };
        let allocation = if gpu.strikes("out-of-memory") {
            Err(AllocationError::OutOfMemory)
        } else {
            gpu.allocator.borrow_mut().allocate(&request)
        };
        let size = requirements.size;
        let refusal = |error| Error::device_failed(format!("cannot allocate {size} bytes on {}: {error}", gpu.name()));
        Ok(Self { gpu, allocation: allocation.map_err(refusal)? })
    }

    /// The block and the offset in it, for binding.
    pub fn place(&self) -> (vk::DeviceMemory, u64) {
        // SAFETY: the handle is only bound to, never freed or mapped, and only while `self` lives.
        (unsafe { self.allocation.memory() }, self.allocation.offset())
    }

    pub fn mapped(&mut self) -> Result<&mut [u8]> {
        self.allocation.mapped_slice_mut().ok_or_else(|| Error::device_failed("staging memory is not mapped"))
    }
}

impl Drop for Memory<'_> {
    fn drop(&mut self) {
        // Freeing fails only for an allocation of another allocator.
        let _ = self.gpu.allocator.borrow_mut().free(std::mem::take(&mut self.allocation));
    }
}
