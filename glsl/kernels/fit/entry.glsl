// What the fit kernels share: their buffers and the first of their push constants. The host mirrors these structs
// in src/bake/fit/kernels.rs and checks their sizes against the reflected strides.

#include "truth/lattice.glsl"
#include "kernels/loop_guard.glsl"

layout(local_size_x = 64) in;

struct Node {
    vec4 view;
    vec4 alpha;
};

// The LTC being fitted is M = start * x.
struct Entry {
    mat3 start;
    mat3 x;
    mat3 firstMoment; // Adam's running means of the gradient and its square
    mat3 secondMoment;
    mat3 covariance;  // of the target's directions
    vec3 mean;
    float lossScale;
    float albedo;
    float schlickAlbedo;
};

// One slice's estimate of the loss and of its gradient with respect to x.
struct Estimate {
    mat3 gradient;
    float loss;
};

layout(std430, binding = 0) readonly buffer Nodes { Node nodes[]; };
layout(std430, binding = 1) buffer Entries { Entry entries[]; };
layout(std430, binding = 2) buffer Estimates { Estimate estimates[]; };
layout(std430, binding = 3) buffer Status { uint status[]; };

#define COMMON_CONSTANTS uint firstItem; uint endItem; uint guardTrips;

// 0 for the entries of a matrix that a mirror symmetry of the lobe forces to 0, and 1 for the others. Left free, the
// fit can settle on one arm of a bent lobe, and zeroing its entries afterwards would leave nonsense.
mat3 freeEntries(Node node) {
    vec2 free = vec2(notEqual(node.view.xy, vec2(0.0)));
    return mat3(1.0, free.x * free.y, free.x, free.x * free.y, 1.0, free.y, free.x, free.y, 1.0);
}

void reportCutLoops(uint guardTrips) {
    if (loopsWereCut(guardTrips)) {
        atomicOr(status[0], 1u);
    }
}
