#version 450
// One invocation per node: the gradient from the cells around it, and from a penalty on the shapes' second
// differences along each axis. Without that penalty the fit's noise draws wrinkles.

#include "kernels/dual/grid.glsl"

layout(push_constant) uniform Constants {
    GRID_CONSTANTS
    vec4 smoothing; // on each axis, the penalty is half of this times the sum of the squared second differences
};

layout(std430, binding = 0) readonly buffer Shapes { Planes shapes[]; };
layout(std430, binding = 1) readonly buffer CellGradients { Planes cellGradients[]; };
layout(std430, binding = 2) writeonly buffer NodeGradients { Planes nodeGradients[]; };
layout(std430, binding = 3) readonly buffer Compact { mat3x4 compact[]; };

#include "kernels/dual/cell.glsl"

// A node's coefficient in the second difference about `centre`. Where the lookup mirrors an axis, at theta = 0 and at
// both ends of phi, the node beyond the end is the one before it: a kink there draws a notch. Other ends have none.
float coefficient(int node, int centre, int count, int axis) {
    bool atEnd = centre == 0 || centre == count - 1;
    bool mirrored = axis == 1 || (axis == 0 && centre == 0);
    bool exists = min(node, centre) >= 0 && max(node, centre) < count && abs(node - centre) <= 1 && (mirrored || !atEnd);
    return exists ? (node == centre ? -2.0 : (atEnd ? 2.0 : 1.0)) : 0.0;
}

void main() {
    if (firstItem + gl_GlobalInvocationID.x >= endItem) {
        return;
    }
    int node = int(firstItem + gl_GlobalInvocationID.x);
    ivec4 size = ivec4(nodes);
    ivec4 place = placeOf(node, size);

    Planes gradient = NO_PLANES;
    for (int number = 0; number < 16; number++) {
        ivec4 corner = cornerOf(number);
        ivec4 inside = clamp(place - corner, ivec4(0), cells() - 1);
        int cell = indexOf(inside, cells());
        gradient = plus(gradient, inside == place - corner ? cornerWeight(corner, pointIn(inside)) : 0.0, cellGradients[cell]);
    }

    gradient = times(transpose(mat3(compact[node])), gradient);

    // The coefficients sum to 0, so differences from the node's own shape give the same and save four loads.
    Planes own = shapes[node];
    for (int number = 0; number < 16; number++) {
        int axis = number >> 2;
        int reach = (number & 3) < 2 ? (number & 3) - 2 : (number & 3) - 1;
        int at = place[axis];
        float factor = 0.0;
        for (int centre = at - 1; centre <= at + 1; centre++) {
            factor += coefficient(at, centre, size[axis], axis) * coefficient(at + reach, centre, size[axis], axis);
        }
        int other = node + (clamp(at + reach, 0, size[axis] - 1) - at) * strides(size)[axis];
        gradient = plus(gradient, smoothing[axis] * factor, plus(shapes[other], -1.0, own));
    }
    nodeGradients[node] = gradient;
}
