// ---- Flat lights with corners ----
// Each light function returns the share of the lobe that the light covers, 0..1.

// A convex quad that shines towards cross(p1 - p0, p3 - p0).
float ltcQuad(LtcLobe lobe, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    float scale = ltcQuadScale(p0, p1, p2, p3);
    float side = ltcQuadSide(p0 * scale, p1 * scale, p2 * scale, p3 * scale, twoSided);
    LtcClippedQuad quad = ltcClipQuad(p0 * scale, p1 * scale, p2 * scale, p3 * scale);
    if (side == 0.0 || !quad.visible) {
        return 0.0;
    }
    LtcRim rim = ltcNewRim();
    ltcAddEdge(rim, lobe, quad.a, quad.b);
    ltcAddEdge(rim, lobe, quad.b, quad.c);
    ltcAddEdge(rim, lobe, quad.c, quad.d);
    ltcAddEdge(rim, lobe, quad.d, quad.e);
    if (quad.cut) {
        ltcAddEdge(rim, lobe, quad.e, quad.a);
    }
    return ltcShare(lobe, ltcCloseRim(rim, lobe.tangentToCosine, side));
}

// A polygon of the first `count` corners, 3 to 8. It may be concave, but must not cross itself. It shines to the side
// from which the corners run counter-clockwise.
float ltcPolygon(LtcLobe lobe, vec3 corners[8], int count, bool twoSided) {
    float scale = ltcPolygonScale(corners, count);
    float side = ltcPolygonSide(corners, count, scale, twoSided);
    if (side == 0.0) {
        return 0.0;
    }
    LtcRim rim = ltcNewRim();
    LtcClipper clipper = ltcNewClipper();
    while (ltcHasPieces(clipper, min(count, 8))) {
        clipper = ltcClipPolygon(clipper, corners, count, scale);
        if (clipper.kept) {
            ltcAddEdge(rim, lobe, clipper.head.xyz, clipper.tail.xyz);
        }
    }
    return ltcShare(lobe, ltcCloseRim(rim, lobe.tangentToCosine, side));
}
