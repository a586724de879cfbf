#version 460
// Boxes on a polished floor under a rectangle, with shadows from traced rays. Only `sees` is the engine's own.
#extension GL_EXT_ray_query : require

#include "ltc_aniso.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(binding = 0) uniform accelerationStructureEXT scene;
layout(std430, binding = 1) readonly buffer Corners { vec4 corners[]; };
layout(std430, binding = 2) writeonly buffer Pixels { uint pixels[]; };

const vec3 EYE = vec3(0.0, 1.7, 3.6);
const vec3 CENTRE = vec3(-0.4, 1.6, -2.6);
const vec3 HALF_X = vec3(1.2, 0.0, 0.2);
const vec3 HALF_Y = vec3(0.0, 0.7, 0.3);
const float RADIANCE = 12.0;
const vec2 ALPHA = vec2(0.1, 0.04);
const vec3 F0 = vec3(0.04);
const vec3 PAINT = vec3(0.2, 0.25, 0.3);

// 1 if nothing lies between a point and the end of `along`.
float sees(vec3 from, vec3 along) {
    rayQueryEXT query;
    rayQueryInitializeEXT(query, scene, gl_RayFlagsOpaqueEXT | gl_RayFlagsTerminateOnFirstHitEXT, 0xffu, from, 0.0, along, 0.999);
    rayQueryProceedEXT(query);
    return rayQueryGetIntersectionTypeEXT(query, true) == gl_RayQueryCommittedIntersectionNoneEXT ? 1.0 : 0.0;
}

vec3 shade(vec3 position, vec3 normal, vec2 pixel) {
    mat3 frame = ltcWorldToTangent(normal, vec3(1.0, 0.1, 0.2), 0.0);
    vec3 view = frame * normalize(EYE - position);
    vec3 c = frame * (CENTRE - position);
    vec3 x = frame * HALF_X;
    vec3 y = frame * HALF_Y;
    vec3 r = ltcQuadQuick(view, ALPHA, c - x - y, c + x - y, c + x + y, c - x + y, false);
    if (r.z > 0.0) {
        LtcShadow shadow = ltcNewShadow(view, ALPHA, ltcQuadRays(view, ALPHA, c - x - y, c + x - y, c + x + y, c - x + y), 0.5);
        vec2 noise = ltcShadowNoise(pixel);
        for (int i = 0; i < LTC_SHADOW_RAYS; i++) {
            LtcShadowRay ray = ltcShadowRay(shadow, ltcShadowRandom(noise, i, LTC_SHADOW_RAYS));
            shadow = ltcGather(shadow, ray, sees(position + 1e-4 * normal, transpose(frame) * ray.end));
        }
        r *= ltcShadowRatio(shadow.seen, shadow.whole);
    }
    return RADIANCE * (F0 * r.x + (1.0 - F0) * r.y + PAINT * r.z);
}

void main() {
    uint side = gl_NumWorkGroups.x * gl_WorkGroupSize.x;
    vec2 pixel = vec2(gl_GlobalInvocationID.xy) + 0.5;
    vec2 screen = pixel / float(side) - 0.5;
    vec3 ray = normalize(vec3(0.8 * screen.x, -0.45 - 0.8 * screen.y, -1.0));

    rayQueryEXT query;
    rayQueryInitializeEXT(query, scene, gl_RayFlagsOpaqueEXT, 0xffu, EYE, 0.0, ray, 100.0);
    rayQueryProceedEXT(query);
    vec3 radiance = vec3(0.0);
    if (rayQueryGetIntersectionTypeEXT(query, true) != gl_RayQueryCommittedIntersectionNoneEXT) {
        int first = 3 * rayQueryGetIntersectionPrimitiveIndexEXT(query, true);
        vec3 normal = normalize(cross((corners[first + 1] - corners[first]).xyz, (corners[first + 2] - corners[first]).xyz));
        radiance = shade(EYE + ray * rayQueryGetIntersectionTEXT(query, true), faceforward(normal, ray, normal), pixel);
    }
    vec3 shown = pow(radiance / (1.0 + radiance), vec3(1.0 / 2.2));
    pixels[gl_GlobalInvocationID.y * side + gl_GlobalInvocationID.x] = packUnorm4x8(vec4(shown, 1.0));
}
