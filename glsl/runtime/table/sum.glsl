// ---- A lobe's integral over a stream of edges ----

// All that is summed along an outline.
struct LtcSum {
    LtcRim plain; // in the tangent frame
    LtcRim rim;
#ifdef LTC_WITH_SECOND_LOBE
    LtcRim secondRim;
#endif
};

LtcSum ltcNewSum() {
    LtcSum sum;
    sum.plain = ltcNewRim();
    sum.rim = ltcNewRim();
#ifdef LTC_WITH_SECOND_LOBE
    sum.secondRim = ltcNewRim();
#endif
    return sum;
}

LtcRim ltcRimWithEdge(LtcRim before, vec3 a, vec3 b) {
    LtcRim rim = before;
    ltcAddToRim(rim, ltcDirection(a), ltcDirection(b));
    return rim;
}

// Adds the clipper's piece, if it has one.
void ltcAddPiece(inout LtcSum sum, LtcLobe lobe, LtcClipper clipper) {
    if (clipper.kept) {
        // Unlike z, the height is exactly 0 where the piece was cut.
        vec3 a = clipper.head.xyw;
        vec3 b = clipper.tail.xyw;
        sum.plain = ltcRimWithEdge(sum.plain, a, b);
        sum.rim = ltcRimWithEdge(sum.rim, ltcTransform(lobe.tangentToCosine, a), ltcTransform(lobe.tangentToCosine, b));
#ifdef LTC_WITH_SECOND_LOBE
        if (lobe.weights.y > 0.0) {
            sum.secondRim = ltcRimWithEdge(sum.secondRim, ltcTransform(lobe.secondToCosine, a), ltcTransform(lobe.secondToCosine, b));
        }
#endif
    }
}

vec2 ltcRimCover(LtcRim rim, mat3 tangentToCosine, float side, vec3 view) {
    return ltcCover(tangentToCosine, ltcCloseRim(rim, ltcTurning(tangentToCosine, side)).formFactor, view);
}

// The light's cover, and in z its diffuse share. `side` is as ltcLitSide gives it.
vec3 ltcCloseSum(LtcSum sum, LtcLobe lobe, float side, vec3 view) {
    LtcExtent extent = ltcCloseRim(sum.plain, -side);
    vec2 cover = ltcRimCover(sum.rim, lobe.tangentToCosine, side, view) * ltcFirstWeight(lobe);
#ifdef LTC_WITH_SECOND_LOBE
    cover += ltcRimCover(sum.secondRim, lobe.secondToCosine, side, view) * lobe.weights.y;
#endif
    cover = ltcTidyCover(cover);
#ifdef LTC_WITH_TAILS
    cover = ltcWithTail(cover, ltcTailShare(lobe, extent), extent, view);
#endif
    return vec3(cover, ltcCosineShare(extent.formFactor));
}
