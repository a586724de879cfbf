// ---- Quick shading: the lights ----
// Each function returns in x the integral of BRDF * cosine over the light at F = 1, in y the same weighted by
// (1 - v.h)^5, and in z the diffuse share. Outgoing radiance = light radiance * (f0 * x + (f90 - f0) * y + diffuse
// colour * z). Alpha is clamped to 4.

// One loop takes the edges and their parts, so that pixels which split different edges do not wait for each other.
LtcLap ltcQuadLap(vec3 view, vec2 alpha, LtcClippedQuad whole) {
    LtcLap lap = ltcNewLap(view, alpha);
    LtcClippedQuad quad = whole;
    vec3 at = ltcDirection(quad.a);
    ltcMoveTo(lap, at);
    int edges = quad.five ? 5 : 4;
    for (int left = 2 * LTC_LAP_PARTS; left > 0; left--) {
        float overshoot = ltcOvershoot(lap.space, at, quad.b);
        vec3 next = ltcDirection(quad.b + at * overshoot);
        ltcAddStraight(lap, at, next);
        at = next;
        if (!(overshoot > 0.0)) {
            quad = ltcNextCorner(quad);
            edges--;
        }
        if (edges == 0) {
            break;
        }
    }
    return lap;
}

// A convex quad that shines towards cross(p1 - p0, p3 - p0).
vec3 ltcQuadQuick(vec3 view, vec2 alpha, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    LtcQuadLight light = ltcQuadLight(p0, p1, p2, p3, twoSided);
    if (!light.lit) {
        return vec3(0.0);
    }
    return ltcCloseLap(ltcQuadLap(view, alpha, light.quad));
}

// A polygon of the first `count` corners, 3 to 8. It may be concave, but must not cross itself. It shines to the side
// from which the corners run counter-clockwise.
vec3 ltcPolygonQuick(vec3 view, vec2 alpha, vec3 corners[8], int count, bool twoSided) {
    float scale = ltcPolygonScale(corners, count);
    if (ltcPolygonSide(corners, count, scale, twoSided) == 0.0) {
        return vec3(0.0);
    }
    LtcLap lap = ltcNewLap(view, alpha);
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
    return ltcCloseLap(lap);
}

vec3 ltcConeQuick(vec3 view, vec2 alpha, LtcCone cone, float side, float caution) {
    if (side == 0.0) {
        return vec3(0.0);
    }
    vec2 top = ltcHighestSpoke(cone);
    LtcLap lap = ltcNewLap(view, alpha);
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
    return ltcCloseLap(lap);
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
    if (!tube.exists) {
        return vec3(0.0);
    }
    LtcLap lap = ltcNewLap(view, alpha);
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
    return ltcCloseLap(lap);
}
