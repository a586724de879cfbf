// What the plug-ins put between the baked include and an engine. Every vector is in one space, whichever it uses.

// One specular layer at one pixel.
struct LtcbakeSurface {
    mat3 frame;
    vec3 view;
    vec2 alpha;
    LtcLobe lobe;
};

// `alpha` is along the tangent and across it. The tangent need not be at right angles to the normal, and may be zero.
LtcbakeSurface ltcbakeSurface(highp sampler3D table, vec3 normal, vec3 tangent, vec3 toEye, vec2 alpha) {
    LtcbakeSurface surface;
    surface.frame = ltcWorldToTangent(normal, tangent, 0.0);
    surface.view = surface.frame * toEye;
    surface.alpha = alpha;
    surface.lobe = ltcLookup(table, surface.view, alpha);
    return surface;
}
