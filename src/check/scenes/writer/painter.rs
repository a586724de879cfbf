//! Draws a scene with a fragment shader that is built on glsl/check/scenes/stage.glsl.

use super::casters::Casters;
use super::design::{Design, PLANE_HALF_SIDE, Surface};
use super::mistakes::Fault;
use crate::check::render::Picture;
use crate::check::scenes::manifest::Light;
use crate::format::capabilities::LightShape;
use crate::gpu::shader::{self, Shader};
use crate::gpu::{Buffer, Canvas, Gpu, LOOP_GUARD, Pacer, Pipeline, Resource, Value, Work};
use crate::{Error, Result};
use glam::{DVec3, Vec3};

/// A pixel shows the surface.
pub(super) const SURFACE: u32 = 1;
/// Its UVs are mirrored.
const MIRRORED: u32 = 2;
/// It lies behind the light's plane.
pub(super) const BEHIND_LIGHT: u32 = 4;
/// Right renderers disagree on it.
pub(super) const DISPUTED: u32 = 8;

/// This and its multiples tell the casters' faces apart.
const FACE: u32 = 16;

/// A pixel's samples are taken in passes of this many, without casters and with them, which keeps its loops short.
const SAMPLES_IN_A_PASS: [u32; 2] = [4096, 256];

/// The text of a file that a scene's shader may include.
pub fn source(name: &str) -> Option<String> {
    if name != "check/scenes/constants.glsl" {
        return shader::source(name);
    }
    let numbers = [
        ("REGION_SURFACE", SURFACE),
        ("REGION_MIRRORED", MIRRORED),
        ("REGION_BEHIND_LIGHT", BEHIND_LIGHT),
        ("REGION_DISPUTED", DISPUTED),
        ("SURFACE_BALL", Surface::Ball as u32),
        ("SURFACE_MIRRORED_FLOOR", Surface::MirroredFloor as u32),
        ("SURFACE_WALL", Surface::Wall as u32),
        ("FAULT_UNSIGNED_TANGENT", Fault::UnsignedTangent as u32),
        ("FAULT_NO_FRESNEL", Fault::NoFresnel as u32),
        ("FAULT_MEAN_FRESNEL", Fault::MeanFresnel as u32),
        ("FAULT_VIEW_FRESNEL", Fault::ViewFresnel as u32),
        ("FAULT_TWO_SIDED", Fault::TwoSided as u32),
        ("FAULT_LIT_FROM_BELOW", Fault::LitFromBelow as u32),
        ("FAULT_UNCLIPPED", Fault::Unclipped as u32),
        ("FAULT_NO_SHADOW", Fault::NoShadow as u32),
        ("FAULT_ONE_FACTOR", Fault::OneFactor as u32),
        ("REGION_FACE", FACE),
    ];
    let lines = numbers.map(|(name, number)| format!("const uint {name} = {number}u;\n"));
    Some(format!("{}const float PLANE_HALF_SIDE = {PLANE_HALF_SIDE:?};\n", lines.concat()))
}

/// The macro that gives a scene's light its shape.
pub(super) fn shape_macro(shape: LightShape) -> String {
    format!("#define LIGHT_{shape:?}\n").to_uppercase().replace("#DEFINE", "#define")
}

/// Compiles a file that needs no baked include.
pub(super) fn compile(name: &str, shape: LightShape) -> Result<Shader> {
    let read = |name: &str| {
        source(name).map(|text| if name.ends_with("constants.glsl") { shape_macro(shape) + &text } else { text })
    };
    Shader::new(shader::compile(name, &read).map_err(Error::device_failed)?)
}

fn vector(xyz: [f64; 3], w: f64) -> Value {
    Value::Vec4(DVec3::from(xyz).extend(w).as_vec4().into())
}

/// The push constants that place a light.
pub(super) fn light_constants(light: &Light) -> [(&'static str, Value); 3] {
    [("lightCentre", light.centre), ("lightX", light.half_x), ("lightY", light.half_y)]
        .map(|(name, it)| (name, vector(it, 0.0)))
}

/// A canvas, and room for a scene's casters.
pub struct Stage<'a> {
    pub(super) gpu: &'a Gpu,
    canvas: Canvas<'a>,
    solids: Buffer<'a, [[f32; 4]; 2]>,
}

impl<'a> Stage<'a> {
    /// For pictures of `size` pixels a side.
    pub fn new(gpu: &'a Gpu, size: u32) -> Result<Self> {
        Ok(Self { gpu, canvas: Canvas::new(gpu, size)?, solids: Buffer::zeroed(gpu, 1 + Casters::MOST)? })
    }
}

/// One shader on one stage.
pub struct Painter<'a> {
    stage: &'a Stage<'a>,
    pipeline: Pipeline<'a>,
}

impl<'a> Painter<'a> {
    /// `resources` are what the shader binds.
    pub fn new(stage: &'a Stage<'a>, fragment: &Shader, resources: &[(&str, Resource<'a>)]) -> Result<Self> {
        let (vertex, own) =
            (compile("check/render/screen.vert", LightShape::Quad)?, [("solids", stage.solids.resource())]);
        Ok(Self {
            stage,
            pipeline: Pipeline::graphics(&stage.canvas, &vertex, fragment, &[&own[..], resources].concat())?,
        })
    }

    /// The shader of ground truth, for a light of some shape.
    pub fn of_truth(stage: &'a Stage<'a>, shape: LightShape) -> Result<Self> {
        Self::new(stage, &compile("check/scenes/truth.frag", shape)?, &[])
    }

    /// Radiance, with each pixel's region in w. `fault` and `samples` are for the shader.
    pub fn draw(&self, design: &Design, fault: u32, samples: u32) -> Result<Picture> {
        self.stage.solids.write(&design.casters.packed())?;
        let passes = samples.div_ceil(SAMPLES_IN_A_PASS[usize::from(!design.casters.solids.is_empty())]).max(1);
        let mut mean = self.pass(design, fault, samples / passes, 0)?;
        for pass in 1..passes {
            let more = self.pass(design, fault, samples / passes, pass)?.pixels;
            mean.pixels.iter_mut().zip(more).for_each(|(mean, more)| *mean += (more - *mean) / (pass + 1) as f32);
        }
        Ok(mean)
    }

    fn pass(&self, design: &Design, fault: u32, samples: u32, pass: u32) -> Result<Picture> {
        let Design { camera, light, material, .. } = design;
        let forward = (DVec3::from(camera.target) - DVec3::from(camera.position)).normalize();
        let (shiny, matte) = (f64::from(material.f90 > 0.0), f64::from(material.diffuse != [0.0; 3]));
        let split = matte / (shiny + matte);
        let mut constants = vec![
            ("eye", vector(camera.position, (camera.vertical_fov_degrees / 2.0).to_radians().tan())),
            ("forward", vector(forward.into(), 0.0)),
            ("material", vector([material.alpha[0], material.alpha[1], material.anisotropy_rotation], split)),
            ("surface", Value::Uint(design.surface as u32)),
            ("fault", Value::Uint(fault)),
            ("samples", Value::Uint(samples)),
            ("pass", Value::Uint(pass)),
            LOOP_GUARD,
        ];
        constants.extend(light_constants(light));
        let (side, mut unwatched) = (self.stage.canvas.side(), |_| Ok(()));
        let mut pacer = Pacer::new(self.stage.gpu, &mut unwatched);
        let cost = f64::from(side) * f64::from(64 + (2 + 2 * design.casters.solids.len() as u32) * samples);
        pacer.run(&Work { pipeline: &self.pipeline, constants }, side, cost)?;
        pacer.flush()?;

        let integrals = self.stage.canvas.read()?;
        if integrals.iter().any(|pixel| pixel[3] < 0.0) {
            return Err(Error::device_failed("the Vulkan driver cut a shader loop short, so the picture is wrong"));
        }
        if !integrals.as_flattened().iter().all(|value| value.is_finite()) {
            return Err(Error::device_failed(format!("a pixel of the scene {} is not finite", design.name)));
        }
        let [f0, diffuse] = [material.f0, material.diffuse].map(|colour| DVec3::from(colour).as_vec3());
        let rise = Vec3::splat(material.f90 as f32) - f0;
        let shade =
            |[x, y, z, region]: [f32; 4]| (light.radiance as f32 * (f0 * x + rise * y + diffuse * z)).extend(region);
        Ok(Picture { side, pixels: integrals.into_iter().map(shade).collect() })
    }
}
