// The total variation between the target and the LTC, E_target[max(0, 1 - ltc / target)], and its gradient.
// It sees the errors of density that small lights show, and the width of lobes too thin for a random slice to notice.
//
// With u = inverse(M) l, the LTC's density is u.z / (pi |u|^4 |det M|), and for M = start * x
//     d log(density) / dx = -transpose(inverse(x)) (I + (z / u.z - 4 u / |u|^2) transpose(u)).

// The sums over the target's samples.
struct Variation {
    mat3 score;
    float shortfall;
    float loss;
};

// The LTC's mass above the horizon is (1 + n.z) / 2, where n is the horizon's normal in cosine space.
float massOf(mat3 m, bool clipped) {
    return clipped ? max(0.5 + 0.5 * normalize(transpose(m)[2]).z, 1e-3) : 1.0;
}

// `u` is the sample in cosine space, and `scale` is albedo / (pi * mass * |det M|).
void addToVariation(inout Variation variation, LobeSample s, vec3 u, float scale) {
    float inverseSquare = 1.0 / max(dot(u, u), 1e-4);
    // The LTC's value over the target's pdf, but for the factor u.z.
    float weightPerZ = scale * inverseSquare * inverseSquare / s.pdf;
    float weight = max(u.z, 0.0) * weightPerZ;
    float k = u.z > 0.0 && weight < s.weight ? weightPerZ : 0.0;
    variation.loss += max(s.weight - weight, 0.0);
    variation.shortfall += k * u.z;
    variation.score += outerProduct(k * (vec3(0.0, 0.0, 1.0) - 4.0 * u.z * inverseSquare * u), u);
}

// `weight` is the sum of the samples' weights.
Estimate closeVariation(Variation variation, mat3 start, mat3 x, float weight, bool clipped) {
    vec3 startUp = transpose(start)[2];
    vec3 up = startUp * x;
    vec3 n = normalize(up);
    mat3 massGradient = outerProduct(startUp, (vec3(0.0, 0.0, 1.0) - n.z * n) * (clipped ? 0.5 / length(up) : 0.0));
    mat3 gradient = transpose(inverse(x)) * (mat3(variation.shortfall) + variation.score)
        + massGradient * (variation.shortfall / massOf(start * x, clipped));
    return Estimate(gradient / max(weight, 1e-20), variation.loss / max(weight, 1e-20));
}
