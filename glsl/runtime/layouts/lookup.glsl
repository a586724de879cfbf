// The GGX lobe for a view and a roughness. Call it once per pixel.
LtcLobe ltcLookup(sampler3D table, vec3 view, vec2 alpha) {
    LtcFold fold = ltcFold(view, alpha);
    return ltcInvert(ltcUnfold(ltcFetch(table, fold), fold));
}
