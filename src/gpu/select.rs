//! Lists the Vulkan devices and chooses one.

use super::instance::{Instance, no_driver, with_install_advice};
use crate::{DeviceProblem, Error, Result};
use ash::vk;
use serde::Serialize;
use std::fmt;

/// The sort of a device, in order of preference.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum DeviceKind {
    /// A GPU on its own board.
    Discrete,
    /// A GPU beside the CPU.
    Integrated,
    /// A virtual GPU, or a device that does not say.
    Other,
    /// A driver that runs on the CPU.
    Software,
}

/// A Vulkan device.
#[derive(Clone, Debug, Serialize)]
pub struct DeviceInfo {
    /// Its number, as `--device` takes it.
    pub index: usize,
    /// The driver's name for it.
    pub name: String,
    /// Its sort.
    pub kind: DeviceKind,
    /// The Vulkan version that it supports.
    pub vulkan: String,
    /// Why ltcbake cannot use it, if it cannot.
    pub rejected: Option<String>,
    /// Whether it is used when none is named.
    pub default: bool,
}

impl fmt::Display for DeviceInfo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = format!("{:?}", self.kind).to_lowercase();
        write!(f, "{}: {} [{kind}, Vulkan {}]", self.index, self.name, self.vulkan)?;
        match &self.rejected {
            Some(reason) => write!(f, " unusable: {reason}"),
            None if self.default => write!(f, " default"),
            None => Ok(()),
        }
    }
}

#[derive(Clone)]
pub(super) struct Candidate {
    pub info: DeviceInfo,
    pub handle: vk::PhysicalDevice,
    pub limits: vk::PhysicalDeviceLimits,
    pub queue_family: u32,
    pub can_draw: bool,
}

/// The index of the best usable device among those that `wanted`, a number or part of a name, allows.
pub(super) fn pick(devices: &[DeviceInfo], wanted: Option<&str>) -> Result<usize> {
    // Cards are known by numbers too: "4090" is part of a name unless there are that many devices.
    let number = wanted.and_then(|text| text.parse::<usize>().ok()).filter(|&index| index < devices.len());
    let allowed = |device: &&DeviceInfo| match (number, wanted) {
        (Some(index), _) => device.index == index,
        (None, Some(text)) => device.name.to_lowercase().contains(&text.to_lowercase()),
        (None, None) => true,
    };
    let best =
        devices.iter().filter(allowed).filter(|device| device.rejected.is_none()).min_by_key(|device| device.kind);
    best.map(|device| device.index).ok_or_else(|| {
        let list: String = devices.iter().map(|device| format!("\n  {device}")).collect();
        let message = match wanted {
            Some(text) => format!("matches {text:?}; the devices are:{list}"),
            None => with_install_advice(&format!("is left; every device was rejected:{list}")),
        };
        Error::device(DeviceProblem::NoUsableDevice, message)
    })
}

pub(super) fn candidates(instance: &Instance) -> Result<Vec<Candidate>> {
    // SAFETY: the instance is alive.
    let handles = unsafe { instance.raw.enumerate_physical_devices() }.unwrap_or_default();
    if handles.is_empty() {
        return Err(no_driver("the installed drivers offer no device"));
    }
    Ok(handles.into_iter().enumerate().map(|(index, handle)| examine(instance, index, handle)).collect())
}

fn examine(instance: &Instance, index: usize, handle: vk::PhysicalDevice) -> Candidate {
    // SAFETY: `handle` came from this instance.
    let properties = unsafe { instance.raw.get_physical_device_properties(handle) };
    // SAFETY: as above.
    let families = unsafe { instance.raw.get_physical_device_queue_family_properties(handle) };
    // One queue does everything. Vulkan promises a family with both abilities to every device that can draw.
    let family_with = |flags: vk::QueueFlags| families.iter().position(|family| family.queue_flags.contains(flags));
    let drawing = family_with(vk::QueueFlags::COMPUTE | vk::QueueFlags::GRAPHICS);
    let family = drawing.or_else(|| family_with(vk::QueueFlags::COMPUTE));
    let version = properties.api_version;
    let info = DeviceInfo {
        index,
        name: properties.device_name_as_c_str().unwrap_or(c"unnamed").to_string_lossy().into_owned(),
        kind: match properties.device_type {
            vk::PhysicalDeviceType::DISCRETE_GPU => DeviceKind::Discrete,
            vk::PhysicalDeviceType::INTEGRATED_GPU => DeviceKind::Integrated,
            vk::PhysicalDeviceType::CPU => DeviceKind::Software,
            _ => DeviceKind::Other,
        },
        vulkan: format!("{}.{}", vk::api_version_major(version), vk::api_version_minor(version)),
        rejected: family.is_none().then(|| "it has no compute queue".to_owned()),
        default: false,
    };
    let queue_family = family.unwrap_or(0) as u32;
    Candidate { info, handle, limits: properties.limits, queue_family, can_draw: drawing.is_some() }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn machine() -> Vec<DeviceInfo> {
        let devices = [
            ("llvmpipe", DeviceKind::Software, None),
            ("Broken Card", DeviceKind::Discrete, Some("it has no compute queue".to_owned())),
            ("Laptop Graphics", DeviceKind::Integrated, None),
        ];
        let info = |(index, (name, kind, rejected)): (usize, (&str, _, _))| DeviceInfo {
            index,
            name: name.into(),
            kind,
            vulkan: "1.3".into(),
            rejected,
            default: false,
        };
        devices.into_iter().enumerate().map(info).collect()
    }

    #[test]
    fn a_usable_gpu_is_preferred_and_software_is_the_fallback() {
        assert_eq!(pick(&machine(), None).unwrap(), 2);
        assert_eq!(pick(&machine()[..2], None).unwrap(), 0);
    }

    #[test]
    fn a_device_is_named_by_number_or_by_part_of_its_name() {
        assert_eq!(pick(&machine(), Some("0")).unwrap(), 0);
        assert_eq!(pick(&machine(), Some("LLVM")).unwrap(), 0);
        let refusal = pick(&machine(), Some("broken")).unwrap_err().to_string();
        assert!(refusal.contains("Broken Card [discrete, Vulkan 1.3] unusable: it has no compute queue"), "{refusal}");
    }

    #[test]
    fn a_number_that_no_device_has_is_part_of_a_name() {
        let mut devices = machine();
        devices[2].name = "GeForce RTX 4090 v1".into();
        assert_eq!(pick(&devices, Some("4090")).unwrap(), 2);
        assert_eq!(pick(&devices, Some("0")).unwrap(), 0);
        assert!(pick(&devices, Some("1")).is_err(), "the unusable device 1 was meant");
        assert!(pick(&devices, Some("3080")).is_err());
    }
}
