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
    if (lobe.secondWeight > 0.0) {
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

// A light's share of one LTC, from the integral over it.
float ltcShare(float integral, float aboveHorizon) {
    return clamp(integral / aboveHorizon, 0.0, 1.0);
}

#ifdef LTC_WITH_TAILS
// The table's share of a light, blended with the tail's.
float ltcWithTail(LtcLobe lobe, float share, LtcSum sum) {
    if (!lobe.tail.exists || sum.extent.perimeter == 0.0) {
        return share;
    }
    LtcExtent extent = sum.extent;
    extent.perimeter += length(sum.border);
    vec3 estimate = ltcTailEstimate(lobe.tail, extent);
    float trust = ltcTailTrust(estimate.y * lobe.tail.wariness + estimate.z);
    return mix(share, min(estimate.x / max(lobe.albedo, 1e-3), 1.0), trust);
}

#endif
// The light's share. `side` is as ltcLitSide gives it.
float ltcCloseSum(LtcSum sum, LtcLobe lobe, float side) {
    float share = ltcShare(ltcCloseRim(sum.rim, lobe.tangentToCosine, side), lobe.aboveHorizon);
#ifdef LTC_WITH_SECOND_LOBE
    if (lobe.secondWeight > 0.0) {
        float second = ltcShare(ltcCloseRim(sum.secondRim, lobe.secondToCosine, side), lobe.secondAboveHorizon);
        share = mix(share, second, lobe.secondWeight);
    }
#endif
#ifdef LTC_WITH_TAILS
    share = ltcWithTail(lobe, share, sum);
#endif
    return share;
}
