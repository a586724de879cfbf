// Before Babylon.js's main. Its own preprocessor reads this first, and knows the material's defines.

// A rectangle in world space, relative to the pixel. It shines towards cross(height, width).
struct LtcbakeLight {
    vec3 centre;
    vec3 width;
    vec3 height;
};

// As ltcbakeRectangle. Legacy anisotropy reaches an alpha of 2, which may lie beyond the table.
vec3 ltcbakeIntegrals(LtcbakeSurface surface, LtcbakeLight light) {
    vec3 integrals = ltcbakeRectangle(surface, light.centre, light.height, light.width);
#if defined(ANISOTROPIC_LEGACY) && defined(LTCBAKE_TABLE)
    if (max(surface.alpha.x, surface.alpha.y) > 1.001 * LTC_ALPHA_MAX) {
        vec3 c = surface.frame * light.centre;
        vec3 x = surface.frame * light.height;
        vec3 y = surface.frame * light.width;
        return vec3(integrals.x, ltcQuadPrecise(surface.view, surface.alpha, c - x - y, c + x - y, c + x + y, c - x + y, false));
    }
#endif
    return integrals;
}

// The v.h at which Schlick's weight equals its mean over the light.
float ltcbakeFresnelCosine(vec3 integrals) {
    return 1.0 - pow(clamp(integrals.z / max(integrals.y, 1e-20), 1e-20, 1.0), 0.2);
}

// The engine has two visibilities beside ours, which is Smith's height-correlated one: in x Kelemen's, for its coat, and in y
// Smith's separable one. These are the ratios of their integrals to ours, each summed over nine points of that part of
// the light which is near the mirror direction. Their errors mostly cancel.
vec2 ltcbakeOtherVisibilities(LtcbakeSurface layer, LtcbakeLight light) {
    vec3 c = layer.frame * light.centre;
    vec3 x = layer.frame * light.width;
    vec3 y = layer.frame * light.height;
    vec3 v = vec3(layer.view.xy, max(layer.view.z, 1e-3));
    vec3 offset = vec3(-v.xy, v.z) * length(c) - c;
    vec2 squares = max(vec2(dot(x, x), dot(y, y)), vec2(1e-30));
    vec2 reach = min(4.0 * layer.alpha * length(c) * inversesqrt(squares), vec2(1.0));
    vec2 middle = clamp(vec2(dot(offset, x), dot(offset, y)) / squares, reach - 1.0, 1.0 - reach);
    vec3 sums = vec3(0.0);
    for (int i = 0; i < 9; i++) {
        vec2 at = middle + reach * (vec2(float(i % 3), float(i / 3)) - 1.0) / 1.5;
        vec3 l = ltcDirection(c + at.x * x + at.y * y);
        l.z = max(l.z, 1e-4);
        vec3 h = ltcDirection(l + v);
        float spread = dot(h.xy, h.xy) + layer.alpha.x * layer.alpha.x * h.z * h.z;
        vec2 roots = vec2(length(vec3(layer.alpha * v.xy, v.z)), length(vec3(layer.alpha * l.xy, l.z)));
        vec3 masking = vec3(1.0 + dot(v, l), 0.5 * (v.z + roots.x) * (l.z + roots.y), l.z * roots.x + v.z * roots.y);
        sums += l.z / max(spread * spread * masking, vec3(1e-25));
    }
    return sums.xy / sums.z;
}

// The map to a space in which the highlight is a cosine lobe, up to a rotation and a scale, which the engine's filter of
// emission textures ignores. Without a table it is the stretched half vector, made linear about the light's middle.
mat3 ltcbakeWorldToCosine(LtcbakeSurface surface, LtcbakeLight light) {
#ifdef LTCBAKE_TABLE
    return surface.lobe.tangentToCosine * surface.frame;
#else
    vec3 c = surface.frame * light.centre;
    vec3 x = surface.frame * light.height;
    vec3 y = surface.frame * light.width;
    LtcQuadLight outline = ltcQuadLight(c - x - y, c + x - y, c + x + y, c - x + y, false);
    if (!outline.lit) {
        return surface.frame;
    }
    vec2 alpha = clamp(surface.alpha, vec2(1e-4), vec2(4.0));
    vec3 view = normalize(vec3(surface.view.xy, max(surface.view.z, 1e-3)));
    vec3 halfway = ltcDirection(ltcQuadLap(surface.view, surface.alpha, outline.quad).plain * vec3(alpha, 1.0));
    vec3 middle = reflect(-view, halfway);
    mat3 addView = mat3(vec3(1.0, 0.0, 0.0) + middle.x * view, vec3(0.0, 1.0, 0.0) + middle.y * view, vec3(0.0, 0.0, 1.0) + middle.z * view);
    // The factor keeps the filter's fourth powers in range on a mirror.
    vec3 unstretch = min(alpha.x, alpha.y) / vec3(alpha, 1.0);
    return mat3(addView[0] * unstretch, addView[1] * unstretch, addView[2] * unstretch) * surface.frame;
#endif
}

// The colour that a lobe sees of an emission texture. The engine's filter reads it, as the engine has prepared it.
vec3 ltcbakeEmission(sampler2D emission, mat3 worldToCosine, LtcbakeLight light) {
    vec3 c = worldToCosine * light.centre;
    vec3 x = worldToCosine * light.width;
    vec3 y = worldToCosine * light.height;
    return FetchDiffuseFilteredTexture(emission, c + x - y, c - x - y, c - x + y, c + x + y);
}
