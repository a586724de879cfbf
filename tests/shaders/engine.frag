#version 450
// A test scene as an engine would shade it with the include, by TIER_QUICK, TIER_PRECISE or else the table.
// `fault` chooses one of the mistakes that tests/suite/scenes.rs defines.

#include "baked.glsl"
#include "check/scenes/constants.glsl"
#include "check/scenes/stage.glsl"

vec3 integrate(vec3 view, vec2 alpha, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
#if defined(TIER_QUICK)
    return ltcQuadQuick(view, alpha, p0, p1, p2, p3, twoSided);
#elif defined(TIER_PRECISE)
    return vec3(ltcQuadPrecise(view, alpha, p0, p1, p2, p3, twoSided), ltcQuadQuick(view, alpha, p0, p1, p2, p3, twoSided).z);
#else
    LtcLobe lobe = ltcLookup(TABLES, view, alpha);
    vec3 r = ltcQuadIntegrals(lobe, view, p0, p1, p2, p3, twoSided);
    if (fault == MEAN_FRESNEL) {
        r.y = ltcSpecular(lobe, vec3(0.0), vec3(1.0)).x * ltcQuad(lobe, p0, p1, p2, p3, twoSided);
    }
    return r;
#endif
}

void main() {
    Hit hit = trace();
    if (hit.region == 0u) {
        result = vec4(0.0);
        return;
    }
    vec2 alpha = material.xy;
    alpha = fault == ISOTROPIC ? alpha.yy : fault == EXCHANGED_ALPHAS ? alpha.yx : alpha;
    alpha = fault == ROUGHNESS_AS_ALPHA ? sqrt(alpha) : fault == SQUARED_TWICE ? alpha * alpha : alpha;
    float rotation = fault == ROTATION_IGNORED ? 0.0 : fault == ROTATION_REVERSED ? -material.z : material.z;
    vec4 tangent = vec4(hit.tangent.xyz, fault == MIRRORING_IGNORED ? 1.0 : hit.tangent.w);
    mat3 frame = ltcWorldToTangentSigned(hit.normal, tangent, rotation);
    vec3 view = frame * hit.view;
    Light l = lightFrom(hit, frame);
    if (fault == FLIPPED_NORMAL && l.centre.z < 0.0) {
        const vec3 UP = vec3(1.0, 1.0, -1.0);
        l = Light(l.centre * UP, -l.x * UP, l.y * UP, l.doors);
    }

    vec3 r = integrate(view, alpha, l.centre - l.x - l.y, l.centre + l.x - l.y, l.centre + l.x + l.y, l.centre - l.x + l.y, fault == TWO_SIDED);
    r.y = fault == NO_FRESNEL ? 0.0 : fault == VIEW_FRESNEL ? r.x * pow(1.0 - min(view.z, 1.0), 5.0) : r.y;
    result = vec4(r, float(hit.region));
}
