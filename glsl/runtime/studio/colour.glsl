// ---- Textured lights without a table ----
// Each function returns the colour that multiplies a light's integrals. The light is a parallelogram, with uv (0, 0) at
// p0, (1, 0) at p1 and (0, 1) at p3. `emission` has mips, and is sampled trilinearly and clamped to the edge.

// The stretched half vector as a linear map, which is exact along the unit vector `middle`. It serves as an LTC.
vec3 ltcLinearHalf(LtcHalfway space, vec3 middle, vec3 light) {
    return (light + dot(light, middle) * space.view) * space.unstretch;
}

// Shadowing darkens the parts of a light that lie low, so a footprint's mean moves up its covariance. Without this, a
// brushed floor shows too much of the bottom of a screen that stands on it.
vec2 ltcShadowingShift(LtcHalfway space, LtcRect rect, LtcFootprint footprint) {
    vec3 x = rect.p1 - rect.p0;
    vec3 y = rect.p3 - rect.p0;
    vec3 met = (rect.p0 + x * footprint.mean.x + y * footprint.mean.y) * space.stretch;
    float z = max(met.z, 0.0);
    float size = length(vec3(met.xy, z));
    // The height over which shadowing grows by its own size. The group "footprint" of tools/tune fits the 2.
    float height = size * z * (z + space.axis.z * size) / (2.0 * space.axis.z * dot(met.xy, met.xy) + 1e-12);
    vec2 pull = footprint.covariance.xy * x.z + footprint.covariance.yz * y.z;
    // It moves by one deviation at most.
    return pull * inversesqrt(height * height + abs(pull.x * x.z + pull.y * y.z) + 1e-30);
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
    footprint.mean = clamp(footprint.mean + ltcShadowingShift(space, rect, footprint), vec2(0.0), vec2(1.0));
    return ltcFilter(emission, footprint, rect.uv0, rect.uv2);
}

// The colour that a diffuse surface sees on the part of a light that ltcBarnDoors leaves. Its weight has a long tail and
// grows with height, which no Gaussian follows. So the light is cut into nine cells of about equal weight, and each is
// read from the mip of its own size.
vec3 ltcRectDiffuseColour(sampler2D emission, LtcRect whole, bool twoSided) {
    if (!ltcQuadLight(whole.p0, whole.p1, whole.p2, whole.p3, twoSided).lit) {
        return vec3(0.0);
    }
    LtcRect rect = ltcUnitRect(whole);
    LtcTarget goal = ltcTarget(0.5 * (rect.p0 + rect.p2), 0.5 * (rect.p1 - rect.p0), 0.5 * (rect.p3 - rect.p0), vec4(-1.0, 1.0, 0.0, 0.0));
    LtcAim aim = ltcAimCosine(goal);
    vec2 texels = abs(rect.uv2 - rect.uv0) * vec2(textureSize(emission, 0));
    vec4 sum = vec4(0.0);
    for (int column = 0; column < 3; column++) {
        float u = ltcDrawFromBell(aim.across, (float(column) + 0.5) / 3.0);
        LtcBell along = ltcChordBell(aim, u, ltcChord(goal, u));
        for (int row = 0; row < 3; row++) {
            vec2 uv = clamp(vec2(u, ltcDrawFromBell(along, (float(row) + 0.5) / 3.0)), vec2(-1.0), vec2(1.0));
            // The cell's area, of the 4 that the light has.
            float area = 1.0 / clamp(9.0 * ltcBellDensity(aim.across, u) * ltcBellDensity(along, uv.y), 0.25, 1e18);
            vec3 spot = ltcOnTarget(goal, uv);
            float square = dot(spot, spot) + 1e-12;
            vec2 at = mix(rect.uv0, rect.uv2, 0.5 * uv + vec2(0.5));
            float level = 0.5 * log2(0.25 * area * texels.x * texels.y + 1e-6);
            sum += vec4(textureLod(emission, at, level).rgb, 1.0) * (max(spot.z, 1e-9) * area / (square * square));
        }
    }
    return sum.rgb / sum.w;
}

vec3 ltcQuadDiffuseColour(sampler2D emission, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    return ltcRectDiffuseColour(emission, ltcWholeRect(p0, p1, p2, p3), twoSided);
}
