// ---- A lobe's integral over a stream of edges ----

// All that is summed along an outline.
struct LtcSum {
    LtcRim rim;
#ifdef LTC_WITH_SECOND_LOBE
    LtcRim secondRim;
#endif
#ifdef LTC_WITH_TAILS
    LtcExtent extent;
    vec3 border; // the chord of the outline's part along the horizon
#endif
};

LtcSum ltcNewSum() {
    LtcSum sum;
    sum.rim = ltcNewRim();
#ifdef LTC_WITH_SECOND_LOBE
    sum.secondRim = ltcNewRim();
#endif
#ifdef LTC_WITH_TAILS
    sum.extent = ltcNewExtent();
    sum.border = vec3(0.0);
#endif
    return sum;
}

// Adds an edge of the tangent frame, that lies above the surface, to one LTC's rim.
LtcRim ltcRimWithEdge(LtcRim before, mat3 tangentToCosine, vec3 a, vec3 b) {
    LtcRim rim = before;
    ltcAddToRim(rim, ltcDirection(ltcTransform(tangentToCosine, a)), ltcDirection(ltcTransform(tangentToCosine, b)));
    return rim;
}

// Adds such an edge to the sum. A `joint` is one of the clipper's, which overlap along the horizon.
void ltcAddEdge(inout LtcSum sum, LtcLobe lobe, vec3 a, vec3 b, bool joint) {
    sum.rim = ltcRimWithEdge(sum.rim, lobe.tangentToCosine, a, b);
#ifdef LTC_WITH_SECOND_LOBE
    if (lobe.weights.y > 0.0) {
        sum.secondRim = ltcRimWithEdge(sum.secondRim, lobe.secondToCosine, a, b);
    }
#endif
#ifdef LTC_WITH_TAILS
    vec3 chord = ltcDirection(b) - ltcDirection(a);
    sum.extent.formFactor += ltcArc(ltcDirection(a), ltcDirection(b));
    sum.extent.perimeter += joint ? 0.0 : length(chord);
    sum.border += joint ? chord : vec3(0.0);
#endif
}

// Adds the clipper's piece, if it has one.
void ltcAddPiece(inout LtcSum sum, LtcLobe lobe, LtcClipper clipper) {
    if (clipper.kept) {
        ltcAddEdge(sum, lobe, clipper.head.xyz, clipper.tail.xyz, clipper.joint);
    }
}

// Rounding can take a sum a little out of range.
float ltcShare(float integral) {
    return min(abs(integral), 1.0);
}

#ifdef LTC_WITH_TAILS
// x: a light's share by the tail. y: its weight against the table's, which is exactly 1 far out.
vec2 ltcTailShare(LtcLobe lobe, LtcExtent extent) {
    if (!lobe.tail.exists || extent.perimeter == 0.0) {
        return vec2(0.0);
    }
    vec3 estimate = ltcTailEstimate(lobe.tail, extent);
    return vec2(min(estimate.x / max(lobe.albedo, 1e-3), 1.0), ltcTailTrust(estimate.y * lobe.tail.wariness + estimate.z));
}

// The table's share of a light, blended with the tail's.
float ltcWithTail(LtcLobe lobe, float share, LtcSum sum) {
    LtcExtent extent = sum.extent;
    extent.perimeter += length(sum.border);
    vec2 tail = ltcTailShare(lobe, extent);
    return mix(share, tail.x, tail.y);
}

#endif
// The light's share. `side` is as ltcLitSide gives it.
float ltcCloseSum(LtcSum sum, LtcLobe lobe, float side) {
    float share = ltcCloseRim(sum.rim, lobe.tangentToCosine, side) * ltcFirstWeight(lobe);
#ifdef LTC_WITH_SECOND_LOBE
    share += ltcCloseRim(sum.secondRim, lobe.secondToCosine, side) * lobe.weights.y;
#endif
    share = ltcShare(share);
#ifdef LTC_WITH_TAILS
    share = ltcWithTail(lobe, share, sum);
#endif
    return share;
}
