// The BRDF's lobe for a view and a roughness. Call it once per pixel.
LtcLobe ltcLookup(sampler3D table, vec3 view, vec2 alpha) {
    vec2 clamped = clamp(alpha, vec2(LTC_BRDF_ALPHA_MIN), vec2(LTC_ALPHA_MAX));
#ifdef LTC_WITH_ONE_ALPHA
    clamped = clamped.xx;
#endif
    LtcFold fold = ltcFold(view, clamped);
    vec4 texel = ltcPlane(table, ltcWarpedAddress(fold), 0.0);
    LtcLobe lobe;
    lobe.lambertian = false;
    lobe.view = ltcViewAboveHorizon(view);
    lobe.alpha = clamped;
    lobe.stretch = clamped * exp2(fold.swapped ? texel.wz : texel.zw);
    lobe.albedo = max(texel.x, LTC_ALBEDO_MIN);
    lobe.schlickAlbedo = texel.y;
    return lobe;
}
