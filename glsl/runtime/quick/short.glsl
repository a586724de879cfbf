// ---- Quick shading: the short way for each shape ----
// Each function returns in w the lap's share of the result, and in xyz the rest of it.

vec4 ltcShortWay(LtcHalfway space, LtcSpot spot, float lowest, float weight) {
    float share = ltcLapShare(space, spot, lowest);
    vec3 integrals = vec3(0.0);
    if (share < 1.0) {
        integrals = abs(ltcSpotIntegrals(space, spot, weight * (1.0 - share)));
    }
    return vec4(integrals, share);
}

// A fan of up to three patches. Where a concave polygon's overlap, their signs cancel.
vec4 ltcPolygonShortWay(LtcHalfway space, vec3 corners[8], int count, float scale) {
    int last = min(count, 8) - 1;
    vec3 sum = vec3(0.0);
    float share = 0.0;
    for (int first = 1; first < last; first += 2) {
        vec3 a = corners[0] * scale;
        vec3 b = corners[first] * scale;
        vec3 c = corners[first + 1] * scale;
        vec3 d = corners[min(first + 2, last)] * scale;
        LtcSpot spot = ltcSpot(0.25 * (a + b + c + d), 0.25 * ((c - a) - (d - b)), 0.25 * ((c - a) + (d - b)));
        spot = ltcTwisted(spot, spot.centre - 0.5 * (b + d));
        // The patches' errors add up.
        spot.caution = LTC_SPOT_TRIANGLE;
        share = max(share, ltcLapShare(space, spot, min(min(a.z, b.z), min(c.z, d.z))));
        if (share >= 1.0) {
            break;
        }
        sum += ltcSpotIntegrals(space, spot, 1.0);
    }
    return vec4(abs(sum) * (1.0 - share), share);
}

// A strip for the side, and a disk for the cap if that is in view. The ends and the radius are at a size near 1.
vec4 ltcTubeShortWay(LtcHalfway space, vec3 p0, vec3 p1, float radius) {
    vec3 centre = 0.5 * (p0 + p1);
    vec3 axis = ltcDirection(p1 - p0);
    vec3 across = cross(centre, axis);
    // Sight grazes the side at this angle round from its nearest line.
    float cosine = min(radius * inversesqrt(ltcSquare(across)), 1.0);
    // Near the axis only the cap is in view, and any side will do.
    vec3 side = radius < 1e3 * length(across) ? ltcDirection(across) : ltcPerpendicular(axis);
    vec3 inward = cross(side, axis) * radius;
    side *= radius;

    // The cap counts even where it is hidden, so that nothing jumps as it comes into view.
    float lowest = min(p0.z, p1.z) - radius;
    float ofCap = ltcLapShare(space, ltcRoundSpot(centre, inward, side), lowest);
    float depth = mix(0.25 * LTC_PI, 1.0, cosine);
    LtcSpot strip = ltcSpot(centre + inward * depth, 0.5 * (p1 - p0), side * sqrt(1.0 - cosine * cosine));
    float share = max(ltcLapShare(space, strip, lowest), ofCap);
    vec3 integrals = vec3(0.0);
    if (share < 1.0) {
        // The strip lies at the mean depth of the side. This is the side's true solid angle over the strip's.
        float fill = max(1.0 - cosine * ltcAngleOverSine(cosine), 0.0) / max(1.0 - cosine * depth, 1e-6);
        integrals = abs(ltcSpotIntegrals(space, strip, fill));
        if (dot(p0, axis) > 0.0 || dot(p1, axis) < 0.0) {
            LtcSpot cap = ltcRoundSpot(dot(centre, axis) > 0.0 ? p0 : p1, inward, side);
            integrals += abs(ltcSpotIntegrals(space, cap, LTC_SPOT_ROUND));
        }
    }
    return vec4(integrals * (1.0 - share), share);
}
