//! Draws a scene with a fragment shader that is built on glsl/check/scenes/stage.glsl.

use super::design::{Design, PLANE_HALF_SIDE, Surface};
use super::mistakes::Fault;
use crate::check::render::Picture;
use crate::gpu::shader::{self, Shader};
use crate::gpu::{Canvas, Gpu, LOOP_GUARD, Pacer, Pipeline, Resource, Value, Work};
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
    ];
    let lines = numbers.map(|(name, number)| format!("const uint {name} = {number}u;\n"));
    Some(format!("{}const float PLANE_HALF_SIDE = {PLANE_HALF_SIDE:?};\n", lines.concat()))
}

/// Compiles a file that needs no baked include.
pub(super) fn compile(name: &str) -> Result<Shader> {
    Shader::new(shader::compile(name, &source).map_err(Error::device_failed)?)
}

/// One shader on one canvas.
pub struct Painter<'a> {
    gpu: &'a Gpu,
    canvas: &'a Canvas<'a>,
    pipeline: Pipeline<'a>,
}

impl<'a> Painter<'a> {
    /// `resources` are what the shader binds.
    pub fn new(
        gpu: &'a Gpu,
        canvas: &'a Canvas<'a>,
        fragment: &Shader,
        resources: &[(&str, Resource<'a>)],
    ) -> Result<Self> {
        let pipeline = Pipeline::graphics(canvas, &compile("check/render/screen.vert")?, fragment, resources)?;
        Ok(Self { gpu, canvas, pipeline })
    }

    /// Radiance, with each pixel's region in w. `fault` and `samples` are for the shader.
    pub fn draw(&self, design: &Design, fault: u32, samples: u32) -> Result<Picture> {
        let Design { camera, light, material, .. } = design;
        let vector = |xyz: [f64; 3], w: f64| Value::Vec4(DVec3::from(xyz).extend(w).as_vec4().into());
        let forward = (DVec3::from(camera.target) - DVec3::from(camera.position)).normalize();
        let constants = vec![
            ("eye", vector(camera.position, (camera.vertical_fov_degrees / 2.0).to_radians().tan())),
            ("forward", vector(forward.into(), 0.0)),
            ("lightCentre", vector(light.centre, 0.0)),
            ("lightX", vector(light.half_x, 0.0)),
            ("lightY", vector(light.half_y, 0.0)),
            ("material", vector([material.alpha[0], material.alpha[1], material.anisotropy_rotation], 0.0)),
            ("surface", Value::Uint(design.surface as u32)),
            ("fault", Value::Uint(fault)),
            ("samples", Value::Uint(samples)),
            LOOP_GUARD,
        ];
        let (side, mut unwatched) = (self.canvas.side(), |_| Ok(()));
        let mut pacer = Pacer::new(self.gpu, &mut unwatched);
        let cost = f64::from(side) * f64::from(64 + 2 * samples);
        pacer.run(&Work { pipeline: &self.pipeline, constants }, side, cost)?;
        pacer.flush()?;

        let integrals = self.canvas.read()?;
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
