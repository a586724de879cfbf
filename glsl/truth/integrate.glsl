// The one Monte Carlo reference on the device. tests/suite/truth.rs holds it to the one on the CPU. The BRDF is GGX,
// or with OWN_BRDF ltcBrdf.
//
// Each point of a lattice gives a direction from each guide and one towards the light. The balance heuristic then gives
// the mean, over the points, of sum(BRDF * cosine / the sum of all those densities) over the directions that hit.

#ifndef GUIDES
#define GUIDES 1
#endif

#include "truth/guides.glsl"
#include "truth/light.glsl"
#include "truth/studio.glsl"
#include "truth/aim.glsl"

// The integral of the light's colour at F = 1, and its Schlick-weighted part, from `count` points that start with
// `point`. With `wholeSky` the light is white and everywhere, which gives the albedos.
mat2x3 monteCarlo(Guides guides, vec2 alpha, Light light, bool wholeSky, Lattice point, uint count) {
    vec3 view = guides.like.view;
    Aim aim = aimAt(light);
    mat2x3 sum = mat2x3(0.0);
    for (uint i = 0u; i < count; i++) {
        for (int guide = 0; guide < GUIDES + (wholeSky ? 0 : 1); guide++) {
            vec3 direction = guide < GUIDES ? sampleGuide(guides, guide, point) : sampleAim(aim, point);
            // At the horizon itself, many a sound BRDF divides 0 by 0.
            if (direction.z > 1e-5 && (wholeSky || hitsLight(light, direction))) {
#ifdef OWN_BRDF
                float value = ltcBrdf(view, direction, alpha);
#else
                float value = ggxPdf(guides.like, direction) * ggxShadowing(guides.like, direction);
#endif
                float weight = value / (guidesPdf(guides, direction) + (wholeSky ? 0.0 : aimPdf(aim, direction)));
                float schlick = schlickWeight(dot(view, normalize(view + direction)));
                sum += outerProduct(wholeSky ? vec3(1.0) : colourSeen(light, direction), vec2(1.0, schlick) * weight);
            }
        }
        advance(point);
    }
    return sum / float(count);
}
