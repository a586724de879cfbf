// Shades each case of cases.js, as probe.hlsl does. run_opengl.c puts the include and sizes.h before it.

layout(binding = 0) uniform sampler3D table;
layout(std430, binding = 0) readonly buffer Cases { vec4 cases[]; };
layout(std430, binding = 1) writeonly buffer Results { vec4 results[]; };
layout(local_size_x = GROUP_SIZE) in;

void main() {
    int from = int(gl_GlobalInvocationID.x) * CASE_VECTORS;
    vec3 view = cases[from].xyz;
    vec2 alpha = cases[from + 1].xy;
    bool twoSided = cases[from + 1].z > 0.0;
    vec3 p0 = cases[from + 2].xyz;
    vec3 p1 = cases[from + 3].xyz;
    vec3 p2 = cases[from + 4].xyz;
    vec3 p3 = cases[from + 5].xyz;

    int to = int(gl_GlobalInvocationID.x) * RESULT_VECTORS;
    LtcLobe lobe = ltcLookup(table, view, alpha);
    results[to] = vec4(ltcQuadIntegrals(lobe, view, p0, p1, p2, p3, twoSided), 1.0);
    results[to + 1] = vec4(ltcQuadQuick(view, alpha, p0, p1, p2, p3, twoSided), 1.0);
    results[to + 2] = vec4(ltcQuadPrecise(view, alpha, p0, p1, p2, p3, twoSided), 0.0, 1.0);
}
