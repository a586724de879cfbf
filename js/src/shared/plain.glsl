// One specular layer at one pixel, for the shadings without a table.
struct LtcbakeSurface {
    mat3 frame;
    vec3 view;
    vec2 alpha;
};

// Every vector is in one space, whichever the engine uses. `alpha` is along the tangent and across it. The tangent need
// not be at right angles to the normal, and may be zero.
LtcbakeSurface ltcbakeSurface(vec3 normal, vec3 tangent, vec3 toEye, vec2 alpha) {
    LtcbakeSurface surface;
    surface.frame = ltcWorldToTangent(normal, tangent, 0.0);
    surface.view = surface.frame * toEye;
    surface.alpha = alpha;
    return surface;
}
