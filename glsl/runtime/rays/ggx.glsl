// ---- GGX itself ----

// BRDF * cosine at F = 1, for unit vectors. Point lights can use it too. Alpha is clamped to 4.
float ltcBrdf(vec3 view, vec3 light, vec2 alpha) {
    LtcHalfway space = ltcHalfway(view, alpha);
    float z = max(light.z, 0.0);
    float ratio = ltcSquare(light + space.view) / ltcSquare(ltcStretchedHalf(space, light));
    float masking = z * length(space.view * space.stretch) + space.view.z * length(light * space.stretch);
    return (ratio * space.unstretch.x) * (ratio * space.unstretch.y) * z / (2.0 * LTC_PI * masking + 1e-30);
}
