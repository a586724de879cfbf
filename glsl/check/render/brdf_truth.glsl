// Monte Carlo ground truth for the include's own BRDF, which has no sampler. Needs the push constants `samples`,
// `firstSample` and `passSamples`: the passes share one lattice, since the BRDF may have loops of its own.
//
// Each point gives the survey's three directions, the first of them turned back towards the eye for a BRDF that
// retro-reflects, and one from the cone that bounds the light. They are weighted by the balance heuristic.

struct Task {
    vec4 view;
    vec4 alpha;
};

#include "kernels/survey/sampler.glsl"
#include "check/render/bounds.glsl"

const vec3 TURNED_BACK = vec3(-1.0, -1.0, 1.0);

// This pass's estimate of the integral of the light's colour at F = 1, and of its Schlick-weighted part. With
// ALBEDO_ONLY the light is white and fills the sky. `shift` is in 0..1.
mat2x3 monteCarlo(vec3 view, vec2 alpha, Light light, vec2 shift) {
    Proposal proposal = makeProposal(Task(vec4(view, 0.0), max(alpha, LTC_BRDF_ALPHA_MIN).xyxy));
    Bounds bounds = boundsOf(light);
    Lattice point = firstPointOfPass();
    point.position += shift.x - 0.5;
    point.turn = mat2(point.turn, -point.turn.y, point.turn.x) * unitCircle(shift.y);

    mat2x3 sum = mat2x3(0.0);
    for (uint i = 0u; i < passSamples; i++) {
        for (int strategy = 0; strategy < 5; strategy++) {
            vec3 direction = propose(proposal, strategy % 3, point) * (strategy == 3 ? TURNED_BACK : vec3(1.0));
            direction = strategy == 4 ? sampleBounds(bounds, point) : direction;
#ifdef ALBEDO_ONLY
            if (direction.z > 0.0 && strategy < 4) {
                vec3 seen = vec3(1.0);
                float pdf = 0.0;
#else
            if (direction.z > 0.0 && hitsLight(light, direction)) {
                vec3 seen = colourSeen(light, direction);
                float pdf = bounds.pdf;
#endif
                pdf += proposalPdf(proposal, direction) + ggxPdf(proposal.like, direction * TURNED_BACK);
                float schlick = schlickWeight(dot(view, normalize(view + direction)));
                sum += outerProduct(seen, vec2(1.0, schlick) * (ltcBrdf(view, direction, alpha) / pdf));
            }
        }
        advance(point);
    }
    return sum / float(passSamples);
}
