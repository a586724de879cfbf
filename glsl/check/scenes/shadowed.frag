#version 450
// A scene with casters, shaded by FUNCTION of SURFACE and shadowed along RAYS.

#include "baked.glsl"
#include "check/scenes/constants.glsl"
#include "check/scenes/stage.glsl"
#include "check/scenes/maps.glsl"

layout(binding = 5) uniform sampler2D depths;

#include "check/scenes/ratios.glsl"

void main() {
    Hit hit = trace();
    result = vec4(0.0, 0.0, 0.0, hit.region);
    if (hit.region == 0u) {
        return;
    }
    mat3 frame = ltcWorldToTangent(hit.normal, hit.tangent.xyz, material.z);
    vec3 view = frame * hit.view;
    vec2 alpha = material.xy;
    Light light = lightFrom(hit, frame);
    result.xyz = FUNCTION(SURFACE, GEOMETRY(light)).xyz;
    if (result.z > 0.0) {
        result.xyz *= ratios(ltcNewShadow(view, alpha, RAYS(view, alpha, OUTLINE(light)), material.w), hit, frame);
    }
}
