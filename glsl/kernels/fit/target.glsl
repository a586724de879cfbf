// The distribution that the kernels fit. Tests put a known LTC in its place.

#include "truth/ggx.glsl"

#define Target Ggx

Target loadTarget(Node node) {
    return makeGgx(node.view.xyz, node.alpha.xy);
}

LobeSample sampleTarget(Target target, Lattice point) {
    return sampleGgx(target, point);
}
