// ---- Flat lights with corners ----
// Each light function returns the share of the lobe that the light covers, 0..1.

// A convex quad that shines towards cross(p1 - p0, p3 - p0).
float ltcQuad(LtcLobe lobe, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    float scale = ltcUnitScale(max(max(abs(p0), abs(p1)), max(abs(p2), abs(p3))));
    // The diagonals give the same normal, and still do when two corners meet to make a triangle.
    if (!ltcShines(p0 * scale, cross((p2 - p0) * scale, (p3 - p1) * scale), twoSided)) {
        return 0.0;
    }
    vec4 a = ltcToCosine(lobe, p0 * scale);
    vec4 b = ltcToCosine(lobe, p1 * scale);
    vec4 c = ltcToCosine(lobe, p2 * scale);
    vec4 d = ltcToCosine(lobe, p3 * scale);
    LtcOutline outline = ltcNewOutline();
    ltcAddEdge(outline, a, b);
    ltcAddEdge(outline, b, c);
    ltcAddEdge(outline, c, d);
    ltcAddEdge(outline, d, a);
    return ltcShare(lobe, ltcCloseOutline(outline));
}

// A convex polygon of the first `count` corners, 3 to 8. It shines to the side from which they run counter-clockwise.
float ltcPolygon(LtcLobe lobe, vec3 corners[8], int count, bool twoSided) {
    float scale = ltcPolygonScale(corners, count);
    if (!ltcShines(corners[0] * scale, ltcPolygonNormal(corners, count, scale), twoSided)) {
        return 0.0;
    }
    LtcOutline outline = ltcNewOutline();
    vec4 previous = ltcToCosine(lobe, corners[clamp(count, 1, 8) - 1] * scale);
    for (int i = 0; i < min(count, 8); i++) {
        vec4 next = ltcToCosine(lobe, corners[i] * scale);
        ltcAddEdge(outline, previous, next);
        previous = next;
    }
    return ltcShare(lobe, ltcCloseOutline(outline));
}
