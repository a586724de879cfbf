//! Headless pictures, drawn in a graphics pipeline from a baked folder's textures and include.

mod bitmap;
mod emission;
mod picture;
mod scene;
mod sheets;

pub use bitmap::Bitmap;
pub use emission::Emission;
pub use picture::Picture;
pub use scene::{Doors, LightShape, Method, Placement, Scene, Surface};

use crate::gpu::{Canvas, LOOP_GUARD, Pacer, Pipeline, Value, Work};
use crate::shading::Shading;
use crate::table::Lobe;
use crate::{Error, Result};
use glam::{DVec2, DVec3, Vec4};
use std::cell::RefCell;
use std::collections::HashMap;
use std::collections::hash_map::Entry;

/// Ground truth is averaged over passes of at most this many samples, which keeps a pixel's loop short.
const SAMPLES_IN_A_PASS: u32 = 1024;

/// Draws on one canvas.
pub struct Renderer<'a> {
    shading: &'a Shading<'a>,
    canvas: &'a Canvas<'a>,
    samples: u32,
    pipelines: RefCell<HashMap<(&'static str, String), Pipeline<'a>>>,
}

impl<'a> Renderer<'a> {
    /// Ground truth takes `samples` directions from the lobe for each pixel, and as many from the light.
    pub fn new(shading: &'a Shading<'a>, canvas: &'a Canvas<'a>, samples: u32) -> Self {
        Self { shading, canvas, samples, pipelines: RefCell::default() }
    }

    /// The methods of the include that can shade a scene, led by the one that the folder was baked for. No precise
    /// function takes a picture.
    pub fn methods(&self, scene: &Scene) -> Vec<Method> {
        let defines = |tier: &str| self.shading.defines(&format!("{}{tier}", scene.shape.function()));
        let methods = [
            (Method::Table, self.shading.has_table()),
            (Method::Quick, !self.shading.has_table() || defines("Quick")),
            (Method::Precise, defines("Precise") && !scene.textured),
        ];
        methods.into_iter().filter_map(|(method, can)| can.then_some(method)).collect()
    }

    /// A scene, shaded by one method.
    pub fn draw(&self, scene: &Scene, method: Method) -> Result<Picture> {
        let name = |of: &dyn std::fmt::Debug| format!("{of:?}").to_uppercase();
        let mut defines = format!("#define LIGHT_{}\n#define METHOD_{}", name(&scene.shape), name(&method));
        for (extra, function) in scene.extras() {
            // No release had folders without a table before it had every extra.
            if self.shading.has_table() {
                self.shading.require(function)?;
            }
            defines += &format!("\n#define {extra}");
        }
        if self.shading.has_integrals() {
            defines += "\n#define WITH_INTEGRALS";
        }
        let passes = if method == Method::Truth { self.samples.div_ceil(SAMPLES_IN_A_PASS) } else { 1 };
        let samples = if method == Method::Truth { self.samples.div_ceil(passes) } else { 0 };
        let mut random = fastrand::Rng::with_seed(0);
        let mut mean = vec![Vec4::ZERO; (self.canvas.side() as usize).pow(2)];
        for _ in 0..passes {
            let jitter = Value::Vec4(std::array::from_fn(|_| random.f32()));
            let pass = [("jitter", jitter), ("samples", Value::Uint(samples)), LOOP_GUARD];
            let pixels =
                self.pass("render/scene.frag", &defines, [&scene.constants()[..], &pass].concat(), 2 * samples)?;
            if pixels.iter().any(|pixel| pixel.w < 0.0) {
                return Err(Error::device_failed("the Vulkan driver cut a shader loop short, so the picture is wrong"));
            }
            mean.iter_mut().zip(pixels).for_each(|(mean, pixel)| *mean += pixel / passes as f32);
        }
        Ok(Picture { side: self.canvas.side(), pixels: mean })
    }

    /// GGX beside the table's lobe. Of two LTCs, `parts` says which are drawn.
    fn plot(&self, lobe: &Lobe, parts: [bool; 2]) -> Result<Picture> {
        let vector = |vector: DVec3| Value::Vec4(vector.extend(0.0).as_vec4().into());
        let parts = DVec2::from(parts.map(f64::from)).extend(0.0);
        let constants =
            vec![("view", vector(lobe.view)), ("alpha", vector(lobe.alpha.extend(0.0))), ("parts", vector(parts))];
        let defines = if self.shading.has_second_lobe() { "#define SECOND_LOBE" } else { "" };
        Ok(Picture { side: self.canvas.side(), pixels: self.pass("render/lobe.frag", defines, constants, 0)? })
    }

    /// Draws the whole canvas with a fragment shader that takes `samples` samples for each pixel.
    fn pass(
        &self,
        shader: &'static str,
        defines: &str,
        constants: Vec<(&'static str, Value)>,
        samples: u32,
    ) -> Result<Vec<Vec4>> {
        let mut pipelines = self.pipelines.borrow_mut();
        let pipeline = match pipelines.entry((shader, defines.to_owned())) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(slot) => {
                let (vertex, fragment) =
                    (self.shading.compile("render/screen.vert", "")?, self.shading.compile(shader, defines)?);
                slot.insert(Pipeline::graphics(self.canvas, &vertex, &fragment, &self.shading.resources())?)
            }
        };
        let (side, mut unwatched) = (self.canvas.side(), |_| Ok(()));
        let mut pacer = Pacer::new(self.shading.gpu, &mut unwatched);
        pacer.run(&Work { pipeline, constants }, side, f64::from(side) * f64::from(64 + samples))?;
        pacer.flush()?;

        let pixels: Vec<Vec4> = self.canvas.read()?.into_iter().map(Vec4::from).collect();
        match pixels.iter().position(|pixel| !pixel.is_finite()) {
            Some(at) => {
                Err(Error::Quality(format!("pixel ({}, {}) is not finite", at as u32 % side, at as u32 / side)))
            }
            None => Ok(pixels),
        }
    }
}
