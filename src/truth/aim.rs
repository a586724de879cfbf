//! Directions towards a light.

use super::ggx::DiskPoint;
use glam::{DMat3, DVec2, DVec3};
use std::f64::consts::TAU;

/// A way to draw directions that covers a whole light.
pub(super) enum Aim {
    /// Evenly over the parallelogram with this corner, and these two sides as x and y. No sample misses it.
    Area(DMat3),
    Patch(Patch),
}

impl Aim {
    pub fn sample(&self, point: &DiskPoint) -> DVec3 {
        match self {
            Self::Area(frame) => (*frame * DVec3::new(point.share, point.turns, 1.0)).normalize(),
            Self::Patch(patch) => patch.sample(point),
        }
    }

    /// The density of a direction that meets the light.
    pub fn pdf(&self, direction: DVec3) -> f64 {
        match self {
            Self::Area(frame) => {
                let normal = frame.x_axis.cross(frame.y_axis);
                normal.dot(frame.z_axis).powi(2) / normal.dot(direction).abs().powi(3)
            }
            Self::Patch(patch) => patch.solid_angle().recip(),
        }
    }
}

/// The least and the greatest value.
pub(super) fn span(values: impl Iterator<Item = f64>) -> DVec2 {
    let empty = DVec2::new(f64::INFINITY, f64::NEG_INFINITY);
    values.fold(empty, |span, value| DVec2::new(span.x.min(value), span.y.max(value)))
}

/// The span of `function` over the four corners of two spans.
fn span_at_corners(a: DVec2, b: DVec2, function: impl Fn(f64, f64) -> f64) -> DVec2 {
    span([(a.x, b.x), (a.x, b.y), (a.y, b.x), (a.y, b.y)].into_iter().map(|(a, b)| function(a, b)))
}

/// The directions between two meridians and two parallels about the z of a frame. Unlike points on a light's area,
/// even samples of it stay even in solid angle however large or close the light is.
#[derive(Clone, Copy, Debug)]
pub(super) struct Patch {
    pub frame: DMat3,
    pub azimuths: DVec2,
    pub cosines: DVec2,
}

impl Patch {
    pub const EVERYWHERE: Self =
        Self { frame: DMat3::IDENTITY, azimuths: DVec2::new(0.0, TAU), cosines: DVec2::new(-1.0, 1.0) };

    /// Around all points whose z is within `heights` and whose distance from the z axis is within `distances`.
    pub fn new(frame: DMat3, azimuths: DVec2, heights: DVec2, distances: DVec2) -> Self {
        let cosine = |height: f64, distance: f64| height / height.hypot(distance).max(f64::MIN_POSITIVE);
        Self { frame, azimuths, cosines: span_at_corners(heights, distances, cosine) }
    }

    /// The smallest patch about one of `axes`, which lie in the light's plane, or about the axis across the line of
    /// sight to `point`, which suits a light seen nearly edge-on. `extent` is the light's span along a unit vector.
    pub fn around_flat(
        point: DVec3,
        normal: DVec3,
        axes: impl Iterator<Item = DVec3>,
        extent: impl Fn(DVec3) -> DVec2,
    ) -> Self {
        let about = |axis: DVec3| {
            let x = (normal * normal.dot(point).signum()).try_normalize()?;
            let y = axis.cross(x).try_normalize()?;
            let z = x.cross(y);
            let [depths, widths, heights] = [x, y, z].map(&extent);
            let azimuths = span_at_corners(widths, depths, f64::atan2);
            let nearest = depths.x.hypot(0_f64.clamp(widths.x, widths.y));
            let distances = DVec2::new(nearest, depths.y.hypot(widths.abs().max_element()));
            (depths.x > 0.0).then(|| Self::new(DMat3::from_cols(x, y, z), azimuths, heights, distances))
        };
        let patches = axes.chain([normal.cross(point)]).filter_map(about);
        patches.min_by(|a, b| a.solid_angle().total_cmp(&b.solid_angle())).unwrap_or(Self::EVERYWHERE)
    }

    pub fn solid_angle(&self) -> f64 {
        (self.azimuths.y - self.azimuths.x) * (self.cosines.y - self.cosines.x)
    }

    /// A unit vector in the patch, uniform in solid angle.
    pub fn sample(&self, point: &DiskPoint) -> DVec3 {
        let within = |span: DVec2, share: f64| span.x + (span.y - span.x) * share;
        let z = within(self.cosines, point.share);
        self.frame * (DVec2::from_angle(within(self.azimuths, point.turns)) * (1.0 - z * z).max(0.0).sqrt()).extend(z)
    }
}
