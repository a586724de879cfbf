#version 450
// One lobe over the hemisphere, seen from above in an equal-area map. Red is GGX's BRDF * cosine, green the LTC's,
// blue marks the view, and alpha is 1 inside the horizon.

#include "baked.glsl"
#include "common/lattice.glsl"
#include "common/ggx.glsl"

layout(push_constant) uniform Constants {
    vec4 view;
    vec4 alpha;
};

layout(location = 0) in vec2 screen;
layout(location = 0) out vec4 colour;

void main() {
    vec2 xy = screen * 1.04;
    float drop = dot(xy, xy);
    if (drop >= 1.0) {
        colour = vec4(0.0);
        return;
    }
    vec3 light = vec3(xy * sqrt(2.0 - drop), 1.0 - drop);
    Ggx ggx = makeGgx(view.xyz, max(alpha.xy, LTC_ALPHA_MIN));

    LtcLobe lobe = ltcLookup(TABLES, view.xyz, alpha.xy);
    vec3 u = lobe.tangentToCosine * light;
    float density = max(u.z, 0.0) * abs(determinant(lobe.tangentToCosine)) / (PI * dot(u, u) * dot(u, u));

    colour = vec4(ggxPdf(ggx, light) * ggxShadowing(ggx, light), density * lobe.albedo / lobe.aboveHorizon,
                  distance(light, view.xyz) < 0.04 ? 1.0 : 0.0, 1.0);
}
