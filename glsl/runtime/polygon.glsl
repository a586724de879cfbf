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
    LtcSum sum = ltcNewSum();
    ltcAddEdge(sum, lobe, quad.a, quad.b, false);
    ltcAddEdge(sum, lobe, quad.b, quad.c, false);
    ltcAddEdge(sum, lobe, quad.c, quad.d, false);
    ltcAddEdge(sum, lobe, quad.d, quad.e, false);
    if (quad.cut) {
        ltcAddEdge(sum, lobe, quad.e, quad.a, false);
    }
    return ltcCloseSum(sum, lobe, side);
}

// A polygon of the first `count` corners, 3 to 8. It may be concave, but must not cross itself. It shines to the side
// from which the corners run counter-clockwise.
float ltcPolygon(LtcLobe lobe, vec3 corners[8], int count, bool twoSided) {
    float scale = ltcPolygonScale(corners, count);
    float side = ltcPolygonSide(corners, count, scale, twoSided);
    if (side == 0.0) {
        return 0.0;
    }
    LtcSum sum = ltcNewSum();
    LtcClipper clipper = ltcNewClipper();
    while (ltcHasPieces(clipper, min(count, 8))) {
        clipper = ltcClipPolygon(clipper, corners, count, scale);
        ltcAddPiece(sum, lobe, clipper);
    }
    return ltcCloseSum(sum, lobe, side);
}
