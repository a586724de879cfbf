//! A small, safe layer over Vulkan 1.0: the only home of `ash` and of `unsafe`.
//!
//! Three rules make its `unsafe` blocks sound.
//! - Every object borrows the [`Gpu`] and is destroyed by `Drop`, so none outlives the device.
//! - [`Gpu::submit`] borrows all that its commands use and returns only when the queue is idle, so nothing is
//!   destroyed, read or rewritten while in use.
//! - `Gpu` is not `Sync`, so the queue and the pools have the external synchronisation that Vulkan asks for.
#![allow(unsafe_code)]

mod budget;
mod buffer;
mod command;
mod descriptors;
mod device;
mod handle;
mod image;
mod instance;
mod loader;
mod memory;
mod open;
mod pacer;
mod pipeline;
mod select;

pub use buffer::Buffer;
pub use command::{Command, LOOP_GUARD, Work};
pub use descriptors::Resource;
pub use device::Gpu;
pub use image::{Canvas, Texture};
pub use instance::quiet_headless_mesa;
pub use open::{DeviceOptions, list_devices};
pub use pacer::Pacer;
pub use pipeline::{Pipeline, Value};
pub use select::{DeviceInfo, DeviceKind};

use crate::Error;
use ash::vk;

/// For `map_err`: explains a failed Vulkan call. `action` completes "cannot ...".
fn failed(action: &'static str) -> impl FnOnce(vk::Result) -> Error {
    move |code| {
        let cause = match code {
            vk::Result::ERROR_DEVICE_LOST => "the device was lost",
            vk::Result::ERROR_OUT_OF_DEVICE_MEMORY => "the device is out of memory",
            vk::Result::ERROR_OUT_OF_HOST_MEMORY => "the host is out of memory",
            _ => "the Vulkan driver refused",
        };
        Error::Device(format!("cannot {action}: {cause} ({code:?})"))
    }
}
