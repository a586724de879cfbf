// ---- Textured lights ----

// One LTC's footprint on the parallelogram `rect`, which `quad` is clipped from. It weighs `factor` times its integral.
LtcFootprint ltcLobeFootprint(mat3 tangentToCosine, float factor, LtcRect rect, LtcClippedQuad quad, float side) {
    LtcClippedQuad part = quad;
    vec3 formFactor = vec3(0.0);
    while (true) {
        formFactor += ltcQuadFormFactor(tangentToCosine, part.a, part.b, part.c, part.d, side);
        if (!part.five) {
            break;
        }
        part = ltcLastTriangle(part);
    }
    return ltcFootprint(
        abs(formFactor.z) * (factor * 0.5 / LTC_PI), formFactor, ltcTransform(tangentToCosine, rect.p0),
        ltcTransform(tangentToCosine, rect.p1 - rect.p0), ltcTransform(tangentToCosine, rect.p3 - rect.p0));
}

// As ltcQuadTextured, for the part of a light that ltcBarnDoors leaves. It shows only its own part of the picture.
vec3 ltcRectTextured(LtcLobe lobe, sampler2D emission, LtcRect whole, bool twoSided) {
    float scale = ltcQuadScale(whole.p0, whole.p1, whole.p2, whole.p3);
    LtcRect rect = whole;
    rect.p0 *= scale;
    rect.p1 *= scale;
    rect.p2 *= scale;
    rect.p3 *= scale;
    float side = ltcQuadSide(rect.p0, rect.p1, rect.p2, rect.p3, twoSided);
    LtcClippedQuad quad = ltcClipQuad(rect.p0, rect.p1, rect.p2, rect.p3);
    if (side == 0.0 || !quad.visible) {
        return vec3(0.0);
    }
    LtcFootprint footprint = ltcLobeFootprint(lobe.tangentToCosine, ltcFirstWeight(lobe), rect, quad, side);
#ifdef LTC_WITH_SECOND_LOBE
    if (lobe.weights.y > 0.0) {
        footprint = ltcMergeFootprints(footprint, ltcLobeFootprint(lobe.secondToCosine, lobe.weights.y, rect, quad, side));
    }
#endif
    footprint.weight = ltcShare(footprint.weight);
#ifdef LTC_WITH_TAILS
    // GGX changes slowly in its tail, so the tail sees the picture much as the diffuse lobe does.
    if (lobe.tail.exists) {
        LtcExtent extent = ltcAroundQuad(quad, -side);
        vec2 tail = ltcTailShare(lobe, extent);
        footprint.weight *= 1.0 - tail.y;
        LtcFootprint broad = ltcFootprint(tail.x * tail.y, extent.formFactor, rect.p0, rect.p1 - rect.p0, rect.p3 - rect.p0);
        footprint = ltcMergeFootprints(footprint, broad);
    }
#endif
    return ltcFilter(emission, footprint, rect.uv0, rect.uv2) * footprint.weight;
}

// The share of a parallelogram, times the colour that the lobe sees on it. uv is (0, 0) at p0, (1, 0) at p1 and (0, 1)
// at p3. `emission` has mips, and is sampled trilinearly and clamped to the edge.
vec3 ltcQuadTextured(LtcLobe lobe, sampler2D emission, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    LtcRect rect;
    rect.p0 = p0;
    rect.p1 = p1;
    rect.p2 = p2;
    rect.p3 = p3;
    rect.uv0 = vec2(0.0);
    rect.uv2 = vec2(1.0);
    return ltcRectTextured(lobe, emission, rect, twoSided);
}
