// The surface of plain.glsl and the lights of lights.glsl, with a table.
struct LtcbakeSurface {
    mat3 frame;
    vec3 view;
    vec2 alpha;
    LtcLobe lobe;
};

LtcbakeSurface ltcbakeLookup(sampler3D table, vec3 normal, vec3 tangent, vec3 toEye, vec2 alpha) {
    LtcbakeSurface surface;
    surface.frame = ltcWorldToTangent(normal, tangent, 0.0);
    surface.view = surface.frame * toEye;
    surface.alpha = alpha;
    surface.lobe = ltcLookup(table, surface.view, alpha);
    return surface;
}

vec3 ltcbakeQuad(LtcbakeSurface surface, vec3 p0, vec3 p1, vec3 p2, vec3 p3) {
    return ltcQuadIntegrals(surface.lobe, surface.view, p0, p1, p2, p3, false);
}

vec3 ltcbakeEllipse(LtcbakeSurface surface, vec3 centre, vec3 x, vec3 y) {
    return ltcDiskIntegrals(surface.lobe, surface.view, centre, x, y, false);
}

vec3 ltcbakeBall(LtcbakeSurface surface, vec3 centre, float radius) {
    return ltcSphereIntegrals(surface.lobe, surface.view, centre, radius);
}

vec3 ltcbakeLine(LtcbakeSurface surface, vec3 p0, vec3 p1, float radius) {
    return ltcLineIntegrals(surface.lobe, surface.view, p0, p1, radius);
}
