// A rectangle that shines towards cross(halfX, halfY); `centre` is relative to the pixel. x: the diffuse share.
// y: the integral of BRDF * cosine at F = 1. z: the same, weighted by (1 - v.h)^5.
vec3 ltcbakeRectangle(LtcbakeSurface surface, vec3 centre, vec3 halfX, vec3 halfY) {
    vec3 c = surface.frame * centre;
    vec3 x = surface.frame * halfX;
    vec3 y = surface.frame * halfY;
    vec2 shares = ltcQuadShares(surface.lobe, c - x - y, c + x - y, c + x + y, c - x + y, false);
    // The lobe's own mean of Schlick's weight suits a light that covers it, and the weight at its centre one that does not.
    float m = 1.0 - min(0.5 * length(ltcDirection(c) + surface.view), 1.0);
    float schlick = mix(m * m * m * m * m * surface.lobe.albedo, surface.lobe.schlickAlbedo, shares.y);
    return vec3(shares.x, shares.y * vec2(surface.lobe.albedo, schlick));
}
