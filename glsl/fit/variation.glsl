// The total variation between the target and the LTC, E_target[max(0, 1 - ltc / target)], and its gradient.
// It sees the errors of density that small lights show, and the width of lobes too thin for a random slice to notice.
//
// With u = inverse(M) l, the LTC's density is u.z / (pi |u|^4 |det M|), and for M = start * x
//     d log(density) / dx = -transpose(inverse(x)) (I + (z / u.z - 4 u / |u|^2) transpose(u)).

Estimate totalVariation(Target target, Entry entry, Lattice first, uint samples, bool clipped) {
    mat3 inverseX = inverse(entry.x);
    // The two inverses are applied in turn: in their product, a thin lobe's large row would drown the others.
    mat3 inverseStart = inverse(entry.start);

    // The LTC's mass above the horizon is (1 + n.z) / 2, where n is the horizon's normal in cosine space.
    vec3 startUp = transpose(entry.start)[2];
    vec3 up = startUp * entry.x;
    vec3 n = normalize(up);
    float mass = clipped ? max(0.5 + 0.5 * n.z, 1e-3) : 1.0;
    mat3 massGradient = outerProduct(startUp, (vec3(0.0, 0.0, 1.0) - n.z * n) * (clipped ? 0.5 / length(up) : 0.0));

    float scale = entry.albedo / (PI * mass * abs(determinant(entry.start) * determinant(entry.x)));
    float weight = 0.0;
    float loss = 0.0;
    float shortfall = 0.0;
    mat3 score = mat3(0.0);
    Lattice point = first;
    for (uint i = 0u; i < samples; i++) {
        LobeSample s = sampleTarget(target, point);
        vec3 u = inverseX * (inverseStart * s.light);
        float inverseSquare = 1.0 / max(dot(u, u), 1e-4);
        float ratioPerZ = scale * inverseSquare * inverseSquare / max(s.value, 1e-20);
        float ratio = max(u.z, 0.0) * ratioPerZ;
        float k = u.z > 0.0 && ratio < 1.0 ? s.weight * ratioPerZ : 0.0;
        weight += s.weight;
        loss += s.weight * max(1.0 - ratio, 0.0);
        shortfall += k * u.z;
        score += outerProduct(k * (vec3(0.0, 0.0, 1.0) - 4.0 * u.z * inverseSquare * u), u);
        advance(point);
    }
    mat3 gradient = transpose(inverseX) * (mat3(shortfall) + score) + massGradient * (shortfall / mass);
    weight = max(weight, 1e-20);
    return Estimate(gradient / weight, loss / weight);
}
