//! The commands that judge: a baked folder against ground truth, and an engine's pictures against ours.

#[cfg(feature = "compare")]
pub mod compare;
#[cfg(feature = "verify")]
pub mod probe;
#[cfg(feature = "render")]
pub mod render;
#[cfg(any(feature = "compare", feature = "render"))]
pub mod scenes;
#[cfg(feature = "verify")]
pub mod shading;
#[cfg(feature = "verify")]
pub mod verify;
