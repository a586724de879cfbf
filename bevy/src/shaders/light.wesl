// Bevy's rectangle on ltcbake's functions. The module goes on with a tier's `ltcbakeQuad`, and then a baked include.

import bevy_pbr::render::{
    mesh_view_bindings,
    mesh_view_types::RectLight,
    pbr_lighting::{LAYER_BASE, LAYER_CLEARCOAT, LightingInput, getRangeFalloff},
};

const LTCBAKE_COAT_F0: f32 = 0.04;

// A light in world space, relative to the pixel. It shines towards cross(halfY, halfX), as Bevy's do.
struct LtcbakeRectangle {
    centre: vec3f,
    halfX: vec3f,
    halfY: vec3f,
}

// The three integrals of one layer. The tangent need not be at right angles to the normal, and may be zero.
fn ltcbakeLayer(rectangle: LtcbakeRectangle, normal: vec3f, tangent: vec3f, toEye: vec3f, alpha: vec2f) -> vec3f {
    let frame = ltcWorldToTangent(normal, tangent, 0.0);
    let c = frame * rectangle.centre;
    let x = frame * rectangle.halfX;
    let y = frame * rectangle.halfY;
    return ltcbakeQuad(frame * toEye, alpha, c - x - y, c - x + y, c + x + y, c + x - y);
}

fn ltcbakeRectLight(light: ptr<function, RectLight>, input: ptr<function, LightingInput>, withDiffuse: bool) -> vec3f {
    let centre = (*light).position - (*input).P;
    let falloff = getRangeFalloff(dot(centre, centre), 1.0 / max((*light).range * (*light).range, 0.0001));
    if falloff <= 0.0 || dot(cross((*light).up, (*light).right), centre) >= 0.0 {
        return vec3f(0.0);
    }
    let halfSize = 0.5 * vec2f((*light).width, (*light).height);
    let rectangle = LtcbakeRectangle(centre, halfSize.x * (*light).right, halfSize.y * (*light).up);

    // What Bevy calls `roughness` is alpha.
    let base = (*input).layers[LAYER_BASE];
    var alpha = vec2f(base.roughness);
    var tangent = vec3f(0.0);
    // The direction is zero on a mesh without tangents, and not a number where a tangent is zero.
    @if(STANDARD_MATERIAL_ANISOTROPY)
    if dot((*input).Ta, (*input).Ta) > 0.0 {
        tangent = (*input).Ta;
        alpha.x = mix(alpha.x, 1.0, saturate((*input).anisotropy * (*input).anisotropy));
    }
    let r = ltcbakeLayer(rectangle, base.N, tangent, (*input).V, alpha);

    // As under Bevy's other lights, F90 fades with an F0 that no real material has, so reflectance 0 is matte.
    let f0 = mix((*input).F0_dielectric, (*input).F0_metallic, (*input).metallic);
    let f90 = saturate(16.5 * (f0.r + f0.g + f0.b));
    let specular = f0 * r.x + (f90 - f0) * r.y;
    let diffuse = (*input).diffuse_color * select(0.0, r.z, withDiffuse);
    var reflected = specular + diffuse;

    // The deferred pass compiles the coat for every material, hence the branch.
    @if(STANDARD_MATERIAL_CLEARCOAT)
    if (*input).clearcoat_strength > 0.0 {
        let coat = (*input).layers[LAYER_CLEARCOAT];
        let c = ltcbakeLayer(rectangle, coat.N, vec3f(0.0), (*input).V, vec2f(coat.roughness));
        let grazing = saturate(1.0 - coat.NdotV);
        let fresnel = mix(LTCBAKE_COAT_F0, 1.0, grazing * grazing * grazing * grazing * grazing);
        let strength = (*input).clearcoat_strength;
        let passed = 1.0 - strength * fresnel;
        // All of Bevy's lights dim the highlight under a coat twice, and the diffuse term once.
        reflected = (specular * passed + diffuse) * passed + strength * mix(c.y, c.x, LTCBAKE_COAT_F0);
    }
    return reflected * (*light).color.rgb * falloff;
}
