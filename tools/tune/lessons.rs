//! Random cases with their true results, all from the crate's own ground truth.

use crate::Result;
use fastrand::Rng;
use glam::{DVec2, DVec3, dvec2, dvec3};
use ltcbake::internals::{BrdfTruth, Case, DiskPoint, Emission, Light, Lobe, Shading, ShapeCase, ShapeKind, lattice};
use rayon::prelude::*;
use std::array::from_fn;

/// The tiles along each side of the picture.
const TILES: u32 = 4;

/// A case, the result that it should give, and a factor on both.
pub struct Lesson {
    pub case: ShapeCase,
    pub truth: DVec2,
    pub weight: f64,
}

/// What a set of lessons is drawn with.
pub struct Draw<'a> {
    pub shading: &'a Shading<'a>,
    pub seed: u64,
    pub count: usize,
    pub points: &'a [DiskPoint],
}

fn unlit(lobe: Lobe, truth: f64) -> Lesson {
    Lesson { case: Case { lobe, corners: [DVec3::Z; 4] }.shaped(), truth: DVec2::splat(truth), weight: 1.0 }
}

fn tile_colour(x: u32, y: u32) -> DVec2 {
    let mut random = Rng::with_seed((x + TILES * y).into());
    dvec2(random.f64(), random.f64()).powf(2.0)
}

/// Tiles of random colours, each 16 texels wide.
pub fn picture() -> Emission {
    Emission::from_fn([16 * TILES; 2], |x, y| tile_colour(x / 16, y / 16).extend(0.0).as_vec3())
}

impl Draw<'_> {
    /// The rectangles of `ltcbake verify`.
    pub fn quads(&self) -> Vec<Case> {
        Case::draw(self.seed, self.count, 1.0, false)
    }

    /// Rectangles that stand on the surface, as a door or a screen does, and face the viewer from beyond the point.
    pub fn standing(&self) -> Vec<Case> {
        let mut random = Rng::with_seed(!self.seed);
        let stand = |Case { lobe, .. }| {
            let [turn, aside, width, height] = [(); 4].map(|()| random.f64());
            let away = DVec2::from_angle(turn - 0.5).rotate(-lobe.view.truncate().normalize()).extend(0.0);
            let (along, up) = (away.cross(DVec3::Z) * 0.2 * 10_f64.powf(width), DVec3::Z * 0.4 * 10_f64.powf(height));
            let foot = away + along * (3.0 * aside - 1.5);
            Case { lobe, corners: [foot - along, foot + along, foot + along + up, foot - along + up] }
        };
        self.quads().into_iter().map(stand).collect()
    }

    /// A square behind a ball of velvet, which lights its rim.
    pub fn behind(&self) -> Vec<Case> {
        let mut random = Rng::with_seed(!self.seed);
        let light = |Case { lobe, .. }| {
            let centre = (DVec3::Z * 0.6 - lobe.view.with_z(0.0).normalize()).normalize() - DVec3::Z * lobe.view.z;
            let (x, y) = centre.normalize().any_orthonormal_pair();
            let corners = [-x - y, y - x, x + y, x - y].map(|corner| centre + corner * 0.4);
            Case { lobe: Lobe { alpha: DVec2::splat((0.3 + 0.5 * random.f64()).powi(2)), ..lobe }, corners }
        };
        self.quads().into_iter().map(light).collect()
    }

    /// A ceiling that fills the sky.
    pub fn sky(&self) -> Vec<Case> {
        let corners = [(-1e4, -1e4), (-1e4, 1e4), (1e4, 1e4), (1e4, -1e4)].map(|(x, y)| dvec3(x, y, 1.0));
        self.quads().into_iter().map(|case| Case { corners, ..case }).collect()
    }

    /// The points of a floor, `reach` to each side of the origin, under an upright rectangle between two opposite corners.
    pub fn floor(&self, alpha: DVec2, reach: DVec2, [low, high]: [DVec3; 2]) -> Vec<Case> {
        let mut random = Rng::with_seed(self.seed);
        let case = |_| {
            let point = ((dvec2(random.f64(), random.f64()) * 2.0 - 1.0) * reach).extend(0.0);
            let corners = [low, high.with_z(low.z), high, low.with_z(high.z)].map(|corner| corner - point);
            Case { lobe: Lobe { view: (dvec3(0.0, -5.0, 1.6) - point).normalize(), alpha }, corners }
        };
        (0..self.count).map(case).collect()
    }

    /// The extreme rectangles of `ltcbake verify`, many of which fill the sky, with alphas up to `alpha_max`.
    pub fn extreme(&self, alpha_max: f64) -> Vec<Case> {
        let quad = |it: &ShapeCase| Case {
            lobe: it.within(alpha_max, false).lobe,
            corners: from_fn(|at| it.light.points()[at]),
        };
        ShapeCase::draw(self.seed, self.count, ShapeKind::Quad, true).iter().map(quad).collect()
    }

    /// What a metal and a plastic reflect of rectangles, each with the radiance that `weight` gives it.
    pub fn lit(&self, quads: &[Case], weight: fn(&Case) -> f64) -> Vec<Lesson> {
        let points = self.points;
        let lesson = |quad: &Case| {
            let DVec2 { x, y } = quad.shaped().truth(points);
            Lesson { case: quad.shaped(), truth: dvec2(x, 0.04 * x + 0.96 * y), weight: weight(quad) }
        };
        quads.par_iter().map(lesson).collect()
    }

    /// The diffuse share of tubes of radius 1, from points within a few radii of a rim.
    pub fn rims(&self) -> Vec<Lesson> {
        let mut random = Rng::with_seed(!self.seed);
        let lesson = |Case { lobe, corners: [p0, p1, _, p3] }| {
            let (axis, aside) = ((p1 - p0).normalize(), (p3 - p0).normalize());
            let end = aside * (1.0 + 2.0 * random.f64().powi(2)) + axis * (4.0 * random.f64() - 2.0);
            let case = ShapeCase { lobe, light: Light::Tube { ends: [end, end + axis * 10.0], radius: 1.0 } };
            Lesson { truth: DVec2::splat(case.diffuse_truth(self.points)), case, weight: 1.0 }
        };
        self.quads().into_iter().map(lesson).collect()
    }

    /// The colour that GGX sees on rectangles that show the picture, weighted by how much it reflects.
    pub fn pictured(&self, quads: &[Case]) -> Vec<Lesson> {
        let points = lattice(self.points.len() as u32 / TILES, DVec2::splat(0.5));
        let lesson = |quad: &Case| {
            let [p0, p1, _, p3] = quad.corners;
            let corner = |u: u32, v: u32| p0 + ((p1 - p0) * f64::from(u) + (p3 - p0) * f64::from(v)) / f64::from(TILES);
            let tile = |(x, y): (u32, u32)| {
                let corners = [corner(x, y), corner(x + 1, y), corner(x + 1, y + 1), corner(x, y + 1)];
                tile_colour(x, y).extend(1.0) * Case { corners, ..*quad }.shaped().truth(&points).x
            };
            let sum: DVec3 = (0..TILES * TILES).map(|at| tile((at % TILES, at / TILES))).sum();
            Lesson { case: quad.shaped(), truth: sum.truncate() / sum.z.max(1e-30), weight: sum.z }
        };
        quads.par_iter().map(lesson).collect()
    }

    /// The integral over rectangles of the folder's own BRDF.
    pub fn own_brdf(&self, quads: &[Case]) -> Result<Vec<Lesson>> {
        let truths = BrdfTruth::of(self.shading)?.ok_or("expected a BRDF other than GGX")?.of_quads(quads)?;
        let lesson =
            |(quad, truth): (&Case, DVec2)| Lesson { case: quad.shaped(), truth: DVec2::splat(truth.x), weight: 1.0 };
        Ok(quads.iter().zip(truths).map(lesson).collect())
    }

    /// GGX's albedo.
    pub fn albedos(&self, alpha_max: f64) -> Vec<Lesson> {
        albedos(Case::draw(self.seed, self.count, alpha_max, false).iter().map(|case| case.lobe).collect(), self.points)
    }

    /// The same at the corners, and then in the middle, of random cells of the folder's table.
    pub fn cells(&self) -> Vec<Lesson> {
        let (mut random, mut axes) = (
            Rng::with_seed(self.seed),
            self.shading.baked.manifest.table.design().expect("the group has a table").1.axes,
        );
        // Every other node of these axes is the middle of a cell.
        axes.iter_mut().for_each(|axis| axis.count = 2 * axis.count - 1);
        let cell = |_| {
            let lowest = axes.map(|axis| 2 * random.u32(..axis.count / 2));
            (0..17).map(move |corner: u32| {
                let value =
                    |at: usize| axes[at].value(lowest[at] + if corner == 16 { 1 } else { 2 * (corner >> at & 1) });
                Lobe::new(value(0), value(1), dvec2(1.0, value(3)) * value(2))
            })
        };
        albedos((0..self.count / 2).flat_map(cell).collect(), self.points)
    }

    /// An angle over its sine, with its cosine in `view.z`.
    pub fn angles(&self) -> Vec<Lesson> {
        let mut random = Rng::with_seed(self.seed);
        let lesson = |z: f64| unlit(Lobe { view: dvec3(0.0, 0.0, z), alpha: DVec2::ONE }, z.acos() / z.acos().sin());
        // The cases crowd towards the ends, as the peaks of a polynomial's error do.
        (0..self.count).map(|_| lesson((0.5 * (1.0 + (0.01 + 3.13 * random.f32()).cos())).into())).collect()
    }
}

fn albedos(lobes: Vec<Lobe>, points: &[DiskPoint]) -> Vec<Lesson> {
    lobes.into_par_iter().map(|lobe| unlit(lobe, lobe.albedo(points).x)).collect()
}
