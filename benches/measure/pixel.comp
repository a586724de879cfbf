#version 450
// A whole pixel as an engine shades it: the frame, the lookup, and diffuse and specular light from some rectangles.
// It has the buffers of glsl/check/verify/probe.comp. One of OVERHEAD, BASELINE, TABLE, QUICK and PRECISE is defined.

#include "baked.glsl"
#include "baseline.glsl"

layout(local_size_x = 64) in;

layout(push_constant) uniform Constants {
    uint firstItem;
    uint endItem;
};

struct Pixel {
    vec4 position; // w: the number of lights
    vec4 normal;   // w: roughness
    vec4 tangent;  // w: anisotropy
    vec4 view;
    vec4 light[6]; // the first light's centre and half axes, and how each follows from the last
};

layout(std430, binding = 0) readonly buffer Cases { Pixel cases[]; };
layout(std430, binding = 1) writeonly buffer Results { vec4 results[]; };

const vec3 F0 = vec3(0.91, 0.78, 0.42);
const vec3 DIFFUSE = vec3(0.1, 0.2, 0.3);

#define CORNER(k) (place - pixel.position.xyz + (k == 1 || k == 2 ? x : -x) + (k >= 2 ? y : -y))
#define IN_FRAME frame * CORNER(0), frame * CORNER(1), frame * CORNER(2), frame * CORNER(3), false

void main() {
    uint index = firstItem + gl_GlobalInvocationID.x;
    if (index >= endItem) {
        return;
    }
    Pixel pixel = cases[index];
    vec3 colour = vec3(0.0);
#if defined(OVERHEAD)
    colour = pixel.normal.xyz * pixel.normal.w + pixel.tangent.xyz * pixel.tangent.w + pixel.view.xyz + pixel.position.xyz;
#elif defined(BASELINE)
    Baseline baseline = baselineAt(TABLES, normalize(pixel.normal.xyz), pixel.view.xyz, pixel.normal.w);
    vec3 specular = F0 * baseline.albedo.x + (1.0 - F0) * baseline.albedo.y;
    // The baseline has no use for these, but their loading is taken off its time with the rest of the overhead.
    colour = pixel.tangent.xyz * (pixel.tangent.w * 1e-20);
#else
    mat3 frame = ltcWorldToTangent(pixel.normal.xyz, pixel.tangent.xyz, 0.0);
    vec3 view = frame * pixel.view.xyz;
    vec2 alpha = ltcAlphaGltf(pixel.normal.w, pixel.tangent.w);
    LtcLobe lobe = ltcLookup(TABLES, view, alpha);
#endif
    int lights = int(cases[0].position.w);
    vec3 centre = cases[0].light[0].xyz;
    vec3 x = cases[0].light[1].xyz;
    vec3 y = cases[0].light[2].xyz;
    // Each light is the one before it, turned about the vertical, shrunk, and moved in a grid. A software driver would
    // spend longer on loading a light than on shading it, which would hide the difference between the methods.
    vec4 change = cases[0].light[3];
    mat3 next = mat3(change.x, 0.0, -change.y, 0.0, 1.0, 0.0, change.y, 0.0, change.x);
    for (int i = 0; i < lights; i++) {
        vec3 place = centre + vec3(i & 3, 0.0, i >> 2) * change.w;
#if defined(OVERHEAD)
        colour += CORNER(0) * CORNER(2) + CORNER(1) * CORNER(3);
#elif defined(BASELINE)
        colour += mat2x3(DIFFUSE, specular) * baselineShares(baseline, CORNER(0), CORNER(1), CORNER(2), CORNER(3));
#elif defined(TABLE)
        colour += mat3(F0, 1.0 - F0, DIFFUSE) * ltcQuadIntegrals(lobe, view, IN_FRAME);
#elif defined(QUICK)
        colour += mat3(F0, 1.0 - F0, DIFFUSE) * ltcQuadQuick(view, alpha, IN_FRAME);
#else
        colour += mat3(F0, 1.0 - F0, DIFFUSE) * ltcQuadPreciseIntegrals(view, alpha, IN_FRAME);
#endif
        centre = next * centre;
        x = next * x * change.z;
        y = next * y * change.z;
    }
    results[index] = vec4(colour, 0.0);
}
