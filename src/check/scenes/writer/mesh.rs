//! The triangles of each surface. glsl/check/scenes/stage.glsl traces the same shapes.

use super::casters::Solid;
use super::design::{PLANE_HALF_SIDE, Surface};
use glam::{Vec2, Vec3};
use std::f32::consts::PI;

/// The ball's facets lie within 0.0004 of the sphere, which is a tenth of a pixel at 512 pixels a side.
const BALL_CELLS: [u16; 2] = [160, 80];

/// A ball among the casters is a few dozen pixels wide.
const SMALL_BALL_CELLS: [u16; 2] = [48, 24];

/// Planes are cut up too, since rasterisers interpolate less exactly over triangles that reach behind the camera.
const PLANE_CELLS: u16 = 16;

/// glTF's attributes. The bitangent, normal x tangent x w, points to where v falls.
pub(super) struct Vertex {
    pub position: [f32; 3],
    pub normal: [f32; 3],
    pub tangent: [f32; 4],
    pub uv: [f32; 2],
}

#[derive(Default)]
pub(super) struct Mesh {
    pub vertices: Vec<Vertex>,
    pub indices: Vec<u16>,
}

impl Mesh {
    pub fn of(surface: Surface) -> Self {
        let mut mesh = Self::default();
        match surface {
            Surface::Ball => mesh.add_grid(BALL_CELLS, on_ball),
            Surface::Floor => mesh.add_plane(Vec3::Y, 1.0),
            Surface::MirroredFloor => mesh.add_plane(Vec3::Y, -1.0),
            Surface::Wall => mesh.add_plane(Vec3::Z, 1.0),
        }
        mesh
    }

    /// A box's tangent runs along x, and on its two ends along z.
    pub fn add_solid(&mut self, solid: Solid) {
        let (centre, half) = solid.extent();
        let place = |on: Vec3| (centre + on * half).into();
        if let Solid::Ball(..) = solid {
            return self.add_grid(SMALL_BALL_CELLS, |uv| Vertex {
                position: place(on_ball(uv).position.into()),
                ..on_ball(uv)
            });
        }
        for normal in Vec3::AXES.into_iter().flat_map(|axis| [axis, -axis]) {
            let tangent = if normal.x == 0.0 { Vec3::X } else { Vec3::Z };
            self.add_grid([1, 1], |at| Vertex {
                position: place(normal + tangent * (2.0 * at.x - 1.0) + tangent.cross(normal) * (2.0 * at.y - 1.0)),
                normal: normal.into(),
                tangent: tangent.extend(1.0).into(),
                uv: at.into(),
            });
        }
    }

    /// In two halves. On the left one, u runs along x times `left_sign`.
    fn add_plane(&mut self, normal: Vec3, left_sign: f32) {
        for (start, sign) in [(-1.0, left_sign), (0.0, 1.0)] {
            self.add_grid([PLANE_CELLS / 2, PLANE_CELLS], |at| {
                let (x, down) = (start + at.x, 2.0 * at.y - 1.0);
                Vertex {
                    position: ((Vec3::X * x + Vec3::X.cross(normal) * down) * PLANE_HALF_SIDE as f32).into(),
                    normal: normal.into(),
                    tangent: [sign, 0.0, 0.0, sign],
                    uv: [0.5 + 0.5 * sign * x, at.y],
                }
            });
        }
    }

    /// `vertex` takes 0..1 to the right and downwards, as seen from the front.
    fn add_grid(&mut self, [columns, rows]: [u16; 2], vertex: impl Fn(Vec2) -> Vertex) {
        let first = self.vertices.len() as u16;
        for (row, column) in (0..=rows).flat_map(|row| (0..=columns).map(move |column| (row, column))) {
            self.vertices.push(vertex(Vec2::new(column.into(), row.into()) / Vec2::new(columns.into(), rows.into())));
            if row < rows && column < columns {
                let at = first + row * (columns + 1) + column;
                let below = at + columns + 1;
                self.indices.extend([at, below, at + 1, at + 1, below, below + 1]);
            }
        }
    }
}

/// The seam is at the back.
fn on_ball(uv: Vec2) -> Vertex {
    let (around, down) = (Vec2::from_angle(PI * (2.0 * uv.x - 1.0)), Vec2::from_angle(PI * uv.y));
    let position = [down.y * around.y, down.x, down.y * around.x];
    Vertex { position, normal: position, tangent: [around.x, 0.0, -around.y, 1.0], uv: uv.into() }
}
