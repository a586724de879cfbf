#version 450
// One invocation per entry: the starting point, which is also the optimiser's preconditioner.
//
// Whitening (Tyler 1987) finds the linear map under which a set of directions has equal second moments. Directions
// that are an LTC whiten to the same thing as the cosine lobe does, so composing the two maps recovers the LTC.

#include "kernels/fit/entry.glsl"
#include "kernels/fit/target.glsl"

layout(push_constant) uniform Constants {
    COMMON_CONSTANTS
    uint samples;
    uint rounds; // 0 starts from the identity
};

// The factor by which the whitened cosine lobe must be narrowed to be the cosine lobe again.
const float COSINE_WIDTH = 0.55;

mat3 cholesky(mat3 c) {
    // The floors keep the factor real when rounding makes a very flat set of directions look flatter than flat.
    vec3 x = c[0] * inversesqrt(max(c[0].x, 1e-6));
    vec3 y = vec3(0.0, c[1].yz - x.y * x.yz);
    y.y = max(y.y, 1e-6);
    y *= inversesqrt(y.y);
    return mat3(x, y, vec3(0.0, 0.0, sqrt(max(c[2].z - x.z * x.z - y.z * y.z, 1e-6))));
}

// A frame whose third column is z, by the shortest rotation.
mat3 frameAround(vec3 z) {
    vec2 k = z.xy / max(1.0 + z.z, 1e-3);
    return mat3(vec3(1.0 - z.x * k.x, -z.x * k.y, -z.x), vec3(-z.y * k.x, 1.0 - z.y * k.y, -z.y), z);
}

mat3 fromMoments(Node node) {
    Target target = loadTarget(node);
    // Begin with the derivative of the reflection, which is the answer for a sharp lobe.
    vec3 v = node.view.xyz;
    mat3 m = mat3(node.alpha.x * vec3(v.z, 0.0, v.x), node.alpha.y * vec3(0.0, v.z, v.y), vec3(-v.xy, v.z));
    for (uint pass = 0u; pass < rounds; pass++) {
        mat3 whiten = inverse(m);
        float total = 0.0;
        vec3 mean = vec3(0.0);
        mat3 second = mat3(0.0);
        Lattice point = firstPoint(samples, vec2(0.5, 0.0));
        for (uint i = 0u; i < samples; i++) {
            LobeSample s = sampleTarget(target, point);
            vec3 white = normalize(whiten * s.light);
            total += s.weight;
            mean += s.weight * white;
            second += outerProduct(s.weight * white, white);
            advance(point);
        }
        mat3 free = freeEntries(node);
        m *= pass + 1u < rounds ? cholesky(matrixCompMult(second, free) * (3.0 / total))
                                : frameAround(normalize(mean * free[2]));
    }
    return mat3(m[0] / COSINE_WIDTH, m[1] / COSINE_WIDTH, m[2]) / length(m[2]);
}

void main() {
    uint index = firstItem + gl_GlobalInvocationID.x;
    if (index >= endItem) {
        return;
    }
    mat3 covariance = entries[index].covariance;
    float spread = sqrt(covariance[0].x + covariance[1].y + covariance[2].z);
    entries[index].start = rounds == 0u ? mat3(1.0) : fromMoments(nodes[index]);
    // In units of the starting lobe's spread, the gradient has the same size for sharp and for wide lobes.
    entries[index].lossScale = rounds == 0u ? 1.0 : 1.0 / spread;
    entries[index].x = mat3(1.0);
    entries[index].firstMoment = mat3(0.0);
    entries[index].secondMoment = mat3(0.0);
    reportCutLoops(guardTrips);
}
