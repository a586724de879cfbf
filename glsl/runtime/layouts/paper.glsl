// ---- The paper's table ----

// The second step of the lookup. Each texture holds one column of M.
LtcEntry ltcFetch(sampler3D table0, sampler3D table1, sampler3D table2, LtcFold fold) {
    float theta = atan(length(fold.view.xy), fold.view.z);
    // atan(0, 0) is undefined, and that is the view along the normal.
    float phi = atan(fold.view.y, fold.view.x + 1e-9);
    LtcAddress at = ltcAddress(vec4(theta, phi, fold.alpha.x, fold.alpha.y / fold.alpha.x));
    vec4 x = mix(textureLod(table0, at.lower, 0.0), textureLod(table0, at.upper, 0.0), at.blend);
    vec4 y = mix(textureLod(table1, at.lower, 0.0), textureLod(table1, at.upper, 0.0), at.blend);
    vec4 z = mix(textureLod(table2, at.lower, 0.0), textureLod(table2, at.upper, 0.0), at.blend);
    LtcEntry entry;
    entry.transform = mat3(x.xyz, y.xyz, z.xyz);
    entry.albedo = x.w;
    entry.schlickAlbedo = y.w;
#ifdef LTC_WITH_TAILS
    entry.tail = ltcNewTail(fold.view, fold.alpha, 1.0);
#endif
    return entry;
}

// The GGX lobe for a view and a roughness. Call it once per pixel.
LtcLobe ltcLookup(sampler3D table0, sampler3D table1, sampler3D table2, vec3 view, vec2 alpha) {
    LtcFold fold = ltcFold(view, alpha);
    return ltcInvert(ltcUnfold(ltcFetch(table0, table1, table2, fold), fold));
}
