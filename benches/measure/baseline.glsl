// The usual isotropic rectangle light, after Heitz, Dupuy, Hill and Neubelt (2016). As in most engines it is not
// clipped: a sphere of the same vector form factor stands in for the part above the horizon (Hill and Heitz 2016).

struct Baseline {
    mat3 worldToFrame;
    mat3 worldToCosine;
    vec2 albedo;
};

Baseline baselineAt(sampler2D matrices, sampler2D albedos, vec3 normal, vec3 view, float roughness) {
    float cosine = clamp(dot(normal, view), 0.0, 1.0);
    vec2 at = (vec2(roughness, sqrt(1.0 - cosine)) * 63.0 + 0.5) / 64.0;
    vec4 m = textureLod(matrices, at, 0.0);
    vec3 towardsEye = normalize(view - normal * dot(normal, view));
    mat3 frame = transpose(mat3(towardsEye, cross(normal, towardsEye), normal));
    return Baseline(frame, mat3(m.x, 0.0, m.y, 0.0, 1.0, 0.0, m.z, 0.0, m.w) * frame, textureLod(albedos, at, 0.0).xy);
}

// An edge's part of the vector form factor. The angle over its sine is a short rational fit, reflected for obtuse ones.
vec3 baselineEdge(vec3 a, vec3 b) {
    float cosine = dot(a, b);
    float c = abs(cosine);
    float acute = (1.5708 + 0.62438 * c) / (1.0 + (1.03371 + 0.16151 * c) * c);
    float ratio = cosine > 0.0 ? acute : LTC_PI * inversesqrt(max(1.0 - c * c, 1e-7)) - acute;
    return cross(a, b) * ratio;
}

float baselineShare(mat3 m, vec3 p0, vec3 p1, vec3 p2, vec3 p3) {
    vec3 a = normalize(m * p0);
    vec3 b = normalize(m * p1);
    vec3 c = normalize(m * p2);
    vec3 d = normalize(m * p3);
    vec3 formFactor = (baselineEdge(a, b) + baselineEdge(b, c) + baselineEdge(c, d) + baselineEdge(d, a)) / (-2.0 * LTC_PI);
    float size = length(formFactor);
    return max((size * size + formFactor.z) / (size + 1.0), 0.0);
}

// The diffuse and the specular share. The corners are in world space, relative to the point.
vec2 baselineShares(Baseline baseline, vec3 p0, vec3 p1, vec3 p2, vec3 p3) {
    if (dot(cross(p1 - p0, p3 - p0), p0) >= 0.0) {
        return vec2(0.0);
    }
    return vec2(baselineShare(baseline.worldToFrame, p0, p1, p2, p3), baselineShare(baseline.worldToCosine, p0, p1, p2, p3));
}
