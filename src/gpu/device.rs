//! The logical device, with its queue and allocator.

use super::failed;
use super::instance::{Instance, has_extension};
use super::select::{self, Candidate};
use crate::{Error, Result};
use ash::{khr, vk};
use gpu_allocator::AllocationSizes;
use gpu_allocator::vulkan::{Allocator, AllocatorCreateDesc};
use std::cell::RefCell;

/// Small blocks: the default of 256 MiB would be most of a bake's memory.
const MEMORY_BLOCK_BYTES: u64 = 16 << 20;

/// Which device to open, and how.
#[derive(Clone, Debug, Default)]
pub struct DeviceOptions {
    /// A device's number or part of its name. Without it the best device is taken.
    pub device: Option<String>,
    /// Runs under the validation layer, synchronisation checks included, and turns any message into an error.
    pub validate: bool,
}

impl DeviceOptions {
    /// Reads `LTCBAKE_DEVICE` and `LTCBAKE_VALIDATION`; `device` overrides the first.
    pub fn from_env(device: Option<String>) -> Self {
        let variable = |name: &str| std::env::var(name).ok().filter(|value| !value.is_empty());
        Self {
            device: device.or_else(|| variable("LTCBAKE_DEVICE")),
            validate: variable("LTCBAKE_VALIDATION").is_some_and(|value| value != "0"),
        }
    }
}

/// An open device.
pub struct Gpu {
    // Fields drop in this order, children before their parents.
    pub(super) allocator: RefCell<Allocator>,
    pub(super) device: Device,
    pub(super) instance: Instance,
    pub(super) queue: vk::Queue,
    pub(super) physical: Candidate,
}

pub(super) struct Device(ash::Device);

impl Gpu {
    /// Chooses a device and opens it.
    pub fn open(options: &DeviceOptions) -> Result<Self> {
        let instance = Instance::new(options.validate)?;
        let physical = select::choose(&instance, options.device.as_deref())?;
        // SAFETY: the physical device came from this instance.
        let offered = unsafe { instance.raw.enumerate_device_extension_properties(physical.handle) }
            .map_err(failed("list the device's extensions"))?;
        // A device that offers the portability subset requires it. None of the features that it withholds is used.
        // The second is for SPIR-V from compilers other than glslang, which the tests run.
        let wanted = [khr::portability_subset::NAME, khr::storage_buffer_storage_class::NAME];
        let extensions =
            Vec::from_iter(wanted.iter().filter(|name| has_extension(&offered, name)).map(|name| name.as_ptr()));
        let queues =
            [vk::DeviceQueueCreateInfo::default().queue_family_index(physical.queue_family).queue_priorities(&[1.0])];
        let info = vk::DeviceCreateInfo::default().queue_create_infos(&queues).enabled_extension_names(&extensions);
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
        .map_err(|error| Error::Device(format!("cannot set up device memory: {error}")))?;
        Ok(Self { allocator: RefCell::new(allocator), device, instance, queue, physical })
    }

    /// The driver's name for the device.
    pub fn name(&self) -> &str {
        &self.physical.info.name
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
