//! True integrals of a folder's own BRDF. The rays are drawn and tested against the light in f64, and the device
//! evaluates `ltcBrdf` along those that hit, so neither the table nor the include's light functions have a say.

use crate::Result;
use crate::check::shading::Shading;
use crate::format::brdf::BRDF_ALPHA_MIN;
use crate::format::table::Lobe;
use crate::gpu::shader::Shader;
use crate::gpu::{Buffer, Pacer, Pipeline, Work};
use crate::truth::{Case, DiskPoint, Guide, ShapeCase, cast, lattice};
use glam::DVec2;
use rayon::prelude::*;

/// The rays from each strategy, for the classes and for the shapes' sets. Both are Fibonacci numbers.
const QUAD_SAMPLES: u32 = 987;
const SHAPE_SAMPLES: u32 = 4181;

const STRATEGIES: usize = 5;

/// The alphas of the second GGX lobe, over the material's.
const SHARPER: f64 = 1.0 / 8.0;

/// The most rays on the device at one time: 32 MiB of them.
const CHUNK_RAYS: usize = 1 << 21;

/// What an evaluation costs with a simple BRDF, in GGX samples.
const RAY_COST: f64 = 4.0;

/// The materials that show whether a BRDF reads alpha.y.
const ISOTROPY_CASES: usize = 256;

/// A direction that meets the light, and what the BRDF there adds to the plain and the Schlick-weighted integral.
struct Ray {
    direction: [f32; 3],
    weights: [f32; 2],
}

/// A BRDF has no sampler, so every place where its lobe may be guides some rays.
fn rays(case: &ShapeCase, points: &[DiskPoint]) -> Vec<Ray> {
    let like = Lobe { alpha: case.lobe.alpha.max(DVec2::splat(BRDF_ALPHA_MIN)), ..case.lobe };
    let sharp = Lobe { alpha: like.alpha * SHARPER, ..like };
    let guides: [_; STRATEGIES - 1] = [Guide::Ggx(like), Guide::Ggx(sharp), Guide::Sky, Guide::TurnedBack(like)];
    let mut rays = Vec::new();
    cast(&case.light, &guides, points, |direction, weight| {
        let weights = [weight as f32, (weight * like.scatter(direction).schlick) as f32];
        rays.push(Ray { direction: direction.as_vec3().into(), weights });
    });
    rays
}

/// The BRDF of a folder that is not GGX, on a device.
pub struct BrdfTruth<'a> {
    shading: &'a Shading<'a>,
    shader: Shader,
}

impl<'a> BrdfTruth<'a> {
    /// `None` for a GGX folder.
    pub fn of(shading: &'a Shading<'a>) -> Result<Option<Self>> {
        let compile = || Ok(Self { shading, shader: shading.compile("check/verify/brdf.comp", "")? });
        shading.can.own_brdf.then(compile).transpose()
    }

    /// Whether the BRDF reads only `alpha.x`.
    pub fn is_isotropic(&self) -> Result<bool> {
        let points = lattice(16, DVec2::splat(0.5));
        let cases = Case::draw(0, ISOTROPY_CASES, 1.0, false);
        let pair = |case: &Case| [case.lobe, Lobe { alpha: DVec2::splat(case.lobe.alpha.x), ..case.lobe }];
        let lobes: Vec<Lobe> = cases.iter().flat_map(pair).collect();
        let sums = self.sums(&lobes, points.len(), |at| {
            let ray = |point| Ray { direction: lobes[at & !1].sample(point).as_vec3().into(), weights: [1.0; 2] };
            points.iter().map(ray).filter(|ray| ray.direction[2] > 0.0).collect()
        })?;
        Ok(sums.chunks(2).all(|pair| pair[0] == pair[1]))
    }

    /// The integrals over each rectangle, plain and Schlick-weighted.
    pub fn of_quads(&self, cases: &[Case]) -> Result<Vec<DVec2>> {
        self.integrate(&Vec::from_iter(cases.iter().map(Case::shaped)), QUAD_SAMPLES)
    }

    /// The same over lights of any shape.
    pub fn of_shapes(&self, cases: &[ShapeCase]) -> Result<Vec<DVec2>> {
        self.integrate(cases, SHAPE_SAMPLES)
    }

    fn integrate(&self, cases: &[ShapeCase], samples: u32) -> Result<Vec<DVec2>> {
        let points = lattice(samples, DVec2::splat(0.5));
        let lobes: Vec<Lobe> = cases.iter().map(|case| case.lobe).collect();
        self.sums(&lobes, STRATEGIES * points.len(), |at| rays(&cases[at], &points))
    }

    /// For each lobe, the weighted sum of the BRDF over the rays that `draw` gives for its index: `most` at the most.
    fn sums(&self, lobes: &[Lobe], most: usize, draw: impl Fn(usize) -> Vec<Ray> + Sync) -> Result<Vec<DVec2>> {
        let (gpu, room) = (self.shading.gpu, (CHUNK_RAYS / most).min(lobes.len()).max(1));
        let (input, output) = (Buffer::zeroed(gpu, room * most)?, Buffer::<f32>::zeroed(gpu, room * most)?);
        let materials = Buffer::zeroed(gpu, room)?;
        let own = [("rays", input.resource()), ("values", output.resource()), ("materials", materials.resource())];
        let pipeline = Pipeline::compute(gpu, &self.shader, &[&own[..], &self.shading.resources()].concat())?;
        let mut unwatched = |_| Ok(());
        let mut pacer = Pacer::new(gpu, &mut unwatched);

        let mut sums = Vec::with_capacity(lobes.len());
        for chunk in lobes.chunks(room) {
            let drawn: Vec<Vec<Ray>> = (sums.len()..sums.len() + chunk.len()).into_par_iter().map(&draw).collect();
            let mut packed = Vec::with_capacity(drawn.iter().map(Vec::len).sum());
            for (at, rays) in drawn.iter().enumerate() {
                packed.extend(rays.iter().map(|&Ray { direction: [x, y, z], .. }| [x, y, z, at as f32]));
            }
            let material =
                |lobe: &Lobe| [lobe.view, lobe.alpha.extend(0.0)].map(|it| it.extend(0.0).as_vec4().to_array());
            materials.write(&Vec::from_iter(chunk.iter().map(material)))?;
            if !packed.is_empty() {
                input.write(&packed)?;
            }
            pacer.run(&Work { pipeline: &pipeline, constants: Vec::new() }, packed.len() as u32, RAY_COST)?;
            pacer.flush()?;

            let mut values = output.read()?.into_iter();
            let term = |(ray, value): (&Ray, f32)| DVec2::from(ray.weights.map(f64::from)) * f64::from(value);
            sums.extend(drawn.iter().map(|rays| rays.iter().zip(values.by_ref()).map(term).sum::<DVec2>()));
        }
        Ok(sums)
    }
}
