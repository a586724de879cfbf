// The table as a uniform, so that an engine's text makes a surface alike for every shading.
uniform highp sampler3D ltcbakeTable;

LtcbakeSurface ltcbakeSurface(vec3 normal, vec3 tangent, vec3 toEye, vec2 alpha) {
    return ltcbakeLookup(ltcbakeTable, normal, tangent, toEye, alpha);
}
