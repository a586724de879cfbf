// Anisotropic GGX with height-correlated Smith masking (Heitz 2014), at F = 1, in the tangent frame.
// Needs truth/lattice.glsl.

struct Ggx {
    vec3 view;
    vec3 stretch;       // (alpha.x, alpha.y, 1)
    vec3 stretchedView; // unit length
};

struct LobeSample {
    vec3 light;
    float weight;  // BRDF * cosine / pdf
    float pdf;
    float schlick; // (1 - v.h)^5
};

Ggx makeGgx(vec3 view, vec2 alpha) {
    vec3 stretch = vec3(alpha, 1.0);
    return Ggx(view, stretch, normalize(view * stretch));
}

// G2 / G1(view) = (1 + Lambda(view)) / (1 + Lambda(view) + Lambda(light)), with 1 + 2 Lambda = 1 / z of the
// stretched direction. It is 0 below the horizon.
float ggxShadowing(Ggx ggx, vec3 light) {
    float z = max(light.z, 0.0) * inversesqrt(dot(light * ggx.stretch, light * ggx.stretch));
    return z * (1.0 + ggx.stretchedView.z) / (z + ggx.stretchedView.z);
}

// The pdf of sampleGgx, D G1(view) / (4 view.z), given |h / stretch|^2 for the unit half vector h.
float ggxPdfAt(Ggx ggx, float stretchedSquare) {
    float d = 1.0 / (PI * ggx.stretch.x * ggx.stretch.y * stretchedSquare * stretchedSquare);
    return d * ggx.stretchedView.z / (2.0 * ggx.view.z * (1.0 + ggx.stretchedView.z));
}

float ggxPdf(Ggx ggx, vec3 light) {
    vec3 stretched = normalize(light + ggx.view) / ggx.stretch;
    return ggxPdfAt(ggx, dot(stretched, stretched));
}

float schlickWeight(float cosine) {
    float m = 1.0 - cosine;
    return m * m * m * m * m;
}

// Reflects the view about a visible normal, drawn from a spherical cap (Dupuy and Benyoub 2023).
LobeSample sampleGgx(Ggx ggx, Lattice point) {
    float drop = enclosedShare(point) * (1.0 + ggx.stretchedView.z);
    vec3 stretched = vec3(sqrt(drop * (2.0 - drop)) * point.turn, 1.0 - drop) + ggx.stretchedView;
    vec3 normal = stretched * ggx.stretch;
    float inverseSquare = 1.0 / dot(normal, normal);
    float facing = dot(ggx.view, normal);
    vec3 light = 2.0 * facing * inverseSquare * normal - ggx.view;
    float weight = ggxShadowing(ggx, light);
    float pdf = ggxPdfAt(ggx, dot(stretched, stretched) * inverseSquare);
    return LobeSample(light, weight, pdf, schlickWeight(facing * sqrt(inverseSquare)));
}
