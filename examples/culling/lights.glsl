// What both passes share: the lights, and a grid of cells on the ground with a bit for each light that reaches a cell.

#include "ltc_aniso.glsl"

const uint LIGHTS = 256u;
const uint WORDS = LIGHTS / 32u;
const uint CELLS = 32u; // along each side
const vec3 CELL_SIZE = vec3(2.0, 2.0, 3.0);

// The radiance on white paper that is too little to see, in the scene's units.
const float FAINT = 0.002;

struct Light {
    vec4 centre; // w: its radiance
    vec4 halfX;
    vec4 halfY;
};

layout(std430, binding = 0) readonly buffer Lights { Light lights[]; };

#define CORNERS(c, x, y) c - x - y, c + x - y, c + x + y, c - x + y

// An engine would work this out once when a light moves, and keep it with the light.
LtcBounds boundsOf(Light light) {
    return ltcQuadBounds(CORNERS(light.centre.xyz, light.halfX.xyz, light.halfY.xyz), false, FAINT / light.centre.w);
}
