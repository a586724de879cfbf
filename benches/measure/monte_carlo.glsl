// The rival of the precise functions: multiple importance sampling of a rectangular light, with as many
// low-discrepancy samples from GGX's visible normals as from the light's area.

#include "truth/lattice.glsl"
#include "truth/ggx.glsl"

float monteCarlo(vec3 view, vec2 alpha, vec3 origin, vec3 along, vec3 across, uint pairs, uint pixel) {
    Ggx ggx = makeGgx(view, alpha);
    vec3 normal = cross(along, across);
    float height = dot(normal, origin);
    vec3 perAlong = along / dot(along, along);
    vec3 perAcross = across / dot(across, across);
    vec2 shift = vec2(uvec2(3242174889u, 2447445414u) * (pixel + 1u) >> 8u) / 16777216.0;

    float sum = 0.0;
    Lattice point = firstPoint(pairs, shift);
    for (uint i = 0u; i < pairs; i++) {
        LobeSample s = sampleGgx(ggx, point);
        float reach = height / dot(normal, s.light);
        vec2 at = (s.light * reach - origin) * mat2x3(perAlong, perAcross);
        if (s.weight > 0.0 && reach > 0.0 && at == clamp(at, 0.0, 1.0)) {
            sum += s.weight * s.pdf / (s.pdf + reach * reach * reach / abs(height));
        }

        vec3 position = origin + along * enclosedShare(point) + across * fract(shift.y + float(i) * 0.381966);
        reach = length(position);
        float pdf = ggxPdf(ggx, position / reach);
        sum += ggxShadowing(ggx, position) * pdf / (pdf + reach * reach * reach / abs(height));
        advance(point);
    }
    return sum / float(pairs);
}
