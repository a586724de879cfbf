//! The mistakes that an integration is likely to make.

use super::design::{Design, Surface, gltf_alphas};
use crate::check::scenes::manifest::Material;
use std::f64::consts::FRAC_PI_2;

/// A mistake that no change of the material gives, so glsl/check/scenes/truth.frag makes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Fault {
    None,
    UnsignedTangent,
    NoFresnel,
    MeanFresnel,
    ViewFresnel,
    TwoSided,
    LitFromBelow,
    Unclipped,
    NoShadow,
    OneFactor,
}

pub(super) struct Recipe {
    pub cause: &'static str,
    pub variant: &'static str,
    pub message: &'static str,
    pub fault: Fault,
    pub material: Material,
}

/// The mistakes that could change a scene.
pub(super) fn recipes(design: &Design) -> Vec<Recipe> {
    let right = design.material;
    let Material { alpha: [along, across], anisotropy_strength: strength, anisotropy_rotation: turn, .. } = right;
    let changed = |material: Material| (material, Fault::None);
    let alpha = |alpha: [f64; 2]| changed(Material { alpha, ..right });
    let turned = |anisotropy_rotation: f64| changed(Material { anisotropy_rotation, ..right });
    let faulty = |fault: Fault| (right, fault);
    let (brushed, shiny, matte) = (strength > 0.0, right.f90 > 0.0, right.diffuse != [0.0; 3]);
    let (mirrored, ball) = (design.surface == Surface::MirroredFloor, design.surface == Surface::Ball);
    let sunk = ball || design.light.corners.iter().any(|corner| corner[1] < -1e-6);

    let mut all = Vec::new();
    let mut add = |applies: bool, cause, variant, (material, fault): (Material, Fault), message| {
        all.extend(applies.then_some(Recipe { cause, variant, message, fault, material }));
    };

    let casts = !design.casters.solids.is_empty();
    let message =
        "there are no shadows: do the light and the meshes cast them, and are the integrals multiplied by the ratios?";
    add(casts, "shadow", "no_shadow", faulty(Fault::NoShadow), message);
    let message =
        "one factor shadows the whole light: the highlight needs its own ratio, from rays that follow the lobe";
    add(casts && shiny, "shadow_factor", "one_factor", faulty(Fault::OneFactor), message);

    let message = "matches an isotropic material: the anisotropy does not reach the light";
    add(brushed, "isotropic", "isotropic", alpha([across; 2]), message);
    let message = "matches an isotropic material of the mean alpha: pass both alphas, not their mean";
    add(brushed, "isotropic", "mean_alpha", alpha([(along + across) / 2.0; 2]), message);
    add(brushed, "isotropic", "geometric_alpha", alpha([(along * across).sqrt(); 2]), message);
    let message = "matches an isotropic material of the larger alpha: is alpha.x passed for both axes?";
    add(brushed, "isotropic", "larger_alpha", alpha([along; 2]), message);

    let message = "the tangent is turned by 90 degrees: are the two alphas, or tangent and bitangent, exchanged?";
    add(brushed, "tangent", "turned_90", turned(turn + FRAC_PI_2), message);
    let message = "the material's anisotropy rotation is ignored: pass it to ltcWorldToTangentSigned";
    add(turn != 0.0, "tangent", "rotation_ignored", turned(0.0), message);
    let message = "the anisotropy rotation runs the wrong way: it turns the tangent towards the bitangent";
    add(turn != 0.0, "tangent", "rotation_reversed", turned(-turn), message);
    let message = "mirrored UVs are ignored: pass the tangent with its w to ltcWorldToTangentSigned";
    add(mirrored, "tangent", "mirroring_ignored", faulty(Fault::UnsignedTangent), message);

    let message = "roughness was passed as alpha: square it first, as ltcAlphaGltf does";
    add(shiny, "roughness", "roughness_as_alpha", alpha(gltf_alphas(right.roughness, strength)), message);
    add(brushed, "roughness", "root_of_alpha", alpha(right.alpha.map(f64::sqrt)), message);
    let message = "roughness is squared twice: ltcAlphaGltf takes perceptual roughness, and the lights take its result";
    add(shiny, "roughness", "squared_twice", alpha(gltf_alphas(across * across, strength)), message);
    add(brushed, "roughness", "square_of_alpha", alpha(right.alpha.map(|alpha| alpha * alpha)), message);

    let message = "Fresnel's rise at grazing angles is missing: add (f90 - f0) * r.y to f0 * r.x";
    add(shiny, "fresnel", "no_fresnel", faulty(Fault::NoFresnel), message);
    let message = "the reflectance is 1 at every angle: shade with f0 * r.x + (f90 - f0) * r.y, not with r.x alone";
    // On bright metal this could not be told from a wrong scale.
    add(
        shiny && right.f0[0] < 0.5,
        "fresnel",
        "full_reflectance",
        changed(Material { f0: [1.0; 3], ..right }),
        message,
    );
    let message = "Fresnel is averaged over the whole lobe, as in ltcSpecular: use the y of ltcQuadIntegrals";
    add(shiny, "fresnel", "mean_fresnel", faulty(Fault::MeanFresnel), message);
    let message = "Fresnel is taken at n.v, not at the half vector: use the y that the light's function returns";
    add(shiny, "fresnel", "view_fresnel", faulty(Fault::ViewFresnel), message);

    let message = "the light shines backwards too: pass false for twoSided";
    add(design.judges_behind_light, "leak", "two_sided", faulty(Fault::TwoSided), message);
    let message = "light from under the surface gets through: is the normal flipped towards the light?";
    add(sunk, "leak", "lit_from_below", faulty(Fault::LitFromBelow), message);
    let message = "light leaks from under the horizon: clip the light to it before integrating";
    add(sunk && matte, "leak", "unclipped", faulty(Fault::Unclipped), message);
    all
}
