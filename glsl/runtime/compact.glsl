// ---- The compact table ----

// The part of M that arithmetic predicts: the mirror direction, and how it moves with the slope of a microfacet.
// The table holds only the correction to it, so a mirror's direction never passes through the texture filter.
mat3 ltcBasis(LtcFold fold) {
    vec3 v = fold.view;
    vec2 k = v.xy / (1.0 + v.z);
    float blur = LTC_BASIS_BLUR * fold.alpha.x * fold.alpha.x;
    return mat3(
        fold.alpha.x * vec3(v.z, 0.0, v.x) + blur * vec3(1.0 - v.x * k.x, -v.x * k.y, v.x),
        fold.alpha.y * vec3(0.0, v.z, v.y) + blur * vec3(-v.y * k.x, 1.0 - v.y * k.y, v.y),
        vec3(-v.xy, v.z));
}

// Roughly what shadowing takes from the albedo. The table holds the albedo with this added back, which is smoother.
float ltcAlbedoTrend(LtcFold fold) {
    float z = normalize(fold.view * vec3(fold.alpha, 1.0)).z;
    float square = dot(fold.alpha, fold.alpha);
    return z * (LTC_ALBEDO_TREND.x * square / (LTC_ALBEDO_TREND.y + square) + LTC_ALBEDO_TREND.z * (1.0 - z));
}

// The second step of the lookup.
LtcEntry ltcFetch(sampler3D table, LtcFold fold) {
    // The offsets are for the view along the normal, which has no azimuth and for which atan may be undefined.
    // The angle is positive, but without abs FXC warns that it may not be.
    float theta = -pow(abs(atan(fold.view.z, length(fold.view.xy) + 1e-9)), 2.0 / 3.0);
    float phi = fold.view.y / (fold.view.x + fold.view.y + 1e-20);
    LtcAddress at = ltcAddress(vec4(theta, phi, sqrt(fold.alpha.x), sqrt(fold.alpha.y / fold.alpha.x)));
    vec3 plane = vec3(0.0, 0.0, 1.0 / 3.0);
    vec4 x = mix(textureLod(table, at.lower, 0.0), textureLod(table, at.upper, 0.0), at.blend);
    vec4 y = mix(textureLod(table, at.lower + plane, 0.0), textureLod(table, at.upper + plane, 0.0), at.blend);
    plane *= 2.0;
    vec4 z = mix(textureLod(table, at.lower + plane, 0.0), textureLod(table, at.upper + plane, 0.0), at.blend);
    mat3 basis = ltcBasis(fold);
    LtcEntry entry;
    entry.transform = mat3(ltcTransform(basis, x.xyz), ltcTransform(basis, y.xyz), ltcTransform(basis, z.xyz));
    entry.albedo = min(x.w - ltcAlbedoTrend(fold), 1.0);
    entry.schlickAlbedo = y.w;
    return entry;
}

// The GGX lobe for a view and a roughness. Call it once per pixel.
LtcLobe ltcLookup(sampler3D table, vec3 view, vec2 alpha) {
    LtcFold fold = ltcFold(view, alpha);
    return ltcInvert(ltcUnfold(ltcFetch(table, fold), fold));
}
