// ---- What the compact and the dual table leave to arithmetic ----

// The part of M that arithmetic predicts: the mirror direction, and how it moves with the slope of a microfacet.
// The table holds only the correction to it, so a mirror's direction never passes through the texture filter.
// Like the trend below, it takes a folded view and folded alphas.
mat3 ltcBasis(vec3 v, vec2 alpha) {
    vec2 k = v.xy / (1.0 + v.z);
    float blur = LTC_BASIS_BLUR * alpha.x * alpha.x;
    return mat3(
        alpha.x * vec3(v.z, 0.0, v.x) + blur * vec3(1.0 - v.x * k.x, -v.x * k.y, v.x),
        alpha.y * vec3(0.0, v.z, v.y) + blur * vec3(-v.y * k.x, 1.0 - v.y * k.y, v.y),
        vec3(-v.xy, v.z));
}

// Roughly what shadowing takes from the albedo. The table holds the albedo with this added back, which is smoother.
float ltcAlbedoTrend(vec3 view, vec2 alpha) {
    float z = normalize(view * vec3(alpha, 1.0)).z;
    float square = dot(alpha, alpha);
    return z * (LTC_ALBEDO_TREND.x * square / (LTC_ALBEDO_TREND.y + square) + LTC_ALBEDO_TREND.z * (1.0 - z));
}

// The product of two matrices. Only the xyz of the second one's columns count.
mat3 ltcProduct(mat3 left, vec4 x, vec4 y, vec4 z) {
    return mat3(ltcTransform(left, x.xyz), ltcTransform(left, y.xyz), ltcTransform(left, z.xyz));
}
