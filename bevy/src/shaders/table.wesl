// A trilinear fetch from a 3D texture whose slices are the layers of an array. The include calls it in place of
// textureSampleLevel.
fn ltcbakeSample(table: texture_2d_array<f32>, tableSampler: sampler, at: vec3f, level: f32) -> vec4f {
    let depth = f32(textureNumLayers(table));
    let z = clamp(at.z * depth - 0.5, 0.0, depth - 1.0);
    let lower = min(floor(z), depth - 2.0);
    return mix(
        textureSampleLevel(table, tableSampler, at.xy, i32(lower), level),
        textureSampleLevel(table, tableSampler, at.xy, i32(lower) + 1, level),
        z - lower,
    );
}

fn ltcbakeQuad(view: vec3f, alpha: vec2f, p0: vec3f, p1: vec3f, p2: vec3f, p3: vec3f) -> vec3f {
    let lobe = ltcLookup(mesh_view_bindings::area_light_luts, mesh_view_bindings::area_light_luts_sampler, view, alpha);
    return ltcQuadIntegrals(lobe, view, p0, p1, p2, p3, false);
}
