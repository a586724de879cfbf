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
mod canvas;
mod command;
mod descriptors;
mod device;
mod failure;
mod handle;
mod image;
mod instance;
mod loader;
mod memory;
mod open;
mod pacer;
mod pipeline;
mod raw_buffer;
mod select;
pub mod shader;
mod statistics;
mod submit;
mod texture;

pub use buffer::Buffer;
pub use canvas::Canvas;
pub use command::{LOOP_GUARD, Work};
pub use descriptors::Resource;
pub use device::Gpu;
pub use instance::quiet_headless_mesa;
pub use open::{DeviceOptions, list_devices};
pub use pacer::Pacer;
pub use pipeline::{Pipeline, Value};
pub use texture::Texture;
