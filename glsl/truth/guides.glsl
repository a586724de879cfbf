// Where a BRDF's lobe may be, for one that has no sampler of its own. The first GUIDES of these each give a direction:
// a GGX lobe like it, a far sharper one in case that guess is too wide, the whole sky, and the first turned back
// towards the eye. GGX itself needs only the first.

#include "truth/lattice.glsl"
#include "truth/ggx.glsl"

const float SHARPER = 1.0 / 8.0;
const vec3 TURNED_BACK = vec3(-1.0, -1.0, 1.0);

struct Guides {
    Ggx like;
    Ggx sharp;
};

Guides makeGuides(vec3 view, vec2 alpha) {
    return Guides(makeGgx(view, alpha), makeGgx(view, alpha * SHARPER));
}

vec3 sampleGuide(Guides guides, int guide, Lattice point) {
    float z = enclosedShare(point);
    vec3 even = vec3(point.turn * sqrt(1.0 - z * z), z);
    return guide == 2 ? even : sampleGgx(guide == 1 ? guides.sharp : guides.like, point).light * (guide == 3 ? TURNED_BACK : vec3(1.0));
}

// The sum of the guides' densities. By the balance heuristic, a direction is worth 1 over that.
float guidesPdf(Guides guides, vec3 light) {
    return ggxPdf(guides.like, light) + (GUIDES > 1 ? ggxPdf(guides.sharp, light) : 0.0) + (GUIDES > 2 ? 0.5 / PI : 0.0)
        + (GUIDES > 3 ? ggxPdf(guides.like, light * TURNED_BACK) : 0.0);
}
