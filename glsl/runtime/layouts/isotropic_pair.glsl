// The GGX lobe for a view and a roughness. Call it once per pixel.
LtcLobe ltcLookup(sampler2D table0, sampler2D table1, vec3 view, vec2 alpha) {
    vec2 at = ltcAddress(view, alpha);
    return ltcInvert(ltcDecode(textureLod(table0, at, 0.0), textureLod(table1, at, 0.0), view, alpha));
}
