// ---- The isotropic tables ----

// An anisotropic roughness counts as its geometric mean.
float ltcMeanAlpha(vec2 alpha) {
    vec2 clamped = clamp(alpha, vec2(0.0), vec2(LTC_ALPHA_MAX));
    return sqrt(clamped.x * clamped.y);
}

// Where to sample.
vec2 ltcAddress(vec3 view, vec2 alpha) {
    vec2 unit = sqrt(vec2(ltcMeanAlpha(alpha), max(1.0 - ltcViewAboveHorizon(view).z, 0.0)));
    return (unit * (LTC_TEXTURE_SIZE - vec2(1.0)) + vec2(0.5)) / LTC_TEXTURE_SIZE;
}

// The first texel holds the inverse of M for a view in the xz plane, which is turned here to the view's azimuth.
LtcEntry ltcDecode(vec4 first, vec4 second, vec3 view, vec2 alpha) {
    // The offset gives the view along the normal an azimuth.
    vec3 x = ltcDirection(vec3(view.x + 1e-15, view.y, 0.0));
    vec3 y = vec3(-x.y, x.x, 0.0) * (first.x * first.w - first.y * first.z);
    LtcEntry entry;
    entry.transform = mat3(vec3(x.xy * first.w, -first.y), y, vec3(x.xy * -first.z, first.x));
    entry.albedo = second.x;
    entry.schlickAlbedo = second.y;
#ifdef LTC_WITH_TAILS
    entry.tail = ltcNewTail(ltcViewAboveHorizon(view), vec2(max(ltcMeanAlpha(alpha), LTC_ALPHA_MIN)), 1.0);
#endif
    return entry;
}
