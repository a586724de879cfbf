//! Shadows from rays that `VK_KHR_ray_query` traces, with no window: `cargo run --example ray_query -- OUT.png`.
//!
//! shade.comp is the part to read. This file and device.rs only give it a scene and run it.

mod device;

use device::Device;
use glam::Vec3;
use ltcbake::{Config, Language, Layout, MemoryBake};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const SIDE: u32 = 192;

/// The centre and the half size of a floor, a table with its legs, and a crate.
const BOXES: [([f32; 3], [f32; 3]); 7] = [
    ([0.0, -0.1, 0.0], [6.0, 0.1, 6.0]),
    ([-0.4, 0.7, -0.6], [0.6, 0.03, 0.4]),
    ([-0.95, 0.35, -0.95], [0.03, 0.35, 0.03]),
    ([0.15, 0.35, -0.95], [0.03, 0.35, 0.03]),
    ([-0.95, 0.35, -0.25], [0.03, 0.35, 0.03]),
    ([0.15, 0.35, -0.25], [0.03, 0.35, 0.03]),
    ([0.7, 0.2, 0.3], [0.25, 0.2, 0.25]),
];

/// Three corners for each triangle.
fn corners() -> Vec<[f32; 4]> {
    let mut corners = Vec::new();
    for ((centre, half), face) in BOXES.into_iter().flat_map(|it| (0..6).map(move |face| (it, face))) {
        let [normal, u, v] = [0, 1, 2].map(|turn| Vec3::AXES[(face + turn) % 3] * Vec3::from(half));
        let middle = Vec3::from(centre) + if face < 3 { normal } else { -normal };
        corners.extend([-u - v, u - v, u + v, -u - v, u + v, v - u].map(|it| (middle + it).extend(1.0).to_array()));
    }
    corners
}

fn compile() -> Result<Vec<u32>> {
    let table = MemoryBake::new(Config::builder().layout(Layout::None).build()?).run()?;
    let include = table.include(Language::Glsl).ok_or("every bake has GLSL")?;
    let source = include_str!("shade.comp").replace("#include \"ltc_aniso.glsl\"", include);
    let mut options = shaderc::CompileOptions::new()?;
    options.set_target_env(shaderc::TargetEnv::Vulkan, shaderc::EnvVersion::Vulkan1_2 as u32);
    let (compiler, kind) = (shaderc::Compiler::new()?, shaderc::ShaderKind::Compute);
    Ok(compiler.compile_into_spirv(&source, kind, "shade.comp", "main", Some(&options))?.as_binary().to_vec())
}

fn main() -> Result<()> {
    let path = std::env::args_os().nth(1).ok_or("usage: ray_query OUT.png")?;
    let pixels = Device::open()?.trace(&compile()?, &corners(), SIDE)?;
    let mut encoder = png::Encoder::new(std::fs::File::create(path)?, SIDE, SIDE);
    encoder.set_color(png::ColorType::Rgba);
    Ok(encoder.write_header()?.write_image_data(&pixels)?)
}
