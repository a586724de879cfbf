// The GGX lobe for a view and a roughness. Call it once per pixel.
LtcLobe ltcLookup(sampler2DArray table, vec3 view, vec2 alpha) {
    vec2 at = ltcAddress(view, alpha);
    return ltcInvert(ltcDecode(textureLod(table, vec3(at, 0.0), 0.0), textureLod(table, vec3(at, 1.0), 0.0), view, alpha));
}
