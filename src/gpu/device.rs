//! The logical device, with its queue and allocator.

use super::failure::failed;
use super::instance::{Instance, has_extension};
use super::select::Candidate;
use crate::{Error, Result, fault};
use ash::{khr, vk};
use gpu_allocator::AllocationSizes;
use gpu_allocator::vulkan::{Allocator, AllocatorCreateDesc};
use std::cell::RefCell;
use std::sync::Arc;

/// Small blocks: the default of 256 MiB would be most of a bake's memory.
const MEMORY_BLOCK_BYTES: u64 = 16 << 20;

/// An open device.
pub struct Gpu {
    // Fields drop in this order, children before their parents.
    pub(super) allocator: RefCell<Allocator>,
    pub(super) device: Device,
    pub(super) instance: Arc<Instance>,
    pub(super) queue: vk::Queue,
    pub(super) physical: Candidate,
    pub(super) warnings: Vec<String>,
    /// Whether the device has passed its self-check.
    pub(super) checked: bool,
    /// Whether it was opened with VK_KHR_pipeline_executable_properties.
    pub(super) tells_statistics: bool,
}

pub(super) struct Device(ash::Device);

impl Gpu {
    /// Creates the logical device and runs nothing on it. `physical` must come from `instance`.
    pub(super) fn create(instance: Arc<Instance>, physical: Candidate, wants_statistics: bool) -> Result<Self> {
        // SAFETY: the physical device came from this instance.
        let offered = unsafe { instance.raw.enumerate_device_extension_properties(physical.handle) }
            .map_err(failed("list the device's extensions"))?;
        // A device that offers the portability subset requires it. None of the features that it withholds is used.
        // The second is for SPIR-V from compilers other than glslang, which the tests run.
        let wanted = [khr::portability_subset::NAME, khr::storage_buffer_storage_class::NAME];
        let mut extensions =
            Vec::from_iter(wanted.iter().filter(|name| has_extension(&offered, name)).map(|name| name.as_ptr()));
        let tells_statistics = wants_statistics && has_extension(&offered, khr::pipeline_executable_properties::NAME);
        extensions.extend(tells_statistics.then_some(khr::pipeline_executable_properties::NAME.as_ptr()));
        let mut statistics =
            vk::PhysicalDevicePipelineExecutablePropertiesFeaturesKHR::default().pipeline_executable_info(true);
        let queues =
            [vk::DeviceQueueCreateInfo::default().queue_family_index(physical.queue_family).queue_priorities(&[1.0])];
        let info = vk::DeviceCreateInfo::default().queue_create_infos(&queues).enabled_extension_names(&extensions);
        let info = if tells_statistics { info.push_next(&mut statistics) } else { info };
        // SAFETY: the family and the extensions were reported by this device, and `info` points at live locals.
        let device = unsafe { instance.raw.create_device(physical.handle, &info, None) };
        let device = Device(device.map_err(failed("open the device"))?);
        // SAFETY: the device was created with one queue of this family.
        let queue = unsafe { device.get_device_queue(physical.queue_family, 0) };
        let allocator = Allocator::new(&AllocatorCreateDesc {
            instance: instance.raw.clone(),
            device: device.0.clone(),
            physical_device: physical.handle,
            debug_settings: Default::default(),
            buffer_device_address: false,
            allocation_sizes: AllocationSizes::new(MEMORY_BLOCK_BYTES, MEMORY_BLOCK_BYTES),
        })
        .map_err(|error| Error::device_failed(format!("cannot set up device memory: {error}")))?;
        Ok(Self {
            allocator: RefCell::new(allocator),
            device,
            instance,
            queue,
            physical,
            warnings: Vec::new(),
            checked: false,
            tells_statistics,
        })
    }

    /// The driver's name for the device.
    pub fn name(&self) -> &str {
        &self.physical.info.name
    }

    /// A sentence for each better device that could not be used, with the reason.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Whether a provoked fault strikes. It spares the self-check, where it would only change the device.
    pub(super) fn strikes(&self, name: &str) -> bool {
        self.checked && fault::strikes(name)
    }
}

impl std::ops::Deref for Device {
    type Target = ash::Device;

    fn deref(&self) -> &ash::Device {
        &self.0
    }
}

impl Drop for Device {
    fn drop(&mut self) {
        // SAFETY: every child borrowed the `Gpu` and is gone, and no submission outlives `Gpu::submit`.
        unsafe { self.0.destroy_device(None) };
    }
}
