// ---- The compact table ----

// The second step of the lookup.
LtcEntry ltcFetch(sampler3D table, LtcFold fold) {
    LtcAddress at = ltcWarpedAddress(fold);
    vec4 x = ltcPlane(table, at, 0.0);
    vec4 y = ltcPlane(table, at, 1.0 / 3.0);
    vec4 z = ltcPlane(table, at, 2.0 / 3.0);
    LtcEntry entry;
    entry.transform = ltcProduct(ltcBasis(fold.view, fold.alpha), x, y, z);
    entry.albedo = min(x.w - ltcAlbedoTrend(fold.view, fold.alpha), 1.0);
    entry.schlickAlbedo = y.w;
#ifdef LTC_WITH_TAILS
    entry.tail = ltcNewTail(fold.view, fold.alpha, 1.0);
#endif
    return entry;
}
