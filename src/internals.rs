//! What the binary, the tests and the benchmark need beyond the API. Any release may change it.

pub use crate::baked::{Baked, Ktx, Manifest};
pub use crate::cli::main;
pub use crate::config::schema;
pub use crate::emit::{FORMAT_VERSION, encode_ktx2};
pub use crate::fit::all_kernels;
pub use crate::gpu::{Canvas, DeviceOptions, Gpu};
pub use crate::render::{Bitmap, Doors, Emission, LightShape, Method, Picture, Placement, Renderer, Scene, Surface};
pub use crate::shader::{Shader, compile, source};
pub use crate::shading::{Shading, compile_around};
pub use crate::table::Lobe;
pub use crate::verify::{
    BrdfTruth, Case, DiskPoint, Light, NpyTable, Probe, Probed, ShapeCase, ShapeKind, diffuse_truth, error_percent,
    form_factor, ground_truth, lattice, screen_errors, shape_truth,
};

/// The test scenes.
pub mod scenes {
    pub use crate::scenes::*;
}
