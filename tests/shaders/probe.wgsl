// The interface of glsl/check/verify/probe.comp. The test puts the include and the tables before this, and fills in the
// two names in capitals.

struct Case {
    view: vec4f,
    alpha: vec4f,
    corners: array<vec4f, 8>,
}

@group(0) @binding(0) var<storage, read> cases: array<Case>;
@group(0) @binding(1) var<storage, read_write> results: array<vec4f>;
@group(0) @binding(5) var tableSampler: sampler;
@group(0) @binding(6) var emission: texture_2d<f32>;
@group(0) @binding(7) var emissionSampler: sampler;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
    let c = cases[id.x];
    let view = c.view.xyz;
    let alpha = c.alpha.xy;
    let p0 = c.corners[0].xyz;
    let p1 = c.corners[1].xyz;
    let p2 = c.corners[2].xyz;
    let p3 = c.corners[3].xyz;
    let corners = array<vec3f, 8>(p0, p1, p2, p3, c.corners[4].xyz, c.corners[5].xyz, c.corners[6].xyz, c.corners[7].xyz);
    let count = i32(c.alpha.z);
    let radius = c.alpha.w;
    let lobe = ltcLookup(TABLES, tableSampler, view, alpha);
    results[id.x] = vec4f(EXPRESSION);
}
