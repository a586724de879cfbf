//! Errors from Vulkan calls.

use crate::Error;
use ash::vk;

/// For `map_err`: explains a failed Vulkan call. `action` completes "cannot ...".
pub(super) fn failed(action: &'static str) -> impl FnOnce(vk::Result) -> Error {
    move |code| {
        let cause = match code {
            vk::Result::ERROR_DEVICE_LOST => "the device was lost",
            vk::Result::ERROR_OUT_OF_DEVICE_MEMORY => "the device is out of memory",
            vk::Result::ERROR_OUT_OF_HOST_MEMORY => "the host is out of memory",
            _ => "the Vulkan driver refused",
        };
        Error::device_failed(format!("cannot {action}: {cause} ({code:?})"))
    }
}
