//! Ground truth in f64: random cases, their true integrals, and how far an estimate is from them.
//!
//! `integrate` is the one reference on the CPU, as glsl/truth/integrate.glsl is on the device.

mod aim;
mod cases;
mod ggx;
mod integrate;
mod light;
pub mod measures;
mod shapes;
#[cfg(test)]
mod tests;

pub use cases::{Case, ground_truth};
pub use ggx::{DiskPoint, lattice};
pub use integrate::{Guide, ShapeCase, cast, diffuse_truth, form_factor, shape_truth};
pub use light::Light;
pub use shapes::ShapeKind;
