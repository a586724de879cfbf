// ---- The lights ----
// Each light has two functions. The plain one returns the share of the lobe that the light covers, 0..1. The Integrals
// one returns in x the integral of BRDF * cosine over the light at F = 1, in y the same weighted by (1 - v.h)^5, and in
// z the diffuse share. Outgoing radiance = light radiance * (f0 * x + (f90 - f0) * y + diffuse colour * z).
// `view` is the one that the lobe was looked up with.

#ifdef LTC_WITH_HALFWAY
vec3 ltcLitQuadIntegrals(LtcLobe lobe, LtcQuadLight light) {
    LtcFan fan = ltcQuadFan(ltcLobeFan(lobe), light);
    fan.formFactor = ltcAroundQuad(light.quad, -light.side).formFactor;
    return ltcFanIntegrals(lobe, fan);
}

#endif
// A convex quad that shines towards cross(p1 - p0, p3 - p0).
vec3 ltcQuadIntegrals(LtcLobe lobe, vec3 view, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    LtcQuadLight light = ltcQuadLight(p0, p1, p2, p3, twoSided);
    if (!light.lit) {
        return vec3(0.0);
    }
    return ltcLitQuadIntegrals(lobe, light);
}

// A polygon of the first `count` corners, 3 to 8. It may be concave, but must not cross itself. It shines to the side
// from which the corners run counter-clockwise.
vec3 ltcPolygonIntegrals(LtcLobe lobe, vec3 view, vec3 corners[8], int count, bool twoSided) {
    float scale = ltcPolygonScale(corners, count);
    float side = ltcPolygonSide(corners, count, scale, twoSided);
    if (side == 0.0) {
        return vec3(0.0);
    }
    return ltcFanIntegrals(lobe, ltcPolygonFan(ltcLobeFan(lobe), corners, count, scale, side));
}

vec3 ltcConeIntegrals(LtcLobe lobe, LtcCone cone, float side, float caution) {
    if (side == 0.0) {
        return vec3(0.0);
    }
    return ltcFanIntegrals(lobe, ltcConeFan(ltcLobeFan(lobe), cone, side, caution));
}

// A disk or an ellipse that shines towards cross(halfAxisX, halfAxisY).
vec3 ltcDiskIntegrals(LtcLobe lobe, vec3 view, vec3 centre, vec3 halfAxisX, vec3 halfAxisY, bool twoSided) {
    LtcCone cone = ltcDiskCone(centre, halfAxisX, halfAxisY);
    return ltcConeIntegrals(lobe, cone, ltcDiskSide(cone, twoSided), LTC_CAUTION);
}

// A sphere. From inside, it fills the sky.
vec3 ltcSphereIntegrals(LtcLobe lobe, vec3 view, vec3 centre, float radius) {
    return ltcConeIntegrals(lobe, ltcSphereCone(centre, radius), ltcSphereSide(radius), 0.0);
}

// A tube with closed, glowing ends. From inside, it fills the sky.
vec3 ltcLineIntegrals(LtcLobe lobe, vec3 view, vec3 p0, vec3 p1, float radius) {
    LtcTube tube = ltcTube(p0, p1, radius);
    if (!tube.exists) {
        return vec3(0.0);
    }
    return ltcFanIntegrals(lobe, ltcTubeFan(ltcLobeFan(lobe), tube));
}

// x: the diffuse share, y: the lobe's.
vec2 ltcShares(LtcLobe lobe, vec3 integrals) {
    return vec2(integrals.z, min(integrals.x / lobe.albedo, 1.0));
}

vec2 ltcQuadShares(LtcLobe lobe, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    return ltcShares(lobe, ltcQuadIntegrals(lobe, lobe.view, p0, p1, p2, p3, twoSided));
}

float ltcQuad(LtcLobe lobe, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    return ltcQuadShares(lobe, p0, p1, p2, p3, twoSided).y;
}

float ltcPolygon(LtcLobe lobe, vec3 corners[8], int count, bool twoSided) {
    return ltcShares(lobe, ltcPolygonIntegrals(lobe, lobe.view, corners, count, twoSided)).y;
}

float ltcDisk(LtcLobe lobe, vec3 centre, vec3 halfAxisX, vec3 halfAxisY, bool twoSided) {
    return ltcShares(lobe, ltcDiskIntegrals(lobe, lobe.view, centre, halfAxisX, halfAxisY, twoSided)).y;
}

float ltcSphere(LtcLobe lobe, vec3 centre, float radius) {
    return ltcShares(lobe, ltcSphereIntegrals(lobe, lobe.view, centre, radius)).y;
}

float ltcLine(LtcLobe lobe, vec3 p0, vec3 p1, float radius) {
    return ltcShares(lobe, ltcLineIntegrals(lobe, lobe.view, p0, p1, radius)).y;
}
