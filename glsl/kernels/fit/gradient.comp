#version 450
// One invocation per entry and slice: the loss and its gradient from a fresh direction and fresh samples.
// Every entry draws the same numbers, so what noise remains varies smoothly over the table.

#include "kernels/fit/entry.glsl"
#include "kernels/fit/target.glsl"

layout(push_constant) uniform Constants {
    COMMON_CONSTANTS
    uint samples;
    vec4 jitter; // this step's random numbers
    uint directions;
    uint clipped; // whether shaders clip the LTC to the horizon and renormalise it
    float densityWeight;
};

#include "kernels/fit/variation.glsl"
#include "kernels/fit/wasserstein.glsl"

void main() {
    uint item = firstItem + gl_GlobalInvocationID.x;
    if (item >= endItem) {
        return;
    }
    uint index = item / directions;
    float slice = float(item % directions);

    // Opposite directions give the same slice, so a hemisphere is enough.
    float z = min((slice + jitter.x) / float(directions), 1.0);
    vec3 direction = vec3(sqrt(1.0 - z * z) * unitCircle(jitter.y + slice * 0.381966), z);
    vec2 shift = fract(jitter.zw + slice * vec2(0.754878, 0.569840));
    Lattice first = firstPoint(samples, shift);

    Line line = lineAlong(direction, entries[index].mean, entries[index].covariance);

    // One pass over the target serves both terms. The entry is read again after it, which frees its registers.
    Target target = loadTarget(nodes[index]);
    // The two inverses are applied in turn: in their product, a thin lobe's large row would drown the others.
    mat3 inverseStart = inverse(entries[index].start);
    mat3 inverseX = inverse(entries[index].x);
    float volume = abs(determinant(entries[index].start) * determinant(entries[index].x));
    float scale = entries[index].albedo / (PI * massOf(entries[index].start * entries[index].x, clipped != 0u) * volume);
    Variation variation = Variation(mat3(0.0), 0.0, 0.0);
    mat4 area = mat4(0.0);
    float weight = 0.0;
    Lattice point = first;
    for (uint i = 0u; i < samples; i++) {
        LobeSample s = sampleTarget(target, point);
        area += s.weight * capped(placeOn(line, s.light));
        weight += s.weight;
        addToVariation(variation, s, inverseX * (inverseStart * s.light), scale);
        advance(point);
    }
    Estimate density = closeVariation(variation, entries[index].start, entries[index].x, weight, clipped != 0u);
    estimates[item] = Estimate(mat3(0.0), 0.0);
    if (densityWeight > 0.0) {
        estimates[item] = Estimate(densityWeight * density.gradient, densityWeight * density.loss);
    }

    // Clipping hides part of the LTC from the loss. Left wholly free, that part differs from one entry to the next and
    // draws streaks, so one slice in six sees it.
    bool clipSlice = clipped != 0u && fract(jitter.w + slice * 0.618034) >= 1.0 / 6.0;
    float fade = clipSlice ? 2.0 / entries[index].mean.z : 0.0;
    Estimate sliced = wasserstein(area / max(weight, 1e-20), entries[index].start * entries[index].x, line, first, samples, fade);
    // With few samples, every one of the target's may lie below the horizon too.
    float lossScale = weight > 0.0 ? entries[index].lossScale : 0.0;
    estimates[item].gradient += transpose(entries[index].start) * sliced.gradient * lossScale;
    estimates[item].loss += sliced.loss * lossScale;
    reportCutLoops(guardTrips);
}
