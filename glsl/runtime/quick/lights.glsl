// ---- Quick shading: the lights ----
// Each function returns in x the integral of BRDF * cosine over the light at F = 1, in y the same weighted by
// (1 - v.h)^5, and in z the diffuse share. Outgoing radiance = light radiance * (f0 * x + (f90 - f0) * y + diffuse
// colour * z). Alpha is clamped to 4.

// A convex quad that shines towards cross(p1 - p0, p3 - p0).
vec3 ltcQuadQuick(vec3 view, vec2 alpha, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    vec3 centre = (p2 + p0) + (p3 + p1);
    vec3 x = (p2 - p0) - (p3 - p1);
    vec3 y = (p2 - p0) + (p3 - p1);
    // For a parallelogram this is a quarter of ltcQuadScale.
    float quarter = ltcUnitScale(abs(centre) + abs(x) + abs(y));
    float scale = 4.0 * quarter;
    LtcSpot spot = ltcSpot(centre * quarter, x * quarter, y * quarter);
    // This is ltcLitSide, from what the short way needs anyway.
    float facing = twoSided ? -abs(spot.volume.x) : spot.volume.x;
    bool faces = facing * abs(facing) < -LTC_FLUSH * LTC_FLUSH * (0.5 * ltcSquare(spot.x) * ltcSquare(spot.y));
    vec3 integrals = vec3(0.0);
    if (faces && max(max(p0.z, p1.z), max(p2.z, p3.z)) * scale > LTC_LEVEL) {
        spot = ltcTwisted(spot, ((p2 + p0) - (p3 + p1)) * quarter);
        vec4 way = ltcShortWay(ltcHalfway(view, alpha), spot, min(min(p0.z, p1.z), min(p2.z, p3.z)) * scale, 1.0);
        integrals = way.xyz;
        if (way.w > 0.0) {
            LtcClippedQuad quad = ltcClipQuad(p0 * scale, p1 * scale, p2 * scale, p3 * scale, LTC_LEVEL);
            integrals += ltcCloseLap(ltcQuadLap(view, alpha, quad)) * way.w;
        }
    }
    return integrals;
}

// A polygon of the first `count` corners, 3 to 8. It may be concave, but must not cross itself. It shines to the side
// from which the corners run counter-clockwise.
vec3 ltcPolygonQuick(vec3 view, vec2 alpha, vec3 corners[8], int count, bool twoSided) {
    float scale = ltcPolygonScale(corners, count);
    float highest = 0.0;
    for (int i = 0; i < min(count, 8); i++) {
        highest = max(highest, corners[i].z * scale);
    }
    if (ltcPolygonSide(corners, count, scale, twoSided) == 0.0 || highest <= LTC_LEVEL) {
        return vec3(0.0);
    }
    LtcLap lap = ltcNewLap(view, alpha);
    vec4 way = ltcPolygonShortWay(lap.space, corners, count, scale);
    vec3 integrals = way.xyz;
    if (way.w > 0.0) {
        LtcClipper clipper = ltcNewClipper();
        for (int left = LTC_MOST_PIECES; left > 0; left--) {
            clipper = ltcClipPolygon(clipper, corners, count, scale);
            if (clipper.kept) {
                ltcAddEdge(lap, clipper.head.xyw, clipper.tail.xyw);
            }
            if (!ltcHasPieces(clipper, min(count, 8))) {
                break;
            }
        }
        integrals += ltcCloseLap(lap) * way.w;
    }
    return integrals;
}

vec3 ltcConeQuick(vec3 view, vec2 alpha, LtcCone cone, float side, float caution) {
    float reach = length(vec2(cone.x.z, cone.y.z));
    if (side == 0.0 || cone.centre.z + reach <= 0.0) {
        return vec3(0.0);
    }
    LtcLap lap = ltcNewLap(view, alpha);
    vec4 way = ltcShortWay(lap.space, ltcRoundSpot(cone.centre.xyz, cone.x.xyz, cone.y.xyz), cone.centre.z - reach, LTC_SPOT_ROUND);
    vec3 integrals = way.xyz;
    if (way.w > 0.0) {
        vec2 top = ltcHighestSpoke(cone);
        LtcClipper clipper = ltcNewClipper();
        for (int left = LTC_MOST_PIECES; left > 0; left--) {
            LtcCurve piece = ltcClipCurve(clipper, ltcEllipseCurve(cone, top, clipper.edge), vec3(0.0));
            if (clipper.kept) {
                ltcAddCurve(lap, piece, caution);
            }
            if (!ltcHasPieces(clipper, 4)) {
                break;
            }
        }
        integrals += ltcCloseLap(lap) * way.w;
    }
    return integrals;
}

// A disk or an ellipse that shines towards cross(halfAxisX, halfAxisY).
vec3 ltcDiskQuick(vec3 view, vec2 alpha, vec3 centre, vec3 halfAxisX, vec3 halfAxisY, bool twoSided) {
    LtcCone cone = ltcDiskCone(centre, halfAxisX, halfAxisY);
    return ltcConeQuick(view, alpha, cone, ltcDiskSide(cone, twoSided), LTC_CAUTION);
}

// A sphere. From inside, it fills the sky.
vec3 ltcSphereQuick(vec3 view, vec2 alpha, vec3 centre, float radius) {
    return ltcConeQuick(view, alpha, ltcSphereCone(centre, radius), ltcSphereSide(radius), 0.0);
}

// A tube with closed, glowing ends. From inside, it fills the sky.
vec3 ltcLineQuick(vec3 view, vec2 alpha, vec3 p0, vec3 p1, float radius) {
    LtcTube tube = ltcTube(p0, p1, radius);
    if (!tube.exists || max(p0.z, p1.z) + radius <= 0.0) {
        return vec3(0.0);
    }
    LtcLap lap = ltcNewLap(view, alpha);
    float scale = ltcTubeScale(p0, p1, radius);
    vec4 way = ltcTubeShortWay(lap.space, p0 * scale, p1 * scale, radius * scale);
    vec3 integrals = way.xyz;
    if (way.w > 0.0) {
        LtcClipper clipper = ltcNewClipper();
        for (int left = LTC_MOST_PIECES; left > 0; left--) {
            LtcCurve piece = ltcClipCurve(clipper, ltcTubeCurve(tube, clipper.edge), tube.bearing);
            if (clipper.kept) {
                ltcAddCurve(lap, piece, LTC_CAUTION);
            }
            if (!ltcHasPieces(clipper, 8)) {
                break;
            }
        }
        integrals += ltcCloseLap(lap) * way.w;
    }
    return integrals;
}
