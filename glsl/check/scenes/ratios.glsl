// The factors on the three integrals, from the maps. `samples` is the number of rays, or 0 for the default.
vec3 ratios(LtcShadow shadow, Hit hit, mat3 frame) {
    int rays = samples > 0u ? int(samples) : LTC_SHADOW_RAYS;
    return ltcShadowFromMaps(shadow, depths, sceneMaps(), frame, hit.position, hit.normal, ltcShadowNoise(gl_FragCoord.xy), rays);
}
