#version 450
// One invocation per entry: averages the slices' gradients and takes a step of Adam (Kingma and Ba 2015) or of SGD.

#include "kernels/fit/entry.glsl"

layout(push_constant) uniform Constants {
    COMMON_CONSTANTS
    uint directions;
    vec4 decay; // Adam's two betas, and each raised to the number of steps taken
    uint adam;
    float rate;
};

void main() {
    uint index = firstItem + gl_GlobalInvocationID.x;
    if (index >= endItem) {
        return;
    }
    mat3 move = mat3(0.0);
    for (uint slice = 0u; slice < directions; slice++) {
        move += estimates[index * directions + slice].gradient;
    }
    move = matrixCompMult(move, freeEntries(nodes[index])) / float(directions);

    if (adam != 0u) {
        mat3 first = decay.x * entries[index].firstMoment + (1.0 - decay.x) * move;
        mat3 second = decay.y * entries[index].secondMoment + (1.0 - decay.y) * matrixCompMult(move, move);
        entries[index].firstMoment = first;
        entries[index].secondMoment = second;
        for (int column = 0; column < 3; column++) {
            move[column] = first[column] / (1.0 - decay.z) / (sqrt(second[column] / (1.0 - decay.w)) + 1e-8);
        }
    } else {
        // The density term's gradient grows without bound as the LTC thins; one such step would throw it far off.
        move /= max(1.0, length(vec3(length(move[0]), length(move[1]), length(move[2]))));
    }
    entries[index].x -= rate * move;
    reportCutLoops(guardTrips);
}
