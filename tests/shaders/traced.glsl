// In the place of glsl/check/scenes/ratios.glsl: the same ratios from rays that are traced, as the manual has it.
vec3 ratios(LtcShadow fresh, Hit hit, mat3 frame) {
    LtcShadow shadow = fresh;
    vec2 noise = ltcShadowNoise(gl_FragCoord.xy);
    for (int i = 0; i < LTC_SHADOW_RAYS; i++) {
        LtcShadowRay ray = ltcShadowRay(shadow, ltcShadowRandom(noise, i, LTC_SHADOW_RAYS));
        vec3 along = ray.end * frame;
        shadow = ltcGather(shadow, ray, float(firstSolid(hit.position + 1e-4 * hit.normal, normalize(along), length(along)).y == 0.0));
    }
    return ltcShadowRatio(shadow.seen, shadow.whole);
}
