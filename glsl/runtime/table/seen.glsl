// ---- What an LTC sees of a textured light ----

// One LTC's footprint on the parallelogram `rect`, which `light` is clipped from. It weighs `factor` times its integral.
LtcFootprint ltcLobeFootprint(mat3 tangentToCosine, float factor, LtcRect rect, LtcQuadLight light) {
    LtcClippedQuad part = light.quad;
    vec3 formFactor = vec3(0.0);
    for (int left = LTC_QUAD_PARTS; left > 0; left--) {
        formFactor += ltcQuadFormFactor(tangentToCosine, part.a, part.b, part.c, part.d, light.side);
        if (!part.five) {
            break;
        }
        part = ltcLastTriangle(part);
    }
    return ltcFootprint(
        abs(formFactor.z) * (factor * 0.5 / LTC_PI), formFactor, ltcTransform(tangentToCosine, rect.p0),
        ltcTransform(tangentToCosine, rect.p1 - rect.p0), ltcTransform(tangentToCosine, rect.p3 - rect.p0));
}

// The colour that the lobe sees on a light, and in w the light's share.
vec4 ltcRectSeen(LtcLobe lobe, sampler2D emission, LtcRect whole, bool twoSided) {
    LtcQuadLight light = ltcQuadLight(whole.p0, whole.p1, whole.p2, whole.p3, twoSided);
    if (!light.lit) {
        return vec4(0.0);
    }
    LtcRect rect = ltcUnitRect(whole);
    LtcFootprint footprint = ltcLobeFootprint(lobe.tangentToCosine, ltcFirstWeight(lobe), rect, light);
#ifdef LTC_WITH_SECOND_LOBE
    if (lobe.weights.y > 0.0) {
        footprint = ltcMergeFootprints(footprint, ltcLobeFootprint(lobe.secondToCosine, lobe.weights.y, rect, light));
    }
#endif
    footprint.weight = ltcShare(footprint.weight);
#ifdef LTC_WITH_TAILS
    // GGX changes slowly in its tail, so the tail sees the picture much as the diffuse lobe does.
    if (lobe.tail.exists) {
        LtcExtent extent = ltcAroundQuad(light.quad, -light.side);
        vec2 tail = ltcTailShare(lobe, extent);
        float weight = ltcTailWeight(tail, footprint.weight);
        footprint.weight *= 1.0 - weight;
        LtcFootprint broad = ltcFootprint(tail.x * weight, extent.formFactor, rect.p0, rect.p1 - rect.p0, rect.p3 - rect.p0);
        footprint = ltcMergeFootprints(footprint, broad);
    }
#endif
    return vec4(ltcFilter(emission, footprint, rect.uv0, rect.uv2), footprint.weight);
}
