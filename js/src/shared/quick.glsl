// The lights of lights.glsl in the tangent frame, by the quick functions. The precise ones differ only in name.

vec3 ltcbakeQuad(LtcbakeSurface surface, vec3 p0, vec3 p1, vec3 p2, vec3 p3) {
    return ltcQuadQuick(surface.view, surface.alpha, p0, p1, p2, p3, false);
}

vec3 ltcbakeEllipse(LtcbakeSurface surface, vec3 centre, vec3 x, vec3 y) {
    return ltcDiskQuick(surface.view, surface.alpha, centre, x, y, false);
}

vec3 ltcbakeBall(LtcbakeSurface surface, vec3 centre, float radius) {
    return ltcSphereQuick(surface.view, surface.alpha, centre, radius);
}

vec3 ltcbakeLine(LtcbakeSurface surface, vec3 p0, vec3 p1, float radius) {
    return ltcLineQuick(surface.view, surface.alpha, p0, p1, radius);
}
