// Monte Carlo ground truth for any light that has a ray test.
//
// It takes n directions from the lobe and n from the cone that bounds the light. The balance heuristic then gives
// sum(BRDF * cosine / (lobe pdf + cone pdf)) / n over those that hit.

#include "common/lattice.glsl"
#include "common/ggx.glsl"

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
    vec3 axis = normalize(light.centre);
    vec3 side = normalize(cross(axis, abs(axis.x) < 0.9 ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 1.0, 0.0)));
    float squaredSine = (dot(light.x, light.x) + dot(light.y, light.y)) / dot(light.centre, light.centre);
    float depth = squaredSine < 1.0 ? 1.0 - sqrt(1.0 - squaredSine) : 2.0; // 1 - cos(the cone's half angle)
    float conePdf = 1.0 / (2.0 * PI * depth);

    mat2x3 sum = mat2x3(0.0);
    Lattice point = firstPoint(samples, shift);
    for (uint i = 0u; i < samples; i++) {
        LobeSample s = sampleGgx(ggx, point);
        if (s.weight > 0.0 && hitsLight(light, s.light)) {
            sum += outerProduct(colourSeen(light, s.light), vec2(1.0, s.schlick) * s.weight * s.pdf / (s.pdf + conePdf));
        }
        float drop = enclosedShare(point) * depth;
        vec3 direction = mat3(side, cross(axis, side), axis) * vec3(sqrt(drop * (2.0 - drop)) * point.turn, 1.0 - drop);
        if (direction.z > 0.0 && hitsLight(light, direction)) {
            float pdf = ggxPdf(ggx, direction);
            float schlick = schlickWeight(dot(view, normalize(view + direction)));
            sum += outerProduct(colourSeen(light, direction), vec2(1.0, schlick) * ggxShadowing(ggx, direction) * pdf / (pdf + conePdf));
        }
        advance(point);
    }
    return sum / float(samples);
}
