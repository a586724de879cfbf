#version 450
// A sphere or a floor under one light, shaded by METHOD_TABLE, METHOD_QUICK, METHOD_PRECISE or METHOD_TRUTH.
// FUNCTION shades the light, COLOUR reads its picture, and RESTORING restores multiple scattering, each where it is
// defined. WITH_SHARE says that FUNCTION gives only the share, and WITH_TEXTURED that COLOUR includes the share.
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

#ifdef WITH_DOORS
#define PICTURED(light) emission, SEEN(light), false
#else
#define PICTURED(light) emission, GEOMETRY(light)
#endif

#ifdef METHOD_TRUTH
vec3 reflectance(vec3 view, Light light) {
    vec2 alpha = max(material.xy, LEAST_ALPHA);
    Lattice point = pointAt(firstSample, samples, shiftOf(gl_FragCoord.xy));
    Guides guides = makeGuides(normalize(vec3(view.xy, max(view.z, 1e-3))), alpha);
    mat2x3 integrals = monteCarlo(guides, alpha, light, ALBEDO_ONLY, point, passSamples);
    return f0.rgb * integrals[0] + (1.0 - f0.rgb) * integrals[1];
}
#else
vec3 reflectance(vec3 view, Light light) {
#ifdef TABLES
    LtcLobe lobe = ltcLookup(TABLES, view, material.xy);
#endif
#if defined(WITH_TEXTURED)
    vec2 integrals = vec2(lobe.albedo, lobe.schlickAlbedo);
#elif defined(WITH_SHARE)
    vec2 integrals = vec2(lobe.albedo, lobe.schlickAlbedo) * FUNCTION(lobe, GEOMETRY(light));
#elif defined(METHOD_TABLE)
    vec2 integrals = FUNCTION(lobe, view, GEOMETRY(light)).xy;
#else
    vec2 integrals = FUNCTION(view, material.xy, GEOMETRY(light)).xy;
#endif
    vec3 reflected = mat2x3(f0.rgb, 1.0 - f0.rgb) * integrals;
#if defined(COLOUR) && defined(METHOD_TABLE)
    reflected *= COLOUR(lobe, PICTURED(light));
#elif defined(COLOUR)
    reflected *= COLOUR(view, material.xy, PICTURED(light));
#endif
#ifdef RESTORING
    reflected *= RESTORING;
#endif
    return reflected;
}
#endif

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
    tangent = normalize(mat2x3(tangent, cross(normal, tangent)) * unitCircle(material.z / (2.0 * PI)));
    mat3 frame = transpose(mat3(tangent, cross(normal, tangent), normal));
    Light light = Light(frame * (lightCentre.xyz - position), frame * lightX.xyz, frame * lightY.xyz, vec2(lightX.w, lightY.w));
    vec3 radiance = lightCentre.w * reflectance(frame * view, light);
    colour = vec4(radiance, loopsWereCut(guardTrips) ? -1.0 : 1.0);
}
