#version 450
// A fragment shader around calls.inc, as shader.hlsl is, for the way through SPIR-V to Metal.
#extension GL_GOOGLE_include_directive : require
#include "ltc.glsl"
#include "tables.glsl"

layout(set = 0, binding = 0) uniform sampler tableSampler;
layout(set = 0, binding = 1) uniform texture2D emission;
layout(set = 0, binding = 2) uniform sampler emissionSampler;

layout(set = 0, binding = 3) uniform Light {
    vec3 corners[8];
    int count;
    float radius;
};

layout(location = 0) in vec3 view;
layout(location = 1) in vec2 alpha;
layout(location = 0) out vec4 colour;

void main() {
    vec3 p0 = corners[0];
    vec3 p1 = corners[1];
    vec3 p2 = corners[2];
    vec3 p3 = corners[3];
    bool twoSided = radius > 1.0;
    LtcLobe lobe = ltcLookup(TABLES, tableSampler, view, alpha);
    float sum = 0.0;
    CALLS
    colour = vec4(sum, 0.0, 0.0, 1.0);
}
