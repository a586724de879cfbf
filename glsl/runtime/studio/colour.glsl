// ---- Textured lights without a table ----
// Each function returns the colour that multiplies a light's integrals. The light is a parallelogram, with uv (0, 0) at
// p0, (1, 0) at p1 and (0, 1) at p3. `emission` has mips, and is sampled trilinearly and clamped to the edge.

// The stretched half vector as a linear map, which is exact along the unit vector `middle`. It serves as an LTC.
vec3 ltcLinearHalf(LtcHalfway space, vec3 middle, vec3 light) {
    return (light + dot(light, middle) * space.view) * space.unstretch;
}

// The colour that a lobe sees whose stretched half vectors on the light gather around `aim`.
vec3 ltcHalfwayColour(LtcHalfway space, vec3 aim, sampler2D emission, LtcRect whole) {
    vec3 middle = ltcReflection(space, aim);
    LtcRect rect = ltcUnitRect(whole);
    // The factor brings a mirror's vectors to a size near 1.
    float scale = min(space.stretch.x, space.stretch.y);
    LtcFootprint footprint = ltcFootprint(
        1.0, aim, ltcLinearHalf(space, middle, rect.p0 * scale),
        ltcLinearHalf(space, middle, (rect.p1 - rect.p0) * scale), ltcLinearHalf(space, middle, (rect.p3 - rect.p0) * scale));
    return ltcFilter(emission, footprint, rect.uv0, rect.uv2);
}

// The colour that a diffuse surface sees on the part of a light that ltcBarnDoors leaves.
vec3 ltcRectDiffuseColour(sampler2D emission, LtcRect whole, bool twoSided) {
    LtcQuadLight light = ltcQuadLight(whole.p0, whole.p1, whole.p2, whole.p3, twoSided);
    if (!light.lit) {
        return vec3(0.0);
    }
    LtcRect rect = ltcUnitRect(whole);
    vec3 formFactor = ltcAroundQuad(light.quad, -light.side).formFactor;
    return ltcFilter(emission, ltcFootprint(1.0, formFactor, rect.p0, rect.p1 - rect.p0, rect.p3 - rect.p0), rect.uv0, rect.uv2);
}

vec3 ltcQuadDiffuseColour(sampler2D emission, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    return ltcRectDiffuseColour(emission, ltcWholeRect(p0, p1, p2, p3), twoSided);
}
