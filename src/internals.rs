//! What the binary, the tests and the benchmark need beyond the API. Any release may change it.

pub use crate::bake::fit::all_kernels;
pub use crate::check::probe::{Buffers, Probe, Probed};
pub use crate::check::render::{Bitmap, Doors, Emission, Picture, Placement, Renderer, Scene, Surface};
pub use crate::check::shading::{Shading, compile_around};
pub use crate::check::verify::{BrdfTruth, NpyTable};
pub use crate::cli::main;
pub use crate::format::baked::{Baked, Ktx, Manifest};
pub use crate::format::capabilities::{LightShape, Tier};
pub use crate::format::config::schema;
pub use crate::format::emit::{FORMAT_VERSION, encode_ktx2, glue_to_wgsl};
pub use crate::format::functions::public_functions;
pub use crate::format::keys::Prefix;
pub use crate::format::table::Lobe;
pub use crate::gpu::shader::{Shader, compile, source};
pub use crate::gpu::{Buffer, Canvas, DeviceOptions, Gpu, Pipeline, Work};
pub use crate::truth::measures::{error_percent, screen_errors, screen_level};
pub use crate::truth::*;

/// The test scenes.
pub mod scenes {
    pub use crate::check::scenes::*;
}
