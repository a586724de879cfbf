// A rectangle that shines towards cross(halfX, halfY); `centre` is relative to the pixel. x: the diffuse share.
// y: the integral of BRDF * cosine at F = 1. z: the same, weighted by (1 - v.h)^5.
vec3 ltcbakeRectangle(LtcbakeSurface surface, vec3 centre, vec3 halfX, vec3 halfY) {
    vec3 c = surface.frame * centre;
    vec3 x = surface.frame * halfX;
    vec3 y = surface.frame * halfY;
    return ltcQuadIntegrals(surface.lobe, surface.view, c - x - y, c + x - y, c + x + y, c - x + y, false).zxy;
}
