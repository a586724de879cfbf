// ---- What a lobe sees of a textured light ----

// The colour that the lobe sees on a light, and in w the light's share. A broad lobe sees what Lambert's does.
vec4 ltcRectSeen(LtcLobe lobe, sampler2D emission, LtcRect whole, bool twoSided) {
    LtcQuadLight light = ltcQuadLight(whole.p0, whole.p1, whole.p2, whole.p3, twoSided);
    if (!light.lit) {
        return vec4(0.0);
    }
#ifdef LTC_WITH_HALFWAY
    if (!lobe.lambertian) {
        LtcFan fan = ltcQuadFan(ltcLobeFan(lobe), light);
        return vec4(ltcHalfwayColour(fan.space, fan.apex, emission, whole), ltcShares(lobe, ltcFanIntegrals(lobe, fan)).y);
    }
#endif
    return vec4(ltcRectDiffuseColour(emission, whole, twoSided), ltcShares(lobe, ltcLitQuadIntegrals(lobe, light)).y);
}
