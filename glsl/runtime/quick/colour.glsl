// ---- Quick shading: textured lights ----

// The colour that GGX sees on the part of a light that ltcBarnDoors leaves.
vec3 ltcRectColourQuick(vec3 view, vec2 alpha, sampler2D emission, LtcRect whole, bool twoSided) {
    LtcQuadLight light = ltcQuadLight(whole.p0, whole.p1, whole.p2, whole.p3, twoSided);
    if (!light.lit) {
        return vec3(0.0);
    }
    LtcLap lap = ltcQuadLap(view, alpha, light.quad);
    return ltcHalfwayColour(lap.space, lap.plain, emission, whole);
}

vec3 ltcQuadColourQuick(vec3 view, vec2 alpha, sampler2D emission, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    return ltcRectColourQuick(view, alpha, emission, ltcWholeRect(p0, p1, p2, p3), twoSided);
}
