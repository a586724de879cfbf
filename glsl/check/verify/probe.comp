#version 450
// Evaluates the macro EXPRESSION, a vec4 of `view`, `alpha`, `lobe` and the light, for each case. The light is
// `count` points in `corners`, of which `p0` to `p3` are the first, and a `radius`. Without a table there is no `lobe`.
// AFTER, if it is defined, holds functions that call the include.
// Where LOOPS_CUT is defined, it is the result if the driver cut a loop short.

#include "baked.glsl"
#include "kernels/loop_guard.glsl"

layout(local_size_x = 64) in;

layout(push_constant) uniform Constants {
    uint firstItem;
    uint endItem;
#ifdef LOOPS_CUT
    uint guardTrips;
#endif
};

struct Case {
    vec4 view;
    vec4 alpha; // z: the number of points; w: the radius
    vec4 corners[8];
};

layout(std430, binding = 0) readonly buffer Cases { Case cases[]; };
layout(std430, binding = 1) writeonly buffer Results { vec4 results[]; };

#ifdef AFTER
AFTER
#endif

void main() {
    uint index = firstItem + gl_GlobalInvocationID.x;
    if (index >= endItem) {
        return;
    }
    vec3 view = cases[index].view.xyz;
    vec2 alpha = cases[index].alpha.xy;
    vec3 p0 = cases[index].corners[0].xyz;
    vec3 p1 = cases[index].corners[1].xyz;
    vec3 p2 = cases[index].corners[2].xyz;
    vec3 p3 = cases[index].corners[3].xyz;
    vec3 corners[8] = vec3[8](p0, p1, p2, p3, cases[index].corners[4].xyz, cases[index].corners[5].xyz,
                              cases[index].corners[6].xyz, cases[index].corners[7].xyz);
    int count = int(cases[index].alpha.z);
    float radius = cases[index].alpha.w;
#ifdef TABLES
    LtcLobe lobe = ltcLookup(TABLES, view, alpha);
#endif
    results[index] = vec4(EXPRESSION);
#ifdef LOOPS_CUT
    if (loopsWereCut(guardTrips)) {
        results[index] = vec4(LOOPS_CUT);
    }
#endif
}
