//! What stands in a scene and casts shadows.

use glam::Vec3;

/// A closed shape. glsl/check/scenes/casters.glsl traces the same.
#[derive(Clone, Copy, Debug)]
pub enum Solid {
    /// An upright box, by its centre and its whole size.
    Block([f32; 3], [f32; 3]),
    /// A ball, by its centre and its radius.
    Ball([f32; 3], f32),
}

impl Solid {
    /// Its centre and its half size.
    pub(super) fn extent(self) -> (Vec3, Vec3) {
        match self {
            Self::Block(centre, size) => (centre.into(), Vec3::from(size) / 2.0),
            Self::Ball(centre, radius) => (centre.into(), Vec3::splat(radius)),
        }
    }
}

/// A scene's solids. They have the material of its surface.
#[derive(Clone, Copy, Debug, Default)]
pub struct Casters {
    /// At most [`Self::MOST`].
    pub solids: &'static [Solid],
    /// Whether the floor is drawn into the depth maps too, as it is where a whole model casts.
    pub floor: bool,
}

impl Casters {
    /// The room for solids on the device.
    pub const MOST: usize = 24;

    /// The buffer of glsl/check/scenes/casters.glsl: a head with their number, and then each solid.
    pub(super) fn packed(&self) -> Vec<[[f32; 4]; 2]> {
        let pack = |solid: &Solid| {
            let (centre, half) = solid.extent();
            [centre.extend(matches!(solid, Solid::Ball(..)).into()).into(), half.extend(0.0).into()]
        };
        [[[self.solids.len() as f32; 4]; 2]].into_iter().chain(self.solids.iter().map(pack)).collect()
    }
}
