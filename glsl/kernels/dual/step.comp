#version 450
// One invocation per node: a step of Adam (Kingma and Ba 2015). Of nodes that symmetry ties together, one moves all.
//
// The step is taken as X in S (I + X), which cannot flip a matrix.

#include "kernels/dual/grid.glsl"

layout(push_constant) uniform Constants {
    GRID_CONSTANTS
    vec4 decay; // Adam's two betas, and each raised to the number of steps taken
    float rate;
    float tether;
};

// Adam's running means for one LTC. The xyz are the gradient's; each w is that of its column's squared length.
// `scalar` has both means for the weight, or for the wariness.
struct Moments {
    mat3x4 columns;
    vec4 scalar;
};

layout(std430, binding = 0) buffer AllMoments { Moments moments[]; };
layout(std430, binding = 1) buffer Shapes { Planes shapes[]; };
layout(std430, binding = 2) readonly buffer NodeGradients { Planes nodeGradients[]; };

#include "kernels/dual/symmetry.glsl"

// Neither LTC may vanish, or it would stop learning.
const vec2 WEIGHTS = vec2(0.05, 0.95);
// With less wariness, a tail could dim a highlight that lies at the end of a light thinner than the lessons'.
const vec2 WARINESSES = vec2(0.3, 16.0);
// The rates of the weight and of the wariness's logarithm, as multiples of the matrices'.
const vec2 SCALAR_RATES = vec2(0.5, 1.0);

// `means` are those of a gradient and of its square.
vec4 stride(vec4 means) {
    return vec4(means.xyz * (rate / (1.0 - decay.z) / (sqrt(means.w / (1.0 - decay.w)) + 1e-8)), 0.0);
}

vec4 remember(vec4 means, vec3 gradient) {
    return mix(vec4(gradient, dot(gradient, gradient)), means, decay.xxxy);
}

// The change of one LTC's S, and in the first w that of its scalar.
mat3x4 move(int slot, mat3 s, mat3 gradient, float scalarGradient) {
    // The tether is half of |S - I|^2 + |inverse(S) - I|^2. Without it a matrix wanders wherever the lessons do not hold
    // it, until it no longer interpolates with its neighbours.
    mat3 back = inverse(s);
    mat3 byX = transpose(s) * (gradient + tether * (s - mat3(1.0))) - tether * (back - mat3(1.0)) * transpose(back);
    Moments means = moments[slot];
    means.scalar = remember(means.scalar, vec3(scalarGradient, 0.0, 0.0));
    mat3 x;
    for (int column = 0; column < 3; column++) {
        means.columns[column] = remember(means.columns[column], byX[column]);
        x[column] = stride(means.columns[column]).xyz;
    }
    moments[slot] = means;
    mat3x4 change = mat3x4(-s * x);
    change[0].w = -stride(means.scalar).x;
    return change;
}

void main() {
    if (firstItem + gl_GlobalInvocationID.x >= endItem) {
        return;
    }
    int node = int(firstItem + gl_GlobalInvocationID.x);
    ivec4 size = ivec4(nodes);
    ivec4 place = placeOf(node, size);
    if (isTied(place) && place.y > 0) {
        return;
    }
    int members = isTied(place) ? size.y : 1;
    Planes gradient = nodeGradients[node];
    for (int phi = 1; phi < members; phi++) {
        gradient = plus(gradient, 1.0, turned(nodeGradients[node + phi * strides(size).y], transpose(turnTo(place, phi))));
    }
    gradient = symmetric(gradient, place);

    Planes shape = shapes[node];
    Planes change = Planes(move(2 * node, mat3(shape.first), mat3(gradient.first), gradient.first[2].w),
                           move(2 * node + 1, mat3(shape.second), mat3(gradient.second), gradient.second[0].w));
    float weight = clamp(shape.first[2].w + SCALAR_RATES.x * change.first[0].w, WEIGHTS.x, WEIGHTS.y);
    float wariness = clamp(shape.second[0].w * exp(SCALAR_RATES.y * change.second[0].w), WARINESSES.x, WARINESSES.y);
    shape = symmetric(plus(shape, 1.0, change), place);
    shape.first[0].w = 0.0;
    shape.first[2].w = weight;
    shape.second[0].w = wariness;

    shapes[node] = shape;
    for (int phi = 1; phi < members; phi++) {
        shapes[node + phi * strides(size).y] = turned(shape, turnTo(place, phi));
    }
}
