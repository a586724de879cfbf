// ---- Lobes that are shaded by evaluating the BRDF ----

// The least albedo, since a share is an integral divided by it.
const float LTC_ALBEDO_MIN = 1e-4;

// The BRDF's lobe or Lambert's, ready to be integrated over any number of lights.
struct LtcLobe {
    bool lambertian;
    vec3 view;
    vec2 alpha;
    vec2 stretch;        // the alphas of the GGX lobe that places the evaluations
    float albedo;        // the integral of BRDF * cosine at F = 1
    float schlickAlbedo; // the same, weighted by (1 - v.h)^5
};

// The Lambertian lobe. Outgoing radiance = light radiance * share * diffuse colour.
LtcLobe ltcDiffuse() {
    LtcLobe lobe;
    lobe.lambertian = true;
    lobe.view = vec3(0.0, 0.0, 1.0);
    lobe.alpha = vec2(1.0);
    lobe.stretch = vec2(1.0);
    lobe.albedo = 1.0;
    lobe.schlickAlbedo = 0.0;
    return lobe;
}

// What the Integrals functions return, from an estimate of their first two and 2 pi times the vector form factor.
vec3 ltcWithinLobe(LtcLobe lobe, vec2 integrals, vec3 formFactor) {
    float diffuse = ltcCosineShare(formFactor);
    vec2 limited = integrals * (lobe.albedo / max(integrals.x, lobe.albedo));
    return lobe.lambertian ? vec3(diffuse, 0.0, diffuse) : vec3(limited, diffuse);
}
