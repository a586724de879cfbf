//! What a picture shows.

use crate::format::capabilities::{Capabilities, LightShape, Tier};
use crate::gpu::Value;
use glam::{Vec2, Vec3};

/// The lit object.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Surface {
    /// A unit sphere, brushed along its latitudes, in an orthographic view from +z.
    Sphere,
    /// A floor in perspective, with its tangent to the right.
    Floor,
}

/// Where the light is, in world space with y up.
#[derive(Clone, Copy, Debug)]
pub struct Placement {
    /// Its centre.
    pub centre: Vec3,
    /// Its longer half axis.
    pub half_x: Vec3,
    /// Its shorter half axis. It shines towards `half_x` x `half_y`.
    pub half_y: Vec3,
    /// Its radiance.
    pub radiance: f32,
}

impl Placement {
    /// A light that faces the sphere from `azimuth` to the right of the eye and `elevation` above it, in degrees.
    pub fn around_sphere(azimuth: f32, elevation: f32, half_length: f32) -> Self {
        let (around, up) = (Vec2::from_angle(azimuth.to_radians()), Vec2::from_angle(elevation.to_radians()));
        let direction = Vec3::new(around.y * up.x, up.y, around.x * up.x);
        let along = direction.cross(Vec3::Y).normalize() * half_length;
        Self { centre: direction * 3.0, half_x: along, half_y: along.cross(direction) * 0.6, radiance: 10.0 }
    }
}

/// Four joined doors around a quad.
#[derive(Clone, Copy, Debug)]
pub struct Doors {
    /// From the light's normal, in degrees.
    pub angle: f32,
    /// Each door's, in scene units.
    pub length: f32,
}

/// An object without diffuse colour, under one light.
#[derive(Clone, Copy, Debug)]
pub struct Scene {
    /// The object.
    pub surface: Surface,
    /// The light's shape.
    pub shape: LightShape,
    /// Its place.
    pub light: Placement,
    /// Alpha along the tangent and the bitangent.
    pub alpha: Vec2,
    /// Turns the tangent counter-clockwise, in degrees.
    pub rotation: f32,
    /// The reflectance at normal incidence.
    pub f0: Vec3,
    /// Whether a quad shows the picture that the shading holds.
    pub textured: bool,
    /// A quad's barn doors.
    pub doors: Option<Doors>,
    /// Whether the energy of multiple scattering is restored.
    pub multiple_scattering: bool,
}

impl Scene {
    /// The default reflectance, which looks like brass.
    pub const BRASS: Vec3 = Vec3::new(0.91, 0.78, 0.42);

    /// Brass under a light in its usual place.
    pub fn new(surface: Surface, shape: LightShape, alpha: Vec2) -> Self {
        let light = match surface {
            Surface::Sphere => Placement::around_sphere(40.0, 30.0, 1.2),
            Surface::Floor => {
                let along = Vec3::new(1.45, 0.0, 0.4);
                Placement { centre: Vec3::new(0.2, 1.1, -1.0), half_x: along, half_y: Vec3::Y * 0.9, radiance: 5.0 }
            }
        };
        Self {
            surface,
            shape,
            light,
            alpha,
            rotation: 0.0,
            f0: Self::BRASS,
            textured: false,
            doors: None,
            multiple_scattering: false,
        }
    }

    /// The macros that choose it and a method in glsl/check/render/scene.frag.
    pub(super) fn defines(&self, method: &str) -> String {
        let extras = [(self.textured, "WITH_PICTURE"), (self.doors.is_some(), "WITH_DOORS")];
        let extras = extras.into_iter().filter(|(used, _)| *used).map(|(_, name)| name.to_owned());
        let names = [format!("LIGHT_{:?}", self.shape), format!("METHOD_{method}")].into_iter().chain(extras);
        names.map(|name| format!("#define {}\n", name.to_uppercase())).collect()
    }

    /// The macros there that name a tier's functions for it, or else a function that the include lacks.
    pub(super) fn calls(&self, tier: Tier, can: &Capabilities) -> Result<String, String> {
        let need = |name: String| if can.defines(&name) { Ok(name) } else { Err(name) };
        let part = if self.doors.is_some() { need("ltcBarnDoors".into()).map(|_| "ltcRect")? } else { "ltcQuad" };
        let function = can.function(tier, self.shape).ok_or_else(|| tier.usual_function(self.shape))?;
        let mut lines = vec![format!("FUNCTION {function}")];
        let is_share = tier == Tier::Table && can.has_only_share(self.shape);
        lines.extend(is_share.then(|| "WITH_SHARE".into()));
        if self.textured {
            lines.push(match tier {
                Tier::Table if is_share => {
                    format!("WITH_TEXTURED\n#define COLOUR {}", need(format!("{part}Textured"))?)
                }
                Tier::Table => format!("COLOUR {}", need(format!("{part}Colour"))?),
                Tier::Quick => format!("COLOUR {}", need(format!("{part}ColourQuick"))?),
                // No precise function takes a picture.
                Tier::Precise => return Err(Tier::Quick.usual_function(self.shape)),
            });
        }
        if self.multiple_scattering {
            let by_table = tier == Tier::Table || (tier == Tier::Precise && can.defines("ltcMultipleScattering"));
            let (suffix, surface) = if by_table { ("", "lobe") } else { ("Quick", "view, material.xy") };
            lines.push(format!("RESTORING {}({surface}, f0.rgb)", need(format!("ltcMultipleScattering{suffix}"))?));
        }
        Ok(lines.iter().map(|line| format!("#define {line}\n")).collect())
    }

    /// The push constants of glsl/check/render/scene.frag that describe it.
    pub(super) fn constants(&self) -> Vec<(&'static str, Value)> {
        let vector = |xyz: Vec3, w: f32| Value::Vec4(xyz.extend(w).into());
        vec![
            ("lightCentre", vector(self.light.centre, self.light.radiance)),
            ("lightX", vector(self.light.half_x, self.doors.map_or(0.0, |doors| doors.angle.to_radians()))),
            ("lightY", vector(self.light.half_y, self.doors.map_or(0.0, |doors| doors.length))),
            // Shaders' sin and cos are accurate only within half a turn.
            (
                "material",
                vector(self.alpha.extend(((self.rotation + 180.0).rem_euclid(360.0) - 180.0).to_radians()), 0.0),
            ),
            ("f0", vector(self.f0, 0.0)),
            ("onFloor", Value::Uint((self.surface == Surface::Floor).into())),
        ]
    }
}
