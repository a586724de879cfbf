// What the kernels that survey a BRDF share. The host mirrors the structs in src/bake/fit/survey/kernels.rs.

#include "constants.glsl"
#include "brdf.glsl"

// A fourth guide would change the tables of released configs.
#define GUIDES 3
const vec2 SHIFT = vec2(0.5, 0.1);

layout(local_size_x = 64) in;

layout(push_constant) uniform Constants {
    uint firstItem;
    uint endItem;
    uint firstSample; // a dispatch adds `passSamples` of the `samples`, since the BRDF may have loops of its own
    uint passSamples;
    uint samples;
};

struct Task {
    vec4 view;   // w: the albedo
    vec4 alpha;  // zw: the alphas of a GGX lobe that is like the BRDF's
    vec4 centre; // a rectangle that shines towards cross(x, y)
    vec4 x;
    vec4 y;
};

layout(std430, binding = 0) readonly buffer Tasks { Task tasks[]; };
layout(std430, binding = 1) buffer Sums { mat2x4 sums[]; };

mat2x4 perform(Task task);

void main() {
    uint item = firstItem + gl_GlobalInvocationID.x;
    if (item < endItem) {
        mat2x4 value = perform(tasks[item]);
        sums[item] = firstSample == 0u ? value : sums[item] + value;
    }
}
