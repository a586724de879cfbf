#version 450
// A sphere or a floor under one light, shaded by METHOD_TABLE, METHOD_QUICK, METHOD_PRECISE or METHOD_TRUTH.
// WITH_INTEGRALS says that the include has the Integrals and Colour functions, which earlier releases lack.
// OWN_BRDF says that its BRDF is not GGX. The truth is of single scattering, or if ALBEDO_ONLY is true the albedo.
// The colour is radiance. Alpha is 1 on the surface, 0 off it, and -1 if the driver cut a loop short.

#include "baked.glsl"
#include "kernels/loop_guard.glsl"
#ifdef OWN_BRDF
#define GUIDES 4
#define LEAST_ALPHA LTC_BRDF_ALPHA_MIN
#else
#define LEAST_ALPHA LTC_ALPHA_MIN
#endif
#include "truth/integrate.glsl"

layout(push_constant) uniform Constants {
    vec4 lightCentre; // w: its radiance
    vec4 lightX;      // w: the doors' angle
    vec4 lightY;      // w: their length
    vec4 material;    // alpha.x, alpha.y, the tangent's rotation
    vec4 f0;
    uint onFloor;
    uint samples;
    uint firstSample;
    uint passSamples;
    uint guardTrips;
};

layout(location = 0) in vec2 screen;
layout(location = 0) out vec4 colour;

const vec3 BACKGROUND = vec3(0.012);
const float SPHERE_FRAME = 1.04; // the half width of the picture of the unit sphere
const vec3 FLOOR_EYE = vec3(0.0, 1.5, 5.0);

vec3 withFresnel(vec2 integrals) {
    return mat2x3(f0.rgb, 1.0 - f0.rgb) * integrals;
}

#if defined(METHOD_QUICK)
vec3 fromQuick(vec3 view, Light light) {
    vec3 white = withFresnel(QUICK_FUNCTION(view, material.xy, GEOMETRY(light)).xy);
#if defined(WITH_PICTURE) && defined(WITH_DOORS)
    return white * ltcRectColourQuick(view, material.xy, emission, SEEN(light), false);
#elif defined(WITH_PICTURE)
    return white * ltcQuadColourQuick(view, material.xy, emission, GEOMETRY(light));
#else
    return white;
#endif
}
#elif defined(METHOD_TABLE) && defined(WITH_INTEGRALS)
vec3 fromTable(LtcLobe lobe, vec3 view, Light light) {
    vec3 white = withFresnel(INTEGRALS_FUNCTION(lobe, view, GEOMETRY(light)).xy);
#if defined(WITH_PICTURE) && defined(WITH_DOORS)
    return white * ltcRectColour(lobe, emission, SEEN(light), false);
#elif defined(WITH_PICTURE)
    return white * ltcQuadColour(lobe, emission, GEOMETRY(light));
#else
    return white;
#endif
}
#elif defined(METHOD_TABLE)
vec3 fromTable(LtcLobe lobe, vec3 view, Light light) {
    vec3 specular = ltcSpecular(lobe, f0.rgb, vec3(1.0));
#if defined(WITH_PICTURE) && defined(WITH_DOORS)
    return specular * ltcRectTextured(lobe, emission, SEEN(light), false);
#elif defined(WITH_PICTURE)
    return specular * ltcQuadTextured(lobe, emission, GEOMETRY(light));
#else
    return specular * SHARE_FUNCTION(lobe, GEOMETRY(light));
#endif
}
#endif

vec3 reflectance(vec3 view, Light light) {
#ifdef TABLES
    LtcLobe lobe = ltcLookup(TABLES, view, material.xy);
#endif

#if defined(METHOD_TRUTH)
    vec2 alpha = max(material.xy, LEAST_ALPHA);
    Lattice point = pointAt(firstSample, samples, shiftOf(gl_FragCoord.xy));
    mat2x3 integrals = monteCarlo(makeGuides(ltcViewAboveHorizon(view), alpha), alpha, light, ALBEDO_ONLY, point, passSamples);
    vec3 once = f0.rgb * integrals[0] + (1.0 - f0.rgb) * integrals[1];
#elif defined(METHOD_PRECISE)
    vec3 once = withFresnel(PRECISE_FUNCTION(view, material.xy, GEOMETRY(light)));
#elif defined(METHOD_QUICK)
    vec3 once = fromQuick(view, light);
#else
    vec3 once = fromTable(lobe, view, light);
#endif

#if !defined(WITH_MULTIPLE_SCATTERING) || defined(METHOD_TRUTH)
    return once;
#elif defined(METHOD_QUICK) || !defined(TABLES)
    return once * ltcMultipleScatteringQuick(view, material.xy, f0.rgb);
#else
    return once * ltcMultipleScattering(lobe, f0.rgb);
#endif
}

void main() {
    vec3 position, normal, tangent, view;
    if (onFloor != 0u) {
        view = -normalize(vec3(0.62 * screen.x, 0.62 * screen.y - 0.24, -1.0));
        Light seen = Light(lightCentre.xyz - FLOOR_EYE, lightX.xyz, lightY.xyz, vec2(lightX.w, lightY.w));
        bool seesLight = hitsLight(seen, -view);
        if (seesLight || view.y < 0.02) {
            colour = vec4(seesLight ? lightCentre.w * colourSeen(seen, -view) : BACKGROUND, 0.0);
            return;
        }
        position = FLOOR_EYE - view * (FLOOR_EYE.y / view.y);
        normal = vec3(0.0, 1.0, 0.0);
        tangent = vec3(1.0, 0.0, 0.0);
    } else {
        vec2 xy = screen * SPHERE_FRAME;
        if (dot(xy, xy) >= 1.0) {
            colour = vec4(BACKGROUND, 0.0);
            return;
        }
        view = vec3(0.0, 0.0, 1.0);
        position = normal = vec3(xy, sqrt(1.0 - dot(xy, xy)));
        tangent = cross(vec3(0.0, 1.0, 0.0), normal);
    }
    mat3 frame = ltcWorldToTangent(normal, tangent, material.z);
    Light light = Light(frame * (lightCentre.xyz - position), frame * lightX.xyz, frame * lightY.xyz, vec2(lightX.w, lightY.w));
    vec3 radiance = lightCentre.w * reflectance(frame * view, light);
    colour = vec4(radiance, loopsWereCut(guardTrips) ? -1.0 : 1.0);
}
