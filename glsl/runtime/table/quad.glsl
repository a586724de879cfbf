// ---- Quads ----
// Each light function returns the share of the lobe that the light covers, 0..1.

// The sums around a clipped quad. `turning` is 1 if its corners run clockwise as the origin sees them, and else -1.
LtcExtent ltcAroundQuad(LtcClippedQuad quad, float turning) {
    vec3 a = ltcDirection(quad.a);
    vec3 b = ltcDirection(quad.b);
    vec3 c = ltcDirection(quad.c);
    vec3 d = ltcDirection(quad.d);
    vec3 e = ltcDirection(quad.e);
    // The edge along the horizon, if there is one. Its own sign is no guide: near half a turn that is rounding error.
    float chord = distance(a.xy, e.xy);
    float border = chord * ltcAngleOverSine(0.5 * length(a.xy + e.xy));
    LtcExtent extent;
    extent.formFactor = (ltcArc(a, b) + ltcArc(b, c) + ltcArc(c, d) + ltcArc(d, e)) * turning + vec3(0.0, 0.0, border);
    extent.perimeter = distance(a, b) + distance(b, c) + distance(c, d) + distance(d, e) + chord;
    return extent;
}

// 2 pi times one LTC's vector form factor of a quad above the surface, in cosine space.
vec3 ltcQuadFormFactor(mat3 tangentToCosine, vec3 a, vec3 b, vec3 c, vec3 d, float side) {
    LtcClippedQuad quad = ltcClipQuad(
        ltcTransform(tangentToCosine, a), ltcTransform(tangentToCosine, b),
        ltcTransform(tangentToCosine, c), ltcTransform(tangentToCosine, d));
    if (!quad.visible) {
        return vec3(0.0);
    }
    return ltcAroundQuad(quad, ltcTurning(tangentToCosine, side)).formFactor;
}

// Of five corners, the triangle that the first four leave out, as four corners.
LtcClippedQuad ltcLastTriangle(LtcClippedQuad quad) {
    LtcClippedQuad rest = quad;
    rest.five = false;
    rest.b = quad.d;
    rest.c = vec3(quad.e.xy, 0.0);
    rest.d = rest.c;
    return rest;
}

// The table's share of a quad that is clipped to the surface. With five corners it is taken as a quad and a triangle.
float ltcClippedShare(LtcLobe lobe, LtcClippedQuad quad, float side) {
    LtcClippedQuad part = quad;
    float share = 0.0;
    while (true) {
        share += ltcQuadFormFactor(lobe.tangentToCosine, part.a, part.b, part.c, part.d, side).z * ltcFirstWeight(lobe);
#ifdef LTC_WITH_SECOND_LOBE
        if (lobe.weights.y > 0.0) {
            share += ltcQuadFormFactor(lobe.secondToCosine, part.a, part.b, part.c, part.d, side).z * lobe.weights.y;
        }
#endif
        if (!part.five) {
            break;
        }
        part = ltcLastTriangle(part);
    }
    return ltcShare(share * (0.5 / LTC_PI));
}

// x: the diffuse share, y: the lobe's. The quad is convex, and shines towards cross(p1 - p0, p3 - p0).
vec2 ltcQuadShares(LtcLobe lobe, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    float scale = ltcQuadScale(p0, p1, p2, p3);
    float side = ltcQuadSide(p0 * scale, p1 * scale, p2 * scale, p3 * scale, twoSided);
    LtcClippedQuad quad = ltcClipQuad(p0 * scale, p1 * scale, p2 * scale, p3 * scale);
    if (side == 0.0 || !quad.visible) {
        return vec2(0.0);
    }
    LtcExtent extent = ltcAroundQuad(quad, side > 0.0 ? -1.0 : 1.0);
    float diffuse = ltcShare(extent.formFactor.z * (0.5 / LTC_PI));
#ifdef LTC_WITH_TAILS
    vec2 tail = ltcTailShare(lobe, extent);
    if (tail.y >= 1.0) {
        return vec2(diffuse, tail.x);
    }
#endif
    float share = ltcClippedShare(lobe, quad, side);
#ifdef LTC_WITH_TAILS
    share = mix(share, tail.x, tail.y);
#endif
    return vec2(diffuse, share);
}

// The lobe's share alone. Compilers leave out what only the diffuse share needs.
float ltcQuad(LtcLobe lobe, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    return ltcQuadShares(lobe, p0, p1, p2, p3, twoSided).y;
}
