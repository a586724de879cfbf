#version 450
// The BRDF's integral, the same times the logarithm of the half vector's slope on each axis, and times (1 - v.h)^5.
// The second column has these for the task's GGX lobe, from the same directions, so that noise cancels between the two.

#include "kernels/survey/task.glsl"
#include "truth/guides.glsl"

// Slopes under this share of the GGX lobe's alpha count alike, since the logarithm is singular at 0.
const float SLOPE_FLOOR = 0.1;

mat2x4 perform(Task task) {
    Guides guides = makeGuides(task.view.xyz, task.alpha.zw);
    Lattice point = pointAt(firstSample, samples, SHIFT);
    mat2x4 sum = mat2x4(0.0);
    for (uint i = 0u; i < passSamples; i++) {
        for (int guide = 0; guide < GUIDES; guide++) {
            vec3 light = sampleGuide(guides, guide, point);
            if (light.z > 1e-5) {
                vec3 h = normalize(light + task.view.xyz);
                vec2 slope = h.xy / (h.z * task.alpha.zw);
                vec4 terms = vec4(1.0, 0.5 * log2(slope * slope + SLOPE_FLOOR * SLOPE_FLOOR), schlickWeight(dot(h, light)));
                float ggx = ggxPdf(guides.like, light) * ggxShadowing(guides.like, light);
                sum += outerProduct(terms, vec2(ltcBrdf(task.view.xyz, light, task.alpha.xy), ggx) / guidesPdf(guides, light));
            }
        }
        advance(point);
    }
    return sum / float(samples);
}
