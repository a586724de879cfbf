// A BRDF other than GGX, in place of kernels/fit/target.glsl. A node's alpha.xy are those of a GGX lobe like it, and its
// alpha.zw are the material's.

#include "constants.glsl"
#include "brdf.glsl"
#include "truth/ggx.glsl"

// This share of the samples comes from the GGX lobe, and the rest evenly from the sky.
const float FROM_THE_LOBE = 0.8;
// The albedo of a Lambertian lobe that is added, so that there is something to fit where the BRDF is black.
const float FLOOR = 1e-5;

struct Target {
    Ggx like;
    vec2 alpha;
};

Target loadTarget(Node node) {
    return Target(makeGgx(node.view.xyz, node.alpha.xy), node.alpha.zw);
}

LobeSample sampleTarget(Target target, Lattice point) {
    float z = max((enclosedShare(point) - FROM_THE_LOBE) / (1.0 - FROM_THE_LOBE), 0.0);
    vec3 fromLobe = sampleGgx(target.like, Lattice(point.position, point.spacing / FROM_THE_LOBE, point.turn)).light;
    vec3 light = z > 0.0 ? vec3(point.turn * sqrt(1.0 - z * z), z) : fromLobe;
    float pdf = mix(0.5 / PI, ggxPdf(target.like, light), FROM_THE_LOBE);
    float value = ltcBrdf(target.like.view, light, target.alpha) + FLOOR / PI * max(light.z, 0.0);
    return LobeSample(light, value / pdf, pdf, schlickWeight(dot(light, normalize(light + target.like.view))));
}
