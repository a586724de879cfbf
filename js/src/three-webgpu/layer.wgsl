// As in three-webgpu.layer.glsl.
fn ltcbakeLayer(table: texture_3d<f32>, tableSampler: sampler, normal: vec3f, tangent: vec3f, toEye: vec3f, alpha: vec2f,
                centre: vec3f, halfX: vec3f, halfY: vec3f) -> vec3f {
    return ltcbakeRectangle(ltcbakeSurface(table, tableSampler, normal, tangent, toEye, alpha), centre, halfX, halfY);
}
