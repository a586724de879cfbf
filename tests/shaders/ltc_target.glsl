// Stands in for glsl/kernels/fit/target.glsl: the target is the LTC of the matrix KNOWN.

#include "truth/ggx.glsl"

#define Target mat3

Target loadTarget(Node node) {
    return KNOWN;
}

LobeSample sampleTarget(Target m, Lattice point) {
    vec3 cosine = sampleCosine(point);
    vec3 moved = m * cosine;
    return LobeSample(normalize(moved), 1.0, cosine.z / PI * pow(length(moved), 3.0) / determinant(m), 0.0);
}
