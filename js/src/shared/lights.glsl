// The lights that an engine's text calls. `centre` is relative to the pixel, and a flat light shines towards
// cross(halfX, halfY). Each returns in x the diffuse share, in y the integral of BRDF * cosine at F = 1, and in z the
// same weighted by (1 - v.h)^5.

vec3 ltcbakeRectangle(LtcbakeSurface surface, vec3 centre, vec3 halfX, vec3 halfY) {
    vec3 c = surface.frame * centre;
    vec3 x = surface.frame * halfX;
    vec3 y = surface.frame * halfY;
    return ltcbakeQuad(surface, c - x - y, c + x - y, c + x + y, c - x + y).zxy;
}

vec3 ltcbakeDisk(LtcbakeSurface surface, vec3 centre, vec3 halfX, vec3 halfY) {
    return ltcbakeEllipse(surface, surface.frame * centre, surface.frame * halfX, surface.frame * halfY).zxy;
}

vec3 ltcbakeSphere(LtcbakeSurface surface, vec3 centre, float radius) {
    return ltcbakeBall(surface, surface.frame * centre, radius).zxy;
}

vec3 ltcbakeTube(LtcbakeSurface surface, vec3 centre, vec3 halfAxis, float radius) {
    return ltcbakeLine(surface, surface.frame * (centre - halfAxis), surface.frame * (centre + halfAxis), radius).zxy;
}

// A direction in a surface. Without vertex tangents, engines scale the axes of their frame by the UV map's stretch, which
// would turn a rotated direction too far or not far enough.
vec3 ltcbakeTurned(vec3 tangent, vec3 bitangent, vec2 direction) {
    vec3 x = ltcDirection(tangent);
    return x * direction.x + ltcDirection(bitangent - x * dot(bitangent, x)) * direction.y;
}
