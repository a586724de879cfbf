// ---- Textured lights ----

// As ltcQuadColour, for the part of a light that ltcBarnDoors leaves. It shows only its own part of the picture.
vec3 ltcRectColour(LtcLobe lobe, sampler2D emission, LtcRect rect, bool twoSided) {
    return ltcRectSeen(lobe, emission, rect, twoSided).rgb;
}

// The colour that the lobe sees on a parallelogram, which multiplies its integrals. uv is (0, 0) at p0, (1, 0) at p1
// and (0, 1) at p3. `emission` has mips, and is sampled trilinearly and clamped to the edge.
vec3 ltcQuadColour(LtcLobe lobe, sampler2D emission, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    return ltcRectColour(lobe, emission, ltcWholeRect(p0, p1, p2, p3), twoSided);
}

// ltcRectColour times the light's share.
vec3 ltcRectTextured(LtcLobe lobe, sampler2D emission, LtcRect rect, bool twoSided) {
    vec4 seen = ltcRectSeen(lobe, emission, rect, twoSided);
    return seen.rgb * seen.w;
}

// ltcQuadColour times the light's share.
vec3 ltcQuadTextured(LtcLobe lobe, sampler2D emission, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    return ltcRectTextured(lobe, emission, ltcWholeRect(p0, p1, p2, p3), twoSided);
}
