//! Headless pictures, drawn in a graphics pipeline from a baked folder's textures and include.

mod bitmap;
mod emission;
mod picture;
mod scene;
mod sheets;

pub use bitmap::Bitmap;
pub use emission::Emission;
pub use picture::Picture;
pub use scene::{Doors, Placement, Scene, Surface};

use crate::check::shading::Shading;
use crate::format::brdf::MAX_ITERATIONS;
use crate::format::capabilities::Tier;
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

    /// The tiers that can shade a scene, led by the one that the folder was baked for. There is at least one.
    pub fn tiers(&self, scene: &Scene) -> Result<Vec<Tier>> {
        let can = &self.shading.can;
        let able = Vec::from_iter(can.tiers.iter().copied().filter(|&tier| scene.calls(tier, can).is_ok()));
        match scene.calls(can.tiers.first().copied().unwrap_or(Tier::Quick), can) {
            Err(function) if able.is_empty() => Err(self.shading.lacks(&function)),
            _ => Ok(able),
        }
    }

    /// A scene, shaded by one tier.
    pub fn draw(&self, scene: &Scene, tier: Tier) -> Result<Picture> {
        let calls = scene.calls(tier, &self.shading.can).map_err(|function| self.shading.lacks(&function))?;
        self.mean(scene, &(scene.defines(tier.name()) + &calls), 1, 0)
    }

    /// A scene's ground truth.
    pub fn truth(&self, scene: &Scene) -> Result<Picture> {
        let most = if self.shading.can.own_brdf { BRDF_SAMPLES_IN_A_PASS } else { SAMPLES_IN_A_PASS };
        let (defines, passes) = (scene.defines("truth"), self.samples.div_ceil(most));
        let mean = |scene: &Scene, albedo: bool| {
            self.mean(scene, &format!("{defines}#define ALBEDO_ONLY {albedo}"), passes, self.samples.div_ceil(passes))
        };
        let mut picture = mean(scene, false)?;
        if scene.multiple_scattering {
            // Turquin's model is not linear in the albedo, so no single pass can apply it.
            let white = Scene { f0: Vec3::ONE, light: Placement { radiance: 1.0, ..scene.light }, ..*scene };
            let albedos = mean(&white, true)?;
            for (pixel, albedo) in picture.pixels.iter_mut().zip(albedos.pixels).filter(|(pixel, _)| pixel.w > 0.5) {
                *pixel *= (1.0 + scene.f0 * (albedo.x.max(LEAST_RESTORED_ALBEDO).recip() - 1.0)).extend(1.0);
            }
        }
        Ok(picture)
    }

    /// The mean of some passes of a scene, each of which takes `taken` points of one lattice.
    fn mean(&self, scene: &Scene, defines: &str, passes: u32, taken: u32) -> Result<Picture> {
        let sample_cost = if self.shading.can.own_brdf { BRDF_SAMPLE_COST } else { 2 };
        let mut mean = vec![Vec4::ZERO; (self.canvas.side() as usize).pow(2)];
        for pass in 0..passes {
            let lattice = [("samples", passes * taken), ("firstSample", pass * taken), ("passSamples", taken)];
            let mut constants = scene.constants();
            constants.extend(lattice.map(|(name, value)| (name, Value::Uint(value))));
            constants.push(LOOP_GUARD);
            let pixels = self.pass("check/render/scene.frag", defines, constants, sample_cost * taken)?;
            if pixels.iter().any(|pixel| pixel.w < 0.0) {
                return Err(Error::device_failed("the Vulkan driver cut a shader loop short, so the picture is wrong"));
            }
            mean.iter_mut().zip(pixels).for_each(|(mean, pixel)| *mean += pixel / passes as f32);
        }
        Ok(Picture { side: self.canvas.side(), pixels: mean })
    }

    /// The BRDF beside the table's lobe. Of two LTCs, `parts` says which are drawn.
    fn plot(&self, lobe: &Lobe, parts: [bool; 2]) -> Result<Picture> {
        let vector = |vector: DVec3| Value::Vec4(vector.extend(0.0).as_vec4().into());
        let parts = DVec2::from(parts.map(f64::from)).extend(0.0);
        let constants =
            vec![("view", vector(lobe.view)), ("alpha", vector(lobe.alpha.extend(0.0))), ("parts", vector(parts))];
        let defines = if self.shading.can.ltcs == 2 { "#define SECOND_LOBE" } else { "" };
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
                let own_brdf = if self.shading.can.own_brdf { "#define OWN_BRDF" } else { "" };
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
