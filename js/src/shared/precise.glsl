// The lights of lights.glsl in the tangent frame, by the precise functions.

vec3 ltcbakeQuad(LtcbakeSurface surface, vec3 p0, vec3 p1, vec3 p2, vec3 p3) {
    float diffuse = ltcQuadQuick(surface.view, surface.alpha, p0, p1, p2, p3, false).z;
    return vec3(ltcQuadPrecise(surface.view, surface.alpha, p0, p1, p2, p3, false), diffuse);
}

vec3 ltcbakeEllipse(LtcbakeSurface surface, vec3 centre, vec3 x, vec3 y) {
    float diffuse = ltcDiskQuick(surface.view, surface.alpha, centre, x, y, false).z;
    return vec3(ltcDiskPrecise(surface.view, surface.alpha, centre, x, y, false), diffuse);
}

vec3 ltcbakeBall(LtcbakeSurface surface, vec3 centre, float radius) {
    float diffuse = ltcSphereQuick(surface.view, surface.alpha, centre, radius).z;
    return vec3(ltcSpherePrecise(surface.view, surface.alpha, centre, radius), diffuse);
}

vec3 ltcbakeLine(LtcbakeSurface surface, vec3 p0, vec3 p1, float radius) {
    float diffuse = ltcLineQuick(surface.view, surface.alpha, p0, p1, radius).z;
    return vec3(ltcLinePrecise(surface.view, surface.alpha, p0, p1, radius), diffuse);
}
