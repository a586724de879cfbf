// As in bound.glsl. Babylon.js and PlayCanvas add the groups and bindings.
var ltcbakeTable: texture_3d<f32>;
var ltcbakeTableSampler: sampler;

fn ltcbakeSurface(normal: vec3f, tangent: vec3f, toEye: vec3f, alpha: vec2f) -> LtcbakeSurface {
    return ltcbakeLookup(ltcbakeTable, ltcbakeTableSampler, normal, tangent, toEye, alpha);
}
