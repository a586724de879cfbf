#version 450
// One invocation for each word of each cell: which of those 32 lights' spheres touch the cell's box?

#include "lights.glsl"

layout(local_size_x = 64) in;
layout(std430, binding = 1) writeonly buffer Masks { uint masks[]; };

void main() {
    uint word = gl_GlobalInvocationID.x % WORDS;
    uint cell = gl_GlobalInvocationID.x / WORDS;
    vec3 low = vec3(cell % CELLS, cell / CELLS, 0.0) * CELL_SIZE;
    uint mask = 0u;
    for (uint bit = 0u; bit < 32u; bit++) {
        LtcBounds bounds = boundsOf(lights[32u * word + bit]);
        bool touches = distance(clamp(bounds.centre, low, low + CELL_SIZE), bounds.centre) < bounds.radius;
        mask |= uint(touches) << bit;
    }
    masks[gl_GlobalInvocationID.x] = mask;
}
