// ---- Polygons ----

// A polygon's cover, and in z its diffuse share.
vec3 ltcPolygonCover(LtcLobe lobe, vec3 view, vec3 corners[8], int count, bool twoSided) {
    float scale = ltcPolygonScale(corners, count);
    float side = ltcPolygonSide(corners, count, scale, twoSided);
    if (side == 0.0) {
        return vec3(0.0);
    }
    LtcSum sum = ltcNewSum();
    LtcClipper clipper = ltcNewClipper();
    for (int left = LTC_MOST_PIECES; left > 0; left--) {
        clipper = ltcClipPolygon(clipper, corners, count, scale);
        ltcAddPiece(sum, lobe, clipper);
        if (!ltcHasPieces(clipper, min(count, 8))) {
            break;
        }
    }
    return ltcCloseSum(sum, lobe, side, view);
}

// A polygon of the first `count` corners, 3 to 8. It may be concave, but must not cross itself. It shines to the side
// from which the corners run counter-clockwise.
vec3 ltcPolygonIntegrals(LtcLobe lobe, vec3 view, vec3 corners[8], int count, bool twoSided) {
    return ltcIntegrals(lobe, ltcPolygonCover(lobe, ltcViewAboveHorizon(view), corners, count, twoSided));
}

float ltcPolygon(LtcLobe lobe, vec3 corners[8], int count, bool twoSided) {
    return ltcPolygonCover(lobe, vec3(0.0), corners, count, twoSided).x;
}
