#version 450
// A hall's satin floor, seen from a gallery. With WHOLE it is shaded by every light, with no window, for comparison.

#include "lights.glsl"

layout(std430, binding = 1) readonly buffer Masks { uint masks[]; };

layout(location = 0) in vec2 screen;
layout(location = 0) out vec4 colour;

const vec3 EYE = vec3(32.0, 14.0, 14.0);
const vec2 ALPHA = vec2(0.5, 0.3);
const vec3 F0 = vec3(0.04);
const vec3 PAINT = vec3(0.5, 0.45, 0.4);

void main() {
    // The floor is z = 0 and its tangent is x, so the world's axes are those of the tangent frame.
    vec3 view = -normalize(vec3(0.6 * screen.x, 0.6 + 0.45 * screen.y, -0.8 + 0.35 * screen.y));
    vec3 position = EYE - view * (EYE.z / view.z);
    uvec2 cell = min(uvec2(position.xy / CELL_SIZE.xy), CELLS - 1u);

    vec3 sum = vec3(0.0);
    for (uint word = 0u; word < WORDS; word++) {
        uint mask = masks[(cell.y * CELLS + cell.x) * WORDS + word];
#ifdef WHOLE
        mask = ~0u;
#endif
        for (; mask != 0u; mask &= mask - 1u) {
            Light light = lights[32u * word + findLSB(mask)];
            float window = ltcWindow(boundsOf(light), position);
#ifdef WHOLE
            window = 1.0;
#endif
            if (window > 0.0) {
                vec3 centre = light.centre.xyz - position;
                vec3 r = ltcQuadQuick(view, ALPHA, CORNERS(centre, light.halfX.xyz, light.halfY.xyz), false);
                sum += window * light.centre.w * (F0 * r.x + (1.0 - F0) * r.y + PAINT * r.z);
            }
        }
    }
    colour = vec4(sum, 1.0);
}
