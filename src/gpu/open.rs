//! Opens the best device that works.

use super::buffer::Buffer;
use super::device::Gpu;
use super::instance::Instance;
use super::select::{Candidate, DeviceInfo, candidates, pick};
use crate::{Error, Result};
use std::sync::Arc;

/// Which device to open, and how.
#[derive(Clone, Debug, Default)]
pub struct DeviceOptions {
    /// A device's number or part of its name. Without it the best device that works is taken.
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

impl Gpu {
    /// Opens the best device that `options` allow and that passes a self-check. [`Self::warnings`] names those that
    /// failed before it.
    pub fn open(options: &DeviceOptions) -> Result<Self> {
        open_first(options, create_checked)
    }

    /// Opens a device without running anything on it, for a caller that only asks for statistics. A driver without
    /// its hardware may crash if it is asked for more.
    pub fn open_to_compile(options: &DeviceOptions) -> Result<Self> {
        open_first(options, |instance, physical| Self::create(instance, physical, true))
    }
}

/// Lists the machine's Vulkan devices, each after its self-check; it is an error to have none.
pub fn list_devices() -> Result<Vec<DeviceInfo>> {
    let instance = Arc::new(Instance::new(false)?);
    let check = |candidate: Candidate| {
        let mut info = candidate.info.clone();
        let failure = || create_checked(instance.clone(), candidate).err().map(|error| error.to_string());
        info.rejected = info.rejected.or_else(failure);
        info
    };
    let mut devices: Vec<DeviceInfo> = candidates(&instance)?.into_iter().map(check).collect();
    if let Ok(index) = pick(&devices, None) {
        devices[index].default = true;
    }
    Ok(devices)
}

fn open_first(options: &DeviceOptions, create: fn(Arc<Instance>, Candidate) -> Result<Gpu>) -> Result<Gpu> {
    let instance = Arc::new(Instance::new(options.validate)?);
    let candidates = candidates(&instance)?;
    let mut devices: Vec<DeviceInfo> = candidates.iter().map(|candidate| candidate.info.clone()).collect();
    let mut failures = Vec::new();
    // Each round rejects one device, and `pick` fails with all the reasons once none is left.
    loop {
        let index = pick(&devices, options.device.as_deref())?;
        match create(instance.clone(), candidates[index].clone()) {
            Ok(mut gpu) => {
                gpu.warnings = failures.iter().map(|failure| format!("{failure}; using {}", gpu.name())).collect();
                return Ok(gpu);
            }
            Err(error) => {
                failures.push(format!("device {index}, {}, is unusable: {error}", devices[index].name));
                devices[index].rejected = Some(error.to_string());
            }
        }
    }
}

/// Sends a few words to the device and back. That takes memory of each kind and a queue that runs, but no image: a
/// driver without its hardware can refuse a buffer and yet crash on an image.
fn create_checked(instance: Arc<Instance>, physical: Candidate) -> Result<Gpu> {
    let mut gpu = Gpu::create(instance, physical, false)?;
    let words: Vec<u32> = (1..=64).collect();
    if Buffer::holding(&gpu, &words)?.read()? != words {
        return Err(Error::device_failed("a buffer came back from it with other contents"));
    }
    gpu.checked = true;
    Ok(gpu)
}
