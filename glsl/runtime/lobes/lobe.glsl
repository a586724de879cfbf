// ---- Lobes ----

// A specular or diffuse lobe, ready to be integrated over any number of lights.
struct LtcLobe {
    mat3 tangentToCosine; // the inverse of M, up to a positive factor
    float aboveHorizon;   // the share of the LTC that lies above the surface
    float albedo;         // the integral of BRDF * cosine at F = 1
    float schlickAlbedo;  // the same, weighted by (1 - v.h)^5
#ifdef LTC_WITH_SECOND_LOBE
    // The lobe is a blend of two LTCs, of which the members above describe the first.
    mat3 secondToCosine;
    vec2 weights; // of each, over its share above the surface
#endif
#ifdef LTC_WITH_TAILS
    LtcTail tail;
#endif
};

// An entry of the table. Once unfolded, `transform` is M, which takes the cosine lobe to the tangent frame.
struct LtcEntry {
    mat3 transform;
    float albedo;
    float schlickAlbedo;
#ifdef LTC_WITH_SECOND_LOBE
    mat3 secondTransform;
    float secondWeight;
#endif
#ifdef LTC_WITH_TAILS
    LtcTail tail;
#endif
};

// The inverse of M, up to a positive factor.
mat3 ltcInverse(mat3 transform) {
    vec3 x = cross(transform[1], transform[2]);
    vec3 y = cross(transform[2], transform[0]);
    vec3 z = cross(transform[0], transform[1]);
    // Only the determinant's sign matters, and unfolding can flip it. Dividing by its size could overflow.
    float scale = (dot(z, transform[2]) < 0.0 ? -1.0 : 1.0) / max(ltcLargest(abs(x) + abs(y) + abs(z)), 1e-30);
    return transpose(mat3(x * scale, y * scale, z * scale));
}

// The share of M's LTC that lies above the surface.
float ltcAboveHorizon(mat3 transform) {
    vec3 horizonNormal = ltcDirection(vec3(transform[0].z, transform[1].z, transform[2].z));
    return max(0.5 + 0.5 * horizonNormal.z, 1e-3);
}

// The last step of the lookup. M is inverted after filtering, because its inverse does not interpolate well.
LtcLobe ltcInvert(LtcEntry entry) {
    LtcLobe lobe;
    lobe.tangentToCosine = ltcInverse(entry.transform);
    lobe.aboveHorizon = ltcAboveHorizon(entry.transform);
    lobe.albedo = entry.albedo;
    lobe.schlickAlbedo = entry.schlickAlbedo;
#ifdef LTC_WITH_SECOND_LOBE
    lobe.secondToCosine = ltcInverse(entry.secondTransform);
    vec2 above = vec2(lobe.aboveHorizon, ltcAboveHorizon(entry.secondTransform));
    lobe.weights = vec2(1.0 - entry.secondWeight, entry.secondWeight) / above;
#endif
#ifdef LTC_WITH_TAILS
    lobe.tail = entry.tail;
#endif
    return lobe;
}

// The factor from the first LTC's integral over a light to its part of the light's share.
float ltcFirstWeight(LtcLobe lobe) {
    float weight = 1.0 / lobe.aboveHorizon;
#ifdef LTC_WITH_SECOND_LOBE
    weight = lobe.weights.x;
#endif
    return weight;
}

// The Lambertian lobe. Outgoing radiance = light radiance * share * diffuse colour.
LtcLobe ltcDiffuse() {
    LtcLobe lobe;
    lobe.tangentToCosine = mat3(vec3(1.0, 0.0, 0.0), vec3(0.0, 1.0, 0.0), vec3(0.0, 0.0, 1.0));
    lobe.aboveHorizon = 1.0;
    lobe.albedo = 1.0;
    lobe.schlickAlbedo = 0.0;
#ifdef LTC_WITH_SECOND_LOBE
    lobe.secondToCosine = lobe.tangentToCosine;
    lobe.weights = vec2(1.0, 0.0);
#endif
#ifdef LTC_WITH_TAILS
    lobe.tail = ltcNewTail(vec3(0.0, 0.0, 1.0), vec2(1.0), 1.0);
    lobe.tail.exists = false;
#endif
    return lobe;
}
