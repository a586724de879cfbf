#version 450
// A sphere or a floor under one light, shaded by METHOD_TABLE, METHOD_PRECISE or METHOD_TRUTH.
// The colour is radiance. Alpha is 1 on the surface, 0 off it, and -1 if the driver cut a loop short.

#include "baked.glsl"
#include "common/loop_guard.glsl"
#include "render/light.glsl"
#include "render/truth.glsl"

layout(push_constant) uniform Constants {
    vec4 lightCentre; // w: its radiance
    vec4 lightX;
    vec4 lightY;
    vec4 material;    // alpha.x, alpha.y, the tangent's rotation
    vec4 f0;
    vec4 jitter;
    uint onFloor;
    uint samples;
    uint guardTrips;
};

layout(location = 0) in vec2 screen;
layout(location = 0) out vec4 colour;

const vec3 BACKGROUND = vec3(0.012);
const float SPHERE_FRAME = 1.04; // the half width of the picture of the unit sphere
const vec3 FLOOR_EYE = vec3(0.0, 1.5, 5.0);

vec3 reflectance(vec3 view, Light light) {
#if defined(METHOD_TABLE)
    LtcLobe lobe = ltcLookup(TABLES, view, material.xy);
    return TABLE_FUNCTION(lobe, GEOMETRY(light)) * ltcSpecular(lobe, f0.rgb, vec3(1.0));
#else
#if defined(METHOD_PRECISE)
    vec2 integrals = PRECISE_FUNCTION(view, material.xy, GEOMETRY(light));
#else
    // Each pixel shifts its lattice differently, so that what error remains is noise and not a pattern.
    vec2 shift = fract(jitter.xy + mat2(0.754878, 0.569840, 0.569840, 0.245122) * gl_FragCoord.xy);
    vec2 integrals = monteCarlo(ltcViewAboveHorizon(view), max(material.xy, LTC_ALPHA_MIN), light, samples, shift);
#endif
    return f0.rgb * integrals.x + (1.0 - f0.rgb) * integrals.y;
#endif
}

void main() {
    vec3 position, normal, tangent, view;
    if (onFloor != 0u) {
        view = -normalize(vec3(0.62 * screen.x, 0.62 * screen.y - 0.24, -1.0));
        bool seesLight = hitsLight(Light(lightCentre.xyz - FLOOR_EYE, lightX.xyz, lightY.xyz), -view);
        if (seesLight || view.y < 0.02) {
            colour = vec4(seesLight ? vec3(lightCentre.w) : BACKGROUND, 0.0);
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
    Light light = Light(frame * (lightCentre.xyz - position), frame * lightX.xyz, frame * lightY.xyz);
    vec3 radiance = lightCentre.w * reflectance(frame * view, light);
    colour = vec4(radiance, loopsWereCut(guardTrips) ? -1.0 : 1.0);
}
