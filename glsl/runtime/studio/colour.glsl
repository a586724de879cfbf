// ---- Textured lights without a table ----
// Each function returns the colour that multiplies a light's integrals. The light is a parallelogram, with uv (0, 0) at
// p0, (1, 0) at p1 and (0, 1) at p3. `emission` has mips, and is sampled trilinearly and clamped to the edge.

// The stretched half vector as a linear map, which is exact along the unit vector `middle`. It serves as an LTC.
vec3 ltcLinearHalf(LtcHalfway space, vec3 middle, vec3 light) {
    return (light + dot(light, middle) * space.view) * space.unstretch;
}

// The colour that GGX sees on the part of a light that ltcBarnDoors leaves.
vec3 ltcRectColourQuick(vec3 view, vec2 alpha, sampler2D emission, LtcRect whole, bool twoSided) {
    LtcQuadLight light = ltcQuadLight(whole.p0, whole.p1, whole.p2, whole.p3, twoSided);
    if (!light.lit) {
        return vec3(0.0);
    }
    LtcLap lap = ltcQuadLap(view, alpha, light.quad);
    vec3 middle = ltcLapMiddle(lap);
    LtcRect rect = ltcUnitRect(whole);
    // The factor brings a mirror's vectors to a size near 1.
    float scale = min(lap.space.stretch.x, lap.space.stretch.y);
    LtcFootprint footprint = ltcFootprint(
        1.0, lap.plain, ltcLinearHalf(lap.space, middle, rect.p0 * scale),
        ltcLinearHalf(lap.space, middle, (rect.p1 - rect.p0) * scale), ltcLinearHalf(lap.space, middle, (rect.p3 - rect.p0) * scale));
    return ltcFilter(emission, footprint, rect.uv0, rect.uv2);
}

// The colour that a diffuse surface sees on that part.
vec3 ltcRectDiffuseColour(sampler2D emission, LtcRect whole, bool twoSided) {
    LtcQuadLight light = ltcQuadLight(whole.p0, whole.p1, whole.p2, whole.p3, twoSided);
    if (!light.lit) {
        return vec3(0.0);
    }
    LtcRect rect = ltcUnitRect(whole);
    vec3 formFactor = ltcAroundQuad(light.quad, -light.side).formFactor;
    return ltcFilter(emission, ltcFootprint(1.0, formFactor, rect.p0, rect.p1 - rect.p0, rect.p3 - rect.p0), rect.uv0, rect.uv2);
}

vec3 ltcQuadColourQuick(vec3 view, vec2 alpha, sampler2D emission, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    return ltcRectColourQuick(view, alpha, emission, ltcWholeRect(p0, p1, p2, p3), twoSided);
}

vec3 ltcQuadDiffuseColour(sampler2D emission, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    return ltcRectDiffuseColour(emission, ltcWholeRect(p0, p1, p2, p3), twoSided);
}
