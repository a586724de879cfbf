// ---- The dual table ----

// The second step of the lookup.
LtcEntry ltcFetch(sampler3D table, LtcFold fold) {
    LtcAddress at = ltcWarpedAddress(fold);
    mat3 basis = ltcBasis(fold.view, fold.alpha);
    vec4 x = ltcPlane(table, at, 0.0);
    vec4 y = ltcPlane(table, at, 1.0 / 6.0);
    vec4 z = ltcPlane(table, at, 2.0 / 6.0);
    LtcEntry entry;
    entry.transform = ltcProduct(basis, x, y, z);
    entry.albedo = min(x.w - ltcAlbedoTrend(fold.view, fold.alpha), 1.0);
    entry.schlickAlbedo = y.w;
    // With equal alphas the two LTCs are the same, and the light functions leave out one that has no weight.
    entry.secondWeight = fold.alpha.x > fold.alpha.y ? z.w : 0.0;
    x = ltcPlane(table, at, 3.0 / 6.0);
    y = ltcPlane(table, at, 4.0 / 6.0);
    z = ltcPlane(table, at, 5.0 / 6.0);
    entry.secondTransform = ltcProduct(basis, x, y, z);
#ifdef LTC_WITH_TAILS
    entry.tail = ltcNewTail(fold.view, fold.alpha, x.w);
#endif
    return entry;
}
