#version 450
// One invocation per cell and light: a random light for the cell's lobe, and the precise function's integral over it.

#include "kernels/dual/grid.glsl"
#include "kernels/dual/lesson.glsl"

layout(push_constant) uniform Constants {
    GRID_CONSTANTS
    uint firstCell;
    uint batchCells;
};

layout(std430, binding = 0) writeonly buffer Lessons { Lesson lessons[]; };

// Its error is a tenth of the table's, and averages out further over the lights.
#define LTC_PRECISE_QUALITY 1

#include "truth/lattice.glsl"
#include "truth/ggx.glsl"
#include "runtime/geometry/vector.glsl"
#include "runtime/geometry/arc.glsl"
#include "runtime/lobes/tail.glsl"
#include "runtime/geometry/facing.glsl"
#include "runtime/geometry/outline.glsl"
#include "runtime/geometry/cone.glsl"
#include "runtime/geometry/curve.glsl"
#include "runtime/geometry/halfway.glsl"
#include "runtime/fan/diffuse.glsl"
#include "runtime/fan/aim.glsl"
#include "runtime/precise/nodes.glsl"
#include "runtime/fan/sweep.glsl"
#include "runtime/fan/outlines.glsl"
#include "runtime/precise/lights.glsl"
#include "kernels/dual/cell.glsl"

// Half a light's length over its distance: from 4 to 130 degrees in all. A sharper lobe also gets smaller lights.
const vec2 LIGHT_SIZES = vec2(0.035, 2.1);
const float LIGHT_SIZE_IN_ALPHAS = 2.0;
const float LARGEST_ASPECT = 6.0;
// The sine of the most that a light is tilted away from the point.
const float LARGEST_TILT = 0.6;

vec3 onSphere(vec2 numbers) {
    float z = 2.0 * numbers.x - 1.0;
    return vec3(unitCircle(numbers.y) * sqrt(max(1.0 - z * z, 0.0)), z);
}

void main() {
    uint item = firstItem + gl_GlobalInvocationID.x;
    if (item >= endItem) {
        return;
    }
    int cell = int(firstCell + item % batchCells);
    uint light = item / batchCells;
    vec3 view;
    vec2 alpha;
    lobeIn(cell, view, alpha);

    vec4 place = random(cell, 3u * light + 1u);
    vec4 pose = random(cell, 3u * light + 2u);
    vec4 size = random(cell, 3u * light + 3u);
    float smallest = min(LIGHT_SIZES.x, LIGHT_SIZE_IN_ALPHAS * alpha.x);
    float halfLength = smallest * pow(LIGHT_SIZES.y / smallest, size.x);
    // Every other light lies on or beside the highlight.
    vec3 highlight = sampleGgx(makeGgx(view, alpha), Lattice(place.z, 1.0, unitCircle(place.w))).light;
    vec3 anywhere = onSphere(place.xy);
    vec3 centre = (light & 1u) == 0u ? ltcDirection(highlight + anywhere * (2.0 * size.z * halfLength)) : anywhere;
    centre.z = abs(centre.z);
    vec3 normal = normalize(onSphere(pose.xy) * LARGEST_TILT - centre);
    vec3 side = ltcPerpendicular(normal);
    vec3 along = mat2x3(side, cross(normal, side)) * unitCircle(pose.z) * halfLength;
    vec3 across = cross(normal, along) * pow(LARGEST_ASPECT, -size.y);
    vec3 p0 = centre - along - across;
    vec3 p1 = centre + along - across;
    vec3 p2 = centre + along + across;
    vec3 p3 = centre - along + across;

    LtcClippedQuad quad = ltcClipQuad(p0, p1, p2, p3, LTC_LEVEL);
    vec3 tail = ltcTailEstimate(ltcNewTail(view, alpha, 1.0), ltcAroundQuad(quad, -1.0));
    // The light is about as bright as makes white paper that faces it 1.
    float area = 4.0 * length(along) * length(across);
    float radiance = 1.0 + PI / (area * -dot(normal, centre));

    lessons[item].corners[0] = vec4(quad.a, 0.0);
    lessons[item].corners[1] = vec4(quad.b, tail.x);
    lessons[item].corners[2] = vec4(quad.c, tail.y);
    lessons[item].corners[3] = vec4(quad.d, tail.z);
    lessons[item].corners[4] = vec4(quad.e, radiance);
    lessons[item].corners[0].w = ltcQuadPrecise(view, alpha, p0, p1, p2, p3, false).x;
}
