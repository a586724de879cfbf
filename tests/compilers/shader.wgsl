// A pipeline around calls.inc. scripts/check-compilers adds the include, declares the tables in group 1 and fills in
// the names in capitals. For a preset with no table, it takes out the lookup.

struct Light {
    corners: array<vec3f, 8>,
    count: i32,
    radius: f32,
}

struct Surface {
    @builtin(position) position: vec4f,
    @location(0) view: vec3f,
    @location(1) alpha: vec2f,
}

@group(0) @binding(0) var<uniform> light: Light;
@group(0) @binding(1) var tableSampler: sampler;
@group(0) @binding(2) var emission: texture_2d<f32>;
@group(0) @binding(3) var emissionSampler: sampler;

@vertex
fn place(@builtin(vertex_index) number: u32) -> Surface {
    let corner = light.corners[number];
    return Surface(vec4f(corner, 1.0), corner, corner.xy);
}

@fragment
fn main(@location(0) view: vec3f, @location(1) alpha: vec2f) -> @location(0) vec4f {
    let corners = light.corners;
    let count = light.count;
    let radius = light.radius;
    let p0 = corners[0];
    let p1 = corners[1];
    let p2 = corners[2];
    let p3 = corners[3];
    let twoSided = radius > 1.0;
    let lobe = ltcLookup(TABLES, tableSampler, view, alpha);
    var sum = 0.0;
    CALLS
    return vec4f(sum, 0.0, 0.0, 1.0);
}
