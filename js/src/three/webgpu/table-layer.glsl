// As layer.glsl, with a table.
vec3 ltcbakeLayer(sampler3D table, vec3 normal, vec3 tangent, vec3 toEye, vec2 alpha, vec3 centre, vec3 halfX, vec3 halfY) {
    return ltcbakeRectangle(ltcbakeLookup(table, normal, tangent, toEye, alpha), centre, halfX, halfY);
}
