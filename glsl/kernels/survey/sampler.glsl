// Directions for a BRDF that has no sampler of its own: from a GGX lobe like it, from a far sharper one in case that
// guess is too wide, and evenly from the sky. Weighted by the balance heuristic, each is worth 1 / proposalPdf.

#include "truth/lattice.glsl"
#include "truth/ggx.glsl"

const float SHARPER = 1.0 / 8.0;

struct Proposal {
    Ggx like;
    Ggx sharp;
};

Proposal makeProposal(Task task) {
    return Proposal(makeGgx(task.view.xyz, task.alpha.zw), makeGgx(task.view.xyz, task.alpha.zw * SHARPER));
}

Lattice firstPointOfPass() {
    // The factor is 2^32 times the golden angle in turns, because whole numbers wrap round exactly.
    Lattice point = firstPoint(samples, vec2(0.5, float(firstSample * 1640531527u >> 8u) / 16777216.0 + 0.1));
    point.position += float(firstSample);
    return point;
}

vec3 propose(Proposal proposal, int strategy, Lattice point) {
    float z = enclosedShare(point);
    vec3 even = vec3(point.turn * sqrt(1.0 - z * z), z);
    return strategy == 2 ? even : sampleGgx(strategy == 0 ? proposal.like : proposal.sharp, point).light;
}

float proposalPdf(Proposal proposal, vec3 light) {
    return ggxPdf(proposal.like, light) + ggxPdf(proposal.sharp, light) + 0.5 / PI;
}
