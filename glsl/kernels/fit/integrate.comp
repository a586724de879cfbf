#version 450
// One invocation per entry: the target's albedo, Schlick-weighted albedo, mean and covariance.
// A visible-normal sample weighs G2 / G1(view), so the albedo is the mean weight.

#include "kernels/fit/entry.glsl"
#include "kernels/fit/target.glsl"

layout(push_constant) uniform Constants {
    COMMON_CONSTANTS
    uint samples;
};

void main() {
    uint index = firstItem + gl_GlobalInvocationID.x;
    if (index >= endItem) {
        return;
    }
    Target target = loadTarget(nodes[index]);
    // Moments about the origin would lose a sharp lobe's width to rounding.
    vec3 mirror = nodes[index].view.xyz * vec3(-1.0, -1.0, 1.0);
    vec2 albedo = vec2(0.0);
    vec3 first = vec3(0.0);
    mat3 second = mat3(0.0);
    Lattice point = firstPoint(samples, vec2(0.5, 0.0));
    for (uint i = 0u; i < samples; i++) {
        LobeSample s = sampleTarget(target, point);
        vec3 offset = s.light - mirror;
        albedo += s.weight * vec2(1.0, s.schlick);
        first += s.weight * offset;
        second += outerProduct(s.weight * offset, offset);
        advance(point);
    }
    first /= albedo.x;
    entries[index].albedo = albedo.x / float(samples);
    entries[index].schlickAlbedo = albedo.y / float(samples);
    entries[index].mean = mirror + first;
    entries[index].covariance = second / albedo.x - outerProduct(first, first);
    reportCutLoops(guardTrips);
}
