// Monte Carlo ground truth for any light that has a ray test.
//
// It takes n directions from the lobe and n from the cone that bounds the light. The balance heuristic then gives
// sum(BRDF * cosine / (lobe pdf + cone pdf)) / n over those that hit.

#include "truth/lattice.glsl"
#include "truth/ggx.glsl"
#include "check/render/bounds.glsl"

// The albedo at F = 1, which is the mean weight of the lobe's samples.
float trueAlbedo(vec3 view, vec2 alpha, uint samples, vec2 shift) {
    Ggx ggx = makeGgx(view, alpha);
    float sum = 0.0;
    Lattice point = firstPoint(samples, shift);
    for (uint i = 0u; i < samples; i++) {
        sum += sampleGgx(ggx, point).weight;
        advance(point);
    }
    return sum / float(samples);
}

// The integral of the light's colour at F = 1, and its Schlick-weighted part. `shift` is in 0..1.
mat2x3 monteCarlo(vec3 view, vec2 alpha, Light light, uint samples, vec2 shift) {
    Ggx ggx = makeGgx(view, alpha);
    Bounds bounds = boundsOf(light);

    mat2x3 sum = mat2x3(0.0);
    Lattice point = firstPoint(samples, shift);
    for (uint i = 0u; i < samples; i++) {
        LobeSample s = sampleGgx(ggx, point);
        if (s.weight > 0.0 && hitsLight(light, s.light)) {
            sum += outerProduct(colourSeen(light, s.light), vec2(1.0, s.schlick) * s.weight * s.pdf / (s.pdf + bounds.pdf));
        }
        vec3 direction = sampleBounds(bounds, point);
        if (direction.z > 0.0 && hitsLight(light, direction)) {
            float pdf = ggxPdf(ggx, direction);
            float schlick = schlickWeight(dot(view, normalize(view + direction)));
            sum += outerProduct(colourSeen(light, direction), vec2(1.0, schlick) * ggxShadowing(ggx, direction) * pdf / (pdf + bounds.pdf));
        }
        advance(point);
    }
    return sum / float(samples);
}
