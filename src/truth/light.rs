//! Lights of every shape in f64: their ray tests, and the directions that bound them.

use super::aim::{Aim, Patch, span};
use glam::{DMat3, DVec2, DVec3, Vec3Swizzles};
use std::f64::consts::PI;

/// A light in the tangent frame. Ground truth takes a flat one to shine from both sides.
#[derive(Clone, Debug, PartialEq)]
pub enum Light {
    /// A flat polygon of 3 to 8 corners that does not cross itself. A quad is one of four.
    Polygon(Vec<DVec3>),
    /// A disk or an ellipse.
    Disk {
        /// Its centre.
        centre: DVec3,
        /// Its half axes.
        half_axes: [DVec3; 2],
    },
    /// A sphere.
    Sphere {
        /// Its centre.
        centre: DVec3,
        /// Its radius.
        radius: f64,
    },
    /// A tube with closed ends.
    Tube {
        /// The ends of its axis.
        ends: [DVec3; 2],
        /// Its radius.
        radius: f64,
    },
}

/// Whether a ray from the origin along a unit vector meets a light.
pub type RayTest = Box<dyn Fn(DVec3) -> bool>;

impl Light {
    /// Its vectors, in the order in which its shader functions take them.
    pub fn points(&self) -> Vec<DVec3> {
        match self {
            Self::Polygon(corners) => corners.clone(),
            Self::Disk { centre, half_axes: [x, y] } => vec![*centre, *x, *y],
            Self::Sphere { centre, .. } => vec![*centre],
            Self::Tube { ends, .. } => ends.to_vec(),
        }
    }

    /// The radius of a sphere or a tube, and 0 for a flat light.
    pub fn radius(&self) -> f64 {
        match self {
            Self::Polygon(_) | Self::Disk { .. } => 0.0,
            Self::Sphere { radius, .. } | Self::Tube { radius, .. } => *radius,
        }
    }

    /// The light scaled about the origin, then rounded to the f32 values that a shader is given.
    pub fn scaled_to_f32(&self, factor: f64) -> Self {
        let point = |point: DVec3| (point * factor).as_vec3().as_dvec3();
        let radius = f64::from((self.radius() * factor) as f32);
        match self {
            Self::Polygon(corners) => Self::Polygon(corners.iter().copied().map(point).collect()),
            Self::Disk { centre, half_axes } => Self::Disk { centre: point(*centre), half_axes: half_axes.map(point) },
            Self::Sphere { centre, .. } => Self::Sphere { centre: point(*centre), radius },
            Self::Tube { ends, .. } => Self::Tube { ends: ends.map(point), radius },
        }
    }

    /// Its ray test. Every ray from inside a sphere or a tube hits.
    pub fn ray_test(&self) -> RayTest {
        let inverse = |a: DVec3, b: DVec3, c: DVec3| {
            Some(DMat3::from_cols(a, b, c)).filter(|basis| basis.determinant() != 0.0).map(|basis| basis.inverse())
        };
        match *self {
            // A ray is inside if it is in an odd number of a fan's triangles. That holds for concave polygons, and
            // for corners that rounding has moved out of their plane.
            Self::Polygon(ref corners) => {
                let fan: Vec<DMat3> =
                    corners[1..].windows(2).filter_map(|edge| inverse(corners[0], edge[0], edge[1])).collect();
                Box::new(move |ray| {
                    fan.iter().filter(|&&to_weights| (to_weights * ray).min_element() > 0.0).count() % 2 == 1
                })
            }
            Self::Disk { centre, half_axes: [x, y] } => {
                let to_cone = inverse(x, y, centre);
                Box::new(move |ray| to_cone.map(|it| it * ray).is_some_and(|it| it.xy().length() < it.z))
            }
            Self::Sphere { centre, radius } if centre.length() < radius => Box::new(|_| true),
            Self::Sphere { centre, radius } => {
                Box::new(move |ray| centre.dot(ray) > 0.0 && centre.cross(ray).length_squared() < radius * radius)
            }
            Self::Tube { ends, radius } => {
                let (frame, distance, heights) = tube_frame(ends);
                let to_tube = frame.transpose();
                // The stretch of the ray inside the endless tube must overlap the stretch between the caps.
                Box::new(move |ray| {
                    let ray = to_tube * ray;
                    let squared_speed = ray.xy().length_squared().max(f64::MIN_POSITIVE);
                    let discriminant = squared_speed * radius * radius - (distance * ray.y).powi(2);
                    discriminant > 0.0 && {
                        let in_tube = (distance * ray.x + DVec2::new(-1.0, 1.0) * discriminant.sqrt()) / squared_speed;
                        let at_caps = heights / ray.z;
                        in_tube.x.max(at_caps.min_element()).max(0.0) < in_tube.y.min(at_caps.max_element())
                    }
                })
            }
        }
    }

    /// How to draw directions towards it, unless it covers none.
    pub(super) fn aim(&self) -> Option<Aim> {
        if let Self::Polygon(corners) = self
            && let [p0, p1, p2, p3] = corners[..]
        {
            let height = (p1 - p0).cross(p3 - p0).normalize_or_zero().dot(p0).abs();
            let is_parallelogram = (p0 + p2).distance(p1 + p3) < 1e-6 * p0.distance(p1).min(p0.distance(p3));
            // Under a light that is much wider than it is far, its area is too uneven in solid angle.
            if is_parallelogram && corners.iter().all(|corner| corner.length() < 4.0 * height) {
                return Some(Aim::Area(DMat3::from_cols(p1 - p0, p3 - p0, p0)));
            }
        }
        Some(self.bounds()).filter(|patch| patch.solid_angle() > 0.0).map(Aim::Patch)
    }

    /// A small patch of directions that holds the whole light.
    fn bounds(&self) -> Patch {
        match *self {
            Self::Polygon(ref corners) => {
                let edges = corners.iter().zip(corners.iter().cycle().skip(1));
                let normal = edges.clone().map(|(&a, &b)| (a - corners[0]).cross(b - corners[0])).sum();
                Patch::around_flat(corners[0], normal, edges.map(|(a, b)| b - a), |direction| {
                    span(corners.iter().map(|corner| corner.dot(direction)))
                })
            }
            Self::Disk { centre, half_axes: [x, y] } => {
                Patch::around_flat(centre, x.cross(y), [x, y].into_iter(), |direction| {
                    centre.dot(direction) + DVec2::new(-1.0, 1.0) * x.dot(direction).hypot(y.dot(direction))
                })
            }
            Self::Sphere { centre, radius } if centre.length() <= radius => Patch::EVERYWHERE,
            Self::Sphere { centre, radius } => {
                let axis = centre.normalize();
                let (x, y) = axis.any_orthonormal_pair();
                let cosines = DVec2::new((1.0 - radius * radius / centre.length_squared()).sqrt(), 1.0);
                Patch { frame: DMat3::from_cols(x, y, axis), cosines, ..Patch::EVERYWHERE }
            }
            Self::Tube { ends, radius } => {
                let (frame, distance, heights) = tube_frame(ends);
                let half_angle = if radius < distance { (radius / distance).asin() } else { PI };
                let distances = DVec2::new((distance - radius).max(0.0), distance + radius);
                Patch::new(frame, DVec2::new(-half_angle, half_angle), heights, distances)
            }
        }
    }
}

/// A frame with z along a tube and x towards its axis, the distance to that axis, and the z of both ends.
fn tube_frame([start, end]: [DVec3; 2]) -> (DMat3, f64, DVec2) {
    let axis = (end - start).normalize_or(DVec3::Z);
    let across = axis.cross(start);
    // On the axis itself `across` is only rounding error, and any side will do.
    let y = if across.length() > 1e-9 * start.length() { across.normalize() } else { axis.any_orthonormal_vector() };
    (DMat3::from_cols(y.cross(axis), y, axis), across.length(), DVec2::new(start.dot(axis), end.dot(axis)))
}
