#version 450
// The include's BRDF, once for each ray. One call an invocation keeps a BRDF's own loops far from a driver's limit.

#include "baked.glsl"

layout(local_size_x = 64) in;

layout(push_constant) uniform Constants {
    uint firstItem;
    uint endItem;
};

struct Material {
    vec4 view;
    vec4 alpha;
};

layout(std430, binding = 0) readonly buffer Rays { vec4 rays[]; }; // w: the index of its material
layout(std430, binding = 1) writeonly buffer Values { float values[]; };
layout(std430, binding = 5) readonly buffer Materials { Material materials[]; };

void main() {
    uint index = firstItem + gl_GlobalInvocationID.x;
    if (index < endItem) {
        vec4 ray = rays[index];
        values[index] = ltcBrdf(materials[uint(ray.w)].view.xyz, ray.xyz, materials[uint(ray.w)].alpha.xy);
    }
}
