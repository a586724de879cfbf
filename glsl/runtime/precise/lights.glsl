// ---- Precise shading: the lights ----
// The Integrals functions return in x the integral of BRDF * cosine over the light at F = 1, in y the same weighted by
// (1 - v.h)^5, and in z the diffuse share. Outgoing radiance = light radiance * (f0 * x + (f90 - f0) * y + diffuse
// colour * z). The others return x and y alone. Alpha is clamped to 4.

// A convex quad that shines towards cross(p1 - p0, p3 - p0).
vec3 ltcQuadPreciseIntegrals(vec3 view, vec2 alpha, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    LtcQuadLight light = ltcQuadLight(p0, p1, p2, p3, twoSided);
    if (!light.lit) {
        return vec3(0.0);
    }
    LtcFan fan = ltcQuadFan(ltcNewFan(view, alpha), light);
    fan.formFactor = ltcAroundQuad(light.quad, -light.side).formFactor;
    return ltcCloseFan(fan);
}

// A polygon of the first `count` corners, 3 to 8. It may be concave, but must not cross itself. It shines to the side
// from which the corners run counter-clockwise.
vec3 ltcPolygonPreciseIntegrals(vec3 view, vec2 alpha, vec3 corners[8], int count, bool twoSided) {
    float scale = ltcPolygonScale(corners, count);
    float side = ltcPolygonSide(corners, count, scale, twoSided);
    if (side == 0.0) {
        return vec3(0.0);
    }
    return ltcCloseFan(ltcPolygonFan(ltcNewFan(view, alpha), corners, count, scale, side));
}

vec3 ltcConePrecise(vec3 view, vec2 alpha, LtcCone cone, float side, float caution) {
    if (side == 0.0) {
        return vec3(0.0);
    }
    return ltcCloseFan(ltcConeFan(ltcNewFan(view, alpha), cone, side, caution));
}

// A disk or an ellipse that shines towards cross(halfAxisX, halfAxisY).
vec3 ltcDiskPreciseIntegrals(vec3 view, vec2 alpha, vec3 centre, vec3 halfAxisX, vec3 halfAxisY, bool twoSided) {
    LtcCone cone = ltcDiskCone(centre, halfAxisX, halfAxisY);
    return ltcConePrecise(view, alpha, cone, ltcDiskSide(cone, twoSided), LTC_CAUTION);
}

// A sphere. From inside, it fills the sky.
vec3 ltcSpherePreciseIntegrals(vec3 view, vec2 alpha, vec3 centre, float radius) {
    return ltcConePrecise(view, alpha, ltcSphereCone(centre, radius), ltcSphereSide(radius), 0.0);
}

// A tube with closed, glowing ends. From inside, it fills the sky.
vec3 ltcLinePreciseIntegrals(vec3 view, vec2 alpha, vec3 p0, vec3 p1, float radius) {
    LtcTube tube = ltcTube(p0, p1, radius);
    if (!tube.exists) {
        return vec3(0.0);
    }
    return ltcCloseFan(ltcTubeFan(ltcNewFan(view, alpha), tube));
}

vec2 ltcQuadPrecise(vec3 view, vec2 alpha, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    return ltcQuadPreciseIntegrals(view, alpha, p0, p1, p2, p3, twoSided).xy;
}

vec2 ltcPolygonPrecise(vec3 view, vec2 alpha, vec3 corners[8], int count, bool twoSided) {
    return ltcPolygonPreciseIntegrals(view, alpha, corners, count, twoSided).xy;
}

vec2 ltcDiskPrecise(vec3 view, vec2 alpha, vec3 centre, vec3 halfAxisX, vec3 halfAxisY, bool twoSided) {
    return ltcDiskPreciseIntegrals(view, alpha, centre, halfAxisX, halfAxisY, twoSided).xy;
}

vec2 ltcSpherePrecise(vec3 view, vec2 alpha, vec3 centre, float radius) {
    return ltcSpherePreciseIntegrals(view, alpha, centre, radius).xy;
}

vec2 ltcLinePrecise(vec3 view, vec2 alpha, vec3 p0, vec3 p1, float radius) {
    return ltcLinePreciseIntegrals(view, alpha, p0, p1, radius).xy;
}
