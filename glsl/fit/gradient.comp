#version 450
// One invocation per entry and slice: the loss and its gradient from a fresh direction and fresh samples.
// Every entry draws the same numbers, so what noise remains varies smoothly over the table.

#include "fit/entry.glsl"
#include "fit/target.glsl"

layout(push_constant) uniform Constants {
    COMMON_CONSTANTS
    uint samples;
    vec4 jitter; // this step's random numbers
    uint directions;
    uint clipped; // whether shaders clip the LTC to the horizon and renormalise it
    float densityWeight;
};

#include "fit/variation.glsl"
#include "fit/wasserstein.glsl"

void main() {
    uint item = firstItem + gl_GlobalInvocationID.x;
    if (item >= endItem) {
        return;
    }
    Target target = loadTarget(nodes[item / directions]);
    Entry entry = entries[item / directions];
    float slice = float(item % directions);

    // Opposite directions give the same slice, so a hemisphere is enough.
    float z = min((slice + jitter.x) / float(directions), 1.0);
    vec3 direction = vec3(sqrt(1.0 - z * z) * unitCircle(jitter.y + slice * 0.381966), z);
    vec2 shift = fract(jitter.zw + slice * vec2(0.754878, 0.569840));
    Lattice first = firstPoint(samples, shift);

    // Clipping hides part of the LTC from the loss. Left wholly free, that part differs from one entry to the next and
    // draws streaks, so one slice in four sees it.
    bool clipSlice = clipped != 0u && fract(jitter.x + slice * 0.618034) >= 0.25;
    Estimate estimate = wasserstein(target, entry, direction, first, samples, clipSlice);
    estimate.gradient *= entry.lossScale;
    estimate.loss *= entry.lossScale;
    if (densityWeight > 0.0) {
        Estimate variation = totalVariation(target, entry, first, samples, clipped != 0u);
        estimate.gradient += densityWeight * variation.gradient;
        estimate.loss += densityWeight * variation.loss;
    }
    estimates[item] = estimate;
    reportCutLoops(guardTrips);
}
