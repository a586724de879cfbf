#version 450
// One lobe over the hemisphere, seen from above in an equal-area map. Red is BRDF * cosine, green the LTC's,
// blue marks the view, and alpha is 1 inside the horizon. The BRDF is GGX, or with OWN_BRDF the include's.

#include "baked.glsl"
#include "truth/lattice.glsl"
#include "truth/ggx.glsl"

layout(push_constant) uniform Constants {
    vec4 view;
    vec4 alpha;
    vec4 parts; // x and y: whether to draw the first and the second LTC of a dual table
};

layout(location = 0) in vec2 screen;
layout(location = 0) out vec4 colour;

float densityOf(mat3 tangentToCosine, vec3 light) {
    vec3 u = tangentToCosine * light;
    return max(u.z, 0.0) * abs(determinant(tangentToCosine)) / (PI * dot(u, u) * dot(u, u));
}

void main() {
    vec2 xy = screen * 1.04;
    float drop = dot(xy, xy);
    if (drop >= 1.0) {
        colour = vec4(0.0);
        return;
    }
    vec3 light = vec3(xy * sqrt(2.0 - drop), 1.0 - drop);
#ifdef OWN_BRDF
    float truth = ltcBrdf(view.xyz, light, alpha.xy);
#else
    Ggx ggx = makeGgx(view.xyz, max(alpha.xy, LTC_ALPHA_MIN));
    float truth = ggxPdf(ggx, light) * ggxShadowing(ggx, light);
#endif

    LtcLobe lobe = ltcLookup(TABLES, view.xyz, alpha.xy);
#ifdef SECOND_LOBE
    vec2 densities = vec2(densityOf(lobe.tangentToCosine, light), densityOf(lobe.secondToCosine, light));
    float density = dot(densities, parts.xy * lobe.weights);
#else
    float density = densityOf(lobe.tangentToCosine, light) / lobe.aboveHorizon;
#endif

    colour = vec4(truth, density * lobe.albedo, distance(light, view.xyz) < 0.04 ? 1.0 : 0.0, 1.0);
}
