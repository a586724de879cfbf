#version 450
// One invocation per cell: the loss over its lessons, and the gradient with respect to the interpolated entry.
// The loss goes where the gradient of the albedo would.

#include "kernels/dual/grid.glsl"
#include "kernels/dual/lesson.glsl"

layout(push_constant) uniform Constants {
    GRID_CONSTANTS
    uint firstCell;
    uint batchCells;
    uint lights;
    uint tails; // whether the include blends them in
};

layout(std430, binding = 0) readonly buffer Compact { mat3x4 compact[]; };
layout(std430, binding = 1) readonly buffer Shapes { Planes shapes[]; };
layout(std430, binding = 2) readonly buffer Lessons { Lesson lessons[]; };
layout(std430, binding = 3) writeonly buffer CellGradients { Planes cellGradients[]; };

#include "runtime/geometry/vector.glsl"
#include "runtime/geometry/arc.glsl"
#include "runtime/geometry/facing.glsl"
#include "runtime/material.glsl"
#include "runtime/lobes/tail.glsl"
#include "runtime/lobes/lobe.glsl"
#include "runtime/layouts/basis.glsl"
#include "kernels/dual/cell.glsl"
#include "kernels/dual/share.glsl"

// The loss is the sum of two misses: of the integral, and of its brightness on a screen that runs from 0 to 1. These
// are their weights, and the misses under which the loss is rounded off.
const vec2 LOSS_WEIGHTS = vec2(20.0, 6.0);
const vec2 LOSS_ROUNDING = vec2(3e-4, 3e-3);
// The screen shows sqrt(x / (1 + x) + this), which is close to Reinhard's curve and sRGB and has a finite slope at 0.
const float SCREEN_TOE = 0.002;

float onScreen(float radiance) {
    return sqrt(radiance / (1.0 + radiance) + SCREEN_TOE);
}

// The loss of an estimate, and its derivative.
vec2 lossOf(float estimate, float truth, float radiance) {
    float lit = estimate * radiance;
    vec2 miss = vec2(estimate - truth, onScreen(lit) - onScreen(truth * radiance));
    vec2 slope = vec2(1.0, 0.5 * radiance / (onScreen(lit) * (1.0 + lit) * (1.0 + lit)));
    vec2 size = sqrt(miss * miss + LOSS_ROUNDING * LOSS_ROUNDING);
    return vec2(dot(LOSS_WEIGHTS, size), dot(LOSS_WEIGHTS, slope * miss / size));
}

Planes interpolate(int cell) {
    ivec4 place = placeOf(cell, cells());
    vec4 point = pointIn(place);
    Planes entry = NO_PLANES;
    for (int number = 0; number < 16; number++) {
        int node = indexOf(place + cornerOf(number), ivec4(nodes));
        entry = plus(entry, cornerWeight(cornerOf(number), point), entryOf(compact[node], shapes[node]));
    }
    return entry;
}

void main() {
    uint item = firstItem + gl_GlobalInvocationID.x;
    if (item >= endItem) {
        return;
    }
    int cell = int(firstCell + item);
    vec3 view;
    vec2 alpha;
    lobeIn(cell, view, alpha);
    Planes entry = interpolate(cell);
    mat3 basis = ltcBasis(view, alpha);
    float albedo = clamp(entry.first[0].w - ltcAlbedoTrend(view, alpha), 1e-3, 1.0);
    float weight = entry.first[2].w;
    float wariness = entry.second[0].w;

    mat3 byFirst = mat3(0.0);
    mat3 bySecond = mat3(0.0);
    float byWeight = 0.0;
    float byWariness = 0.0;
    float total = 0.0;
    for (uint light = 0u; light < lights; light++) {
        Lesson lesson = lessons[light * batchCells + item];
        Share first = shareOf(basis * mat3(entry.first), lesson);
        Share second = shareOf(basis * mat3(entry.second), lesson);
        float table = albedo * mix(first.value, second.value, weight);
        float tail = min(lesson.corners[1].w, albedo);
        float doubt = lesson.corners[2].w * wariness + lesson.corners[3].w;
        float trust = tails != 0u ? ltcTailTrust(doubt) : 0.0;
        vec2 loss = lossOf(mix(table, tail, trust), lesson.corners[0].w, lesson.corners[4].w);

        float byShare = loss.y * albedo * (1.0 - trust);
        byFirst += first.gradient * (byShare * (1.0 - weight));
        bySecond += second.gradient * (byShare * weight);
        byWeight += byShare * (second.value - first.value);
        byWariness -= trust < 1.0 ? loss.y * (tail - table) * 3.0 * (trust * doubt) * doubt * lesson.corners[2].w : 0.0;
        total += loss.x;
    }
    // From X to T, as T (I + X) = T + T X.
    Planes gradient = Planes(mat3x4(transpose(inverse(mat3(entry.first))) * byFirst),
                             mat3x4(transpose(inverse(mat3(entry.second))) * bySecond));
    gradient.first[0].w = total;
    gradient.first[2].w = byWeight;
    gradient.second[0].w = byWariness;
    // Nothing keeps a matrix between the nodes from turning singular for a step, and that must not spread.
    bool sound = determinant(mat3(entry.first)) > 1e-9 && determinant(mat3(entry.second)) > 1e-9;
    cellGradients[cell] = NO_PLANES;
    if (sound) {
        cellGradients[cell] = plus(NO_PLANES, 1.0 / float(lights), gradient);
    }
}
