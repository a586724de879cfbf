//! One binary, because each link of Bevy is slow. It needs Vulkan, and the ltcbake program that `LTCBAKE` names.

#![allow(clippy::unwrap_used)]

mod guest;
mod materials;
mod passes;
mod scenes;
mod support;
mod tables;
