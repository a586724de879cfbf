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

use crate::check::shading::Shading;
use crate::format::brdf::MAX_ITERATIONS;
use crate::format::table::Lobe;
use crate::gpu::{Canvas, LOOP_GUARD, Pacer, Pipeline, Value, Work};
use crate::{Error, Result};
use glam::{DVec2, DVec3, Vec3, Vec4};
use std::cell::RefCell;
use std::collections::HashMap;
use std::collections::hash_map::Entry;

/// Ground truth is averaged over passes of at most this many samples, which keeps a pixel's loop short.
const SAMPLES_IN_A_PASS: u32 = 1024;

/// The same for a BRDF other than GGX. A sample calls it five times, and lavapipe ends an invocation's loops after
/// 65,535 iterations in all.
const BRDF_SAMPLES_IN_A_PASS: u32 = 8;
const _: () = assert!(BRDF_SAMPLES_IN_A_PASS * 5 * (MAX_ITERATIONS + 8) < 65_535);

/// What such a sample costs with a simple BRDF, in GGX samples.
const BRDF_SAMPLE_COST: u32 = 16;

/// As in `ltcRestoring`.
const LEAST_RESTORED_ALBEDO: f32 = 1e-3;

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
        if method != Method::Truth {
            return self.mean(scene, &defines, [[0; 3]].into_iter());
        }
        if self.shading.has_own_brdf() {
            return self.own_truth(scene, &defines);
        }
        let passes = self.samples.div_ceil(SAMPLES_IN_A_PASS);
        let samples = self.samples.div_ceil(passes);
        self.mean(scene, &defines, (0..passes).map(|_| [samples, 0, samples]))
    }

    /// Ground truth of a BRDF other than GGX, whose passes are parts of one lattice.
    fn own_truth(&self, scene: &Scene, defines: &str) -> Result<Picture> {
        let samples = self.samples.next_multiple_of(BRDF_SAMPLES_IN_A_PASS);
        let firsts = (0..samples).step_by(BRDF_SAMPLES_IN_A_PASS as usize);
        let passes = firsts.map(|first| [samples, first, BRDF_SAMPLES_IN_A_PASS]);
        let mut picture = self.mean(scene, defines, passes.clone())?;
        if scene.multiple_scattering {
            // Turquin's model is not linear in the albedo, so no single pass can apply it.
            let white = Scene { f0: Vec3::ONE, light: Placement { radiance: 1.0, ..scene.light }, ..*scene };
            let albedos = self.mean(&white, &format!("{defines}\n#define ALBEDO_ONLY"), passes)?;
            for (pixel, albedo) in picture.pixels.iter_mut().zip(albedos.pixels).filter(|(pixel, _)| pixel.w > 0.5) {
                *pixel *= (1.0 + scene.f0 * (albedo.x.max(LEAST_RESTORED_ALBEDO).recip() - 1.0)).extend(1.0);
            }
        }
        Ok(picture)
    }

    /// The mean of some passes of a scene. Each gives the points in its lattice, the first that it takes, and how many.
    fn mean(&self, scene: &Scene, defines: &str, passes: impl ExactSizeIterator<Item = [u32; 3]>) -> Result<Picture> {
        let (count, mut random, mut jitter) = (passes.len() as f32, fastrand::Rng::with_seed(0), [0.0; 4]);
        let sample_cost = if self.shading.has_own_brdf() { BRDF_SAMPLE_COST } else { 2 };
        let mut mean = vec![Vec4::ZERO; (self.canvas.side() as usize).pow(2)];
        for [samples, first, taken] in passes {
            if first == 0 {
                jitter = std::array::from_fn(|_| random.f32());
            }
            let lattice = [("samples", samples), ("firstSample", first), ("passSamples", taken)];
            let mut constants = scene.constants();
            constants.extend(lattice.map(|(name, value)| (name, Value::Uint(value))));
            constants.extend([("jitter", Value::Vec4(jitter)), LOOP_GUARD]);
            let pixels = self.pass("check/render/scene.frag", defines, constants, sample_cost * taken)?;
            if pixels.iter().any(|pixel| pixel.w < 0.0) {
                return Err(Error::device_failed("the Vulkan driver cut a shader loop short, so the picture is wrong"));
            }
            mean.iter_mut().zip(pixels).for_each(|(mean, pixel)| *mean += pixel / count);
        }
        Ok(Picture { side: self.canvas.side(), pixels: mean })
    }

    /// The BRDF beside the table's lobe. Of two LTCs, `parts` says which are drawn.
    fn plot(&self, lobe: &Lobe, parts: [bool; 2]) -> Result<Picture> {
        let vector = |vector: DVec3| Value::Vec4(vector.extend(0.0).as_vec4().into());
        let parts = DVec2::from(parts.map(f64::from)).extend(0.0);
        let constants =
            vec![("view", vector(lobe.view)), ("alpha", vector(lobe.alpha.extend(0.0))), ("parts", vector(parts))];
        let defines = if self.shading.has_second_lobe() { "#define SECOND_LOBE" } else { "" };
        Ok(Picture { side: self.canvas.side(), pixels: self.pass("check/render/lobe.frag", defines, constants, 0)? })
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
                let own_brdf = if self.shading.has_own_brdf() { "#define OWN_BRDF" } else { "" };
                let defines = &format!("{defines}\n{own_brdf}");
                let (vertex, fragment) =
                    (self.shading.compile("check/render/screen.vert", "")?, self.shading.compile(shader, defines)?);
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
