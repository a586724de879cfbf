#version 450
// Evaluates the macro EXPRESSION, a float or a vec2 of `view`, `alpha` and the light, for each case.

layout(std430, binding = 5) readonly buffer Knobs { float knobs[]; };
layout(binding = 6) uniform sampler2D emission;

#include "baked.glsl"

layout(local_size_x = 64) in;
layout(push_constant) uniform Constants { uint firstItem; uint endItem; };

struct Case { vec3 view; vec4 alpha; vec3 corners[8]; };
layout(std430, binding = 0) readonly buffer Cases { Case cases[]; };
layout(std430, binding = 1) writeonly buffer Results { vec2 results[]; };

#define QUAD it.corners[0], it.corners[1], it.corners[2], it.corners[3], false
#define TUBE it.corners[0], it.corners[1], it.alpha.w
#define LOBE ltcLookup(TABLES, view, alpha)

// What F0 = 1 and F0 = 0.04 reflect, from a light's integrals.
vec2 metalAndPlastic(vec2 integrals) {
    return vec2(integrals.x, mix(integrals.y, integrals.x, 0.04));
}

void main() {
    uint index = firstItem + gl_GlobalInvocationID.x;
    if (index < endItem) {
        Case it = cases[index];
        vec3 view = it.view;
        vec2 alpha = it.alpha.xy;
        results[index] = vec2(EXPRESSION);
    }
}
