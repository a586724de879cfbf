//! The mistakes that have a name, and what is said of each.

use serde::{Deserialize, Serialize};
use std::f32::consts::PI;
use std::fmt;

/// A mistake that explains most of a difference. Those from `Isotropic` on are known only in the pictures of `ltcbake scenes`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Cause {
    /// The pictures differ in size.
    Size,
    /// A pixel is NaN or infinite.
    NotFinite,
    /// The picture is black, or nearly so.
    Dark,
    /// It is too bright or too dark by one factor.
    Scale,
    /// The sRGB curve was applied once too often, or once too seldom.
    Srgb,
    /// Its rows are in the wrong order.
    UpsideDown,
    /// Left and right are swapped.
    Mirrored,
    /// The anisotropy does not reach the light.
    Isotropic,
    /// The tangent points the wrong way.
    Tangent,
    /// Roughness and alpha are confused.
    Roughness,
    /// The Fresnel term is missing or wrong.
    Fresnel,
    /// There is light where there should be none.
    Leak,
    /// The shadows are missing.
    Shadow,
    /// One factor shadows the whole light, highlight and all.
    ShadowFactor,
}

/// Its name in the JSON report.
impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.serialize(f)
    }
}

/// A cause, and a sentence with the likely mend.
pub(super) type Finding = (Cause, String);

pub(super) const DARK: &str = "The picture is black, or nearly so: is the light on, does it face the surface, and was \
                               the frame finished before it was read?";
pub(super) const UPSIDE_DOWN: &str =
    "The picture is upside down: OpenGL reads the bottom row first, and a PFM stores it first.";
pub(super) const MIRRORED: &str =
    "The picture is mirrored from left to right: does the camera or the importer change handedness?";
pub(super) const ENCODED_AS_FLOATS: &str =
    "The file holds sRGB values where linear ones belong: save it before the sRGB curve is applied.";
pub(super) const ENCODED_TWICE: &str =
    "The sRGB curve was applied twice: does the shader apply it, and an sRGB target again?";
pub(super) const LINEAR_AS_CODES: &str =
    "The picture holds linear values, but a PNG is read as sRGB: apply the sRGB curve, or save an EXR.";
pub(super) const DECODED_TWICE: &str =
    "The sRGB curve was undone on values that were linear already: is the target read back as sRGB?";
pub(super) const FRESNEL: &str = "The highlight has the right shape, and the wrong strength for its angle: is the \
                                  specular term f0 * r.x + (f90 - f0) * r.y, with the material's f0 and f90?";
pub(super) const LEAK: &str = "There is light where there should be none: is the light one-sided and clipped to the \
                               horizon, and are ambient light and all other lights off?";

/// Factors that have a usual reason, with the question for too bright a picture and for too dark a one.
const FACTORS: [(f32, &str, &str); 7] = [
    (PI, "is a division by pi missing, or the radiance multiplied by pi?", "is the radiance divided by pi twice?"),
    (
        PI * PI,
        "that is pi squared; is it multiplied by pi where it should be divided?",
        "that is pi squared; is it divided by pi where it should be multiplied?",
    ),
    (
        2.0 * PI,
        "that is 2 pi; the integrals need no factor of their own.",
        "that is 2 pi; the integrals are divided by it already.",
    ),
    (
        4.0 * PI,
        "that is 4 pi; is the light's power taken for its radiance?",
        "that is 4 pi; is the radiance converted as a point light's power would be?",
    ),
    (
        2.0,
        "is the light added twice, or the exposure a stop too high?",
        "is the radiance shared between two sides, or the exposure a stop too low?",
    ),
    (255.0, "are the values from 0 to 255, where 1 is white?", "are the values divided by 255 twice?"),
    (
        683.0,
        "that is the lumens in a watt; are the light's units converted?",
        "that is the lumens in a watt; are the light's units converted?",
    ),
];

/// What is said of a picture that is `scale` times as bright as it should be.
pub(super) fn scaled(scale: f32) -> Finding {
    let (factor, way) = if scale > 1.0 { (scale, "bright") } else { (scale.recip(), "dark") };
    let known = FACTORS.iter().find(|(known, ..)| (factor / known - 1.0).abs() < 0.04);
    let mend = known.map_or("check the exposure, and the light's intensity and its units.", |&(_, bright, dark)| {
        if scale > 1.0 { bright } else { dark }
    });
    (Cause::Scale, format!("The picture is {factor:.2} times too {way} everywhere: {mend}"))
}
