//! Random cases for every shape of light, ordinary and extreme. docs/cli.md gives their ranges.

use super::cases::{log_uniform, on_circle, on_sphere, uniform};
use super::{Case, DiskPoint, Light, ShapeCase};
use crate::format::capabilities::LightShape;
use crate::format::table::Lobe;
use fastrand::Rng;
use glam::{DQuat, DVec2, DVec3};
use std::f64::consts::TAU;

/// How far from a light's centre an extreme case may aim, in half sizes. Over 1, so that some highlights just miss.
const AIM: f64 = 1.25;

/// The least gap between the point and a tube, over the tube's reach. Rounding to f32 moves it a tenth as far, and
/// so cannot put the point inside.
const LEAST_GAP: f64 = 1e-6;

/// A family of lights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ShapeKind {
    /// Rectangles.
    Quad,
    /// Convex polygons of 3 to 8 corners.
    Convex,
    /// Concave polygons of 4 to 8 corners.
    Concave,
    /// Ellipses.
    Disk,
    /// Spheres.
    Sphere,
    /// Tubes.
    Tube,
}

impl ShapeKind {
    /// Every kind.
    pub const ALL: [Self; 6] = [Self::Quad, Self::Convex, Self::Concave, Self::Disk, Self::Sphere, Self::Tube];

    /// Its name in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Quad => "quad",
            Self::Convex => "convex",
            Self::Concave => "concave",
            Self::Disk => "disk",
            Self::Sphere => "sphere",
            Self::Tube => "tube",
        }
    }

    /// The shape whose functions shade it.
    pub fn shape(self) -> LightShape {
        match self {
            Self::Quad => LightShape::Quad,
            Self::Convex | Self::Concave => LightShape::Polygon,
            Self::Disk => LightShape::Disk,
            Self::Sphere => LightShape::Sphere,
            Self::Tube => LightShape::Line,
        }
    }
}

impl ShapeCase {
    /// `count` cases whose numbers are all exact in f32. Flat lights face the point, and no light holds it.
    pub fn draw(seed: u64, count: usize, kind: ShapeKind, extreme: bool) -> Vec<Self> {
        let mut random = Rng::with_seed(seed);
        let case = |_| {
            let (lobe, light) =
                if extreme { extreme_case(&mut random, kind) } else { ordinary_case(&mut random, kind) };
            let lobe = Lobe { view: lobe.view.as_vec3().as_dvec3(), alpha: lobe.alpha.as_vec2().as_dvec2() };
            Self { lobe, light: light.scaled_to_f32(log_uniform(&mut random, 0.5..10.0)) }
        };
        (0..count).map(case).collect()
    }

    /// The case with alphas that a table holds: clamped to `alpha_max`, and both like the first if `isotropic`.
    pub fn within(&self, alpha_max: f64, isotropic: bool) -> Self {
        let alpha = if isotropic { DVec2::splat(self.lobe.alpha.x) } else { self.lobe.alpha };
        Self { lobe: Lobe { alpha: alpha.min(DVec2::splat(alpha_max)), ..self.lobe }, light: self.light.clone() }
    }
}

/// A light fitted to the rectangle of one of the main set's cases.
fn ordinary_case(random: &mut Rng, kind: ShapeKind) -> (Lobe, Light) {
    let case = Case::random(random, 1.0, false);
    let [p0, p1, p2, p3] = case.corners;
    let (centre, x, y) = (0.5 * (p0 + p2), 0.5 * (p1 - p0), 0.5 * (p3 - p0));
    let light = match kind {
        ShapeKind::Sphere => Light::Sphere { centre, radius: centre.length() * case.size().atan().sin() },
        ShapeKind::Tube => Light::Tube { ends: [centre - x, centre + x], radius: 0.25 * y.length() },
        flat => flat_light(random, flat, centre, [x, y]),
    };
    (case.lobe, light)
}

/// An angle in radians. Half are `usual` degrees; the rest lack from `closest` to 30 degrees of a right angle.
fn often_near_right_angle(random: &mut Rng, usual: f64, closest: f64) -> f64 {
    if random.bool() { usual } else { 90.0 - log_uniform(random, closest..30.0) }.to_radians()
}

fn across(random: &mut Rng, direction: DVec3) -> DVec3 {
    direction.cross(on_sphere(random)).normalize()
}

fn extreme_case(random: &mut Rng, kind: ShapeKind) -> (Lobe, Light) {
    let usual = [uniform(random, 0.0..80.0), log_uniform(random, 0.5..60.0), uniform(random, 0.0..60.0)];
    let theta = often_near_right_angle(random, usual[0], 0.1);
    let half_angle = often_near_right_angle(random, usual[1], 0.5);
    let tilt = often_near_right_angle(random, usual[2], 1.0);
    let alpha = DVec2::from_array([(); 2].map(|()| log_uniform(random, 0.001..4.0)));
    let lobe = Lobe::new(theta, TAU * random.f64(), alpha);

    // The light passes through, or close by, the point at distance 1 in this direction.
    let mut aim = match random.u8(0..4) {
        0 => on_sphere(random),
        1 => on_circle(random).extend(0.0),
        _ => lobe.sample(&DiskPoint { share: random.f64(), turns: 0.0, direction: on_circle(random) }),
    };
    aim.z = aim.z.abs();
    let normal = DQuat::from_axis_angle(across(random, aim), tilt) * -aim;
    let x = across(random, normal) * half_angle.tan();
    let y = normal.cross(x) * log_uniform(random, 0.05..1.0);
    let [off_x, off_y] = [(); 2].map(|()| uniform(random, -AIM..AIM));
    let light = match kind {
        ShapeKind::Sphere => {
            let centre = DQuat::from_axis_angle(across(random, aim), off_x * half_angle) * aim;
            Light::Sphere { centre, radius: half_angle.sin() }
        }
        ShapeKind::Tube => {
            let (ends, axis) = ([-1.0, 1.0].map(|end| aim + x * (off_x + end)), x.normalize());
            let (distance, reach) = (aim.cross(axis).length(), ends[0].length().max(ends[1].length()));
            let beyond_an_end = ends[0].dot(axis) * ends[1].dot(axis) > 0.0;
            let radius = match random.u8(0..3) {
                0 => distance - (distance * log_uniform(random, 1e-5..0.5)).max(LEAST_GAP * reach),
                1 if beyond_an_end => x.length() * log_uniform(random, 0.05..1.0),
                _ => distance.min(x.length()) * log_uniform(random, 0.01..0.5),
            };
            let turn = DQuat::from_axis_angle(axis, off_y * (radius / distance).min(1.0).asin());
            Light::Tube { ends: ends.map(|end| turn * end), radius }
        }
        flat => flat_light(random, flat, aim + x * off_x + y * off_y, [x, y]),
    };
    (lobe, light)
}

/// A flat light within the rectangle of these half axes, which shines towards their cross product.
fn flat_light(random: &mut Rng, kind: ShapeKind, centre: DVec3, [x, y]: [DVec3; 2]) -> Light {
    let outline = match kind {
        ShapeKind::Disk => return Light::Disk { centre, half_axes: [x, y] },
        ShapeKind::Convex => {
            let count = random.usize(3..=8);
            convex_outline(random, count)
        }
        ShapeKind::Concave => {
            let mut outline = if random.u8(0..3) == 0 { u_outline(random) } else { dented_outline(random) };
            let first = random.usize(..outline.len());
            outline.rotate_left(first);
            outline
        }
        _ => [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(DVec2::from).to_vec(),
    };
    Light::Polygon(outline.iter().map(|corner| centre + x * corner.x + y * corner.y).collect())
}

/// Unevenly spaced corners on the unit circle.
fn convex_outline(random: &mut Rng, count: usize) -> Vec<DVec2> {
    let start = random.f64();
    let turns = (0..count).map(|corner| start + (corner as f64 + uniform(random, 0.0..0.8)) / count as f64);
    turns.map(|turns| DVec2::from_angle(TAU * turns)).collect()
}

/// A convex outline with some of its edges pushed in towards its middle.
fn dented_outline(random: &mut Rng) -> Vec<DVec2> {
    let count = random.usize(3..=7);
    let mut outline = convex_outline(random, count);
    let middle = outline.iter().sum::<DVec2>() / count as f64;
    let hull = outline.clone();
    for edge in (0..random.usize(1..=count.min(8 - count))).rev() {
        let on_edge = hull[edge].lerp(hull[(edge + 1) % count], uniform(random, 0.2..0.8));
        outline.insert(edge + 1, on_edge.lerp(middle, uniform(random, 0.2..0.9)));
    }
    outline
}

/// A square with a slot. No point of it sees all of it, and a horizon can cut it in two.
fn u_outline(random: &mut Rng) -> Vec<DVec2> {
    let [left, right, floor] = [-0.8..-0.1, 0.1..0.8, -0.8..0.5].map(|range| uniform(random, range));
    let turn = [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y][random.usize(..4)];
    [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (right, 1.0), (right, floor), (left, floor), (left, 1.0), (-1.0, 1.0)]
        .map(|corner| turn.rotate(corner.into()))
        .to_vec()
}
