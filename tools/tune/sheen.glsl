// A BRDF's integral over a rectangle, as the plug-ins take it from the directions of js/src/shared/spread.glsl.
float spreadIntegral(vec3 view, vec2 alpha, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    LtcbakeSpread spread = ltcbakeSpread(vec3(0.0, 0.0, 1.0), 0.5 * (p0 + p2), 0.5 * (p1 - p0), 0.5 * (p3 - p0));
    vec2 sum = vec2(0.0);
    for (int number = 0; number < LTCBAKE_SPOKES; number++) {
        vec4 spoke = ltcbakeSpoke(spread, number);
        sum += vec2(ltcBrdf(view, spoke.xyz, alpha) / spoke.z, 1.0) * spoke.w;
    }
    return LTC_PI * spread.share * sum.x / sum.y;
}
