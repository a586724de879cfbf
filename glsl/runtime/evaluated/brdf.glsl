// BRDF * cosine at F = 1, for unit vectors. Point lights can use it too. It is never negative, NaN or infinite.
float ltcBrdf(vec3 view, vec3 light, vec2 alpha) {
    float value = ltcBrdfAsWritten(view, light, max(alpha, vec2(LTC_BRDF_ALPHA_MIN)));
    return light.z > 0.0 && value > 0.0 ? min(value, 1e20) : 0.0;
}
