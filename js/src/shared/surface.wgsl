// As in surface.glsl.

struct LtcbakeSurface {
    frame: mat3x3f,
    view: vec3f,
    alpha: vec2f,
    lobe: LtcLobe,
}

fn ltcbakeSurface(table: texture_3d<f32>, tableSampler: sampler, normal: vec3f, tangent: vec3f, toEye: vec3f, alpha: vec2f) -> LtcbakeSurface {
    let frame = ltcWorldToTangent(normal, tangent, 0.0);
    return LtcbakeSurface(frame, frame * toEye, alpha, ltcLookup(table, tableSampler, frame * toEye, alpha));
}
