// ---- Quads ----
// Each light has two functions. The plain one returns the share of the lobe that the light covers, 0..1. The Integrals
// one returns in x the integral of BRDF * cosine over the light at F = 1, in y the same weighted by (1 - v.h)^5, and in
// z the diffuse share. Outgoing radiance = light radiance * (f0 * x + (f90 - f0) * y + diffuse colour * z).

// A bound on the loops over a quad's two parts. Without one, lavapipe draws dashed lines where a corner crosses the
// horizon. It is large, so that compilers do not unroll them.
const int LTC_QUAD_PARTS = 48;

// 2 pi times one LTC's vector form factor of a quad above the surface, in cosine space.
vec3 ltcQuadFormFactor(mat3 tangentToCosine, vec3 a, vec3 b, vec3 c, vec3 d, float side) {
    LtcClippedQuad quad = ltcClipQuad(
        ltcTransform(tangentToCosine, a), ltcTransform(tangentToCosine, b),
        ltcTransform(tangentToCosine, c), ltcTransform(tangentToCosine, d), 1e-30);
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

// The table's cover of a quad that is clipped to the surface. With five corners it is taken as a quad and a triangle.
vec2 ltcClippedCover(LtcLobe lobe, LtcQuadLight light, vec3 view) {
    LtcClippedQuad part = light.quad;
    vec3 first = vec3(0.0);
#ifdef LTC_WITH_SECOND_LOBE
    vec3 second = vec3(0.0);
#endif
    for (int left = LTC_QUAD_PARTS; left > 0; left--) {
        first += ltcQuadFormFactor(lobe.tangentToCosine, part.a, part.b, part.c, part.d, light.side);
#ifdef LTC_WITH_SECOND_LOBE
        if (lobe.weights.y > 0.0) {
            second += ltcQuadFormFactor(lobe.secondToCosine, part.a, part.b, part.c, part.d, light.side);
        }
#endif
        if (!part.five) {
            break;
        }
        part = ltcLastTriangle(part);
    }
    vec2 cover = ltcCover(lobe.tangentToCosine, first, view) * ltcFirstWeight(lobe);
#ifdef LTC_WITH_SECOND_LOBE
    cover += ltcCover(lobe.secondToCosine, second, view) * lobe.weights.y;
#endif
    return ltcTidyCover(cover);
}

// A quad's cover, and in z its diffuse share.
vec3 ltcQuadCover(LtcLobe lobe, vec3 view, LtcQuadLight light) {
    if (!light.lit) {
        return vec3(0.0);
    }
    LtcExtent extent = ltcAroundQuad(light.quad, -light.side);
    float diffuse = ltcCosineShare(extent.formFactor);
#ifdef LTC_WITH_TAILS
    vec2 tail = ltcTailShare(lobe, extent);
    if (tail.y >= 1.0) {
        return vec3(ltcWithTail(vec2(0.0), tail, extent, view), diffuse);
    }
#endif
    vec2 cover = ltcClippedCover(lobe, light, view);
#ifdef LTC_WITH_TAILS
    cover = ltcWithTail(cover, tail, extent, view);
#endif
    return vec3(cover, diffuse);
}

// A convex quad that shines towards cross(p1 - p0, p3 - p0). `view` is the one that the lobe was looked up with.
vec3 ltcQuadIntegrals(LtcLobe lobe, vec3 view, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    return ltcIntegrals(lobe, ltcQuadCover(lobe, ltcViewAboveHorizon(view), ltcQuadLight(p0, p1, p2, p3, twoSided)));
}

// x: the diffuse share, y: the lobe's.
vec2 ltcQuadShares(LtcLobe lobe, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    return ltcQuadCover(lobe, vec3(0.0), ltcQuadLight(p0, p1, p2, p3, twoSided)).zx;
}

// The lobe's share alone.
float ltcQuad(LtcLobe lobe, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    return ltcQuadShares(lobe, p0, p1, p2, p3, twoSided).y;
}
