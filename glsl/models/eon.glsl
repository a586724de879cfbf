// OpenPBR's rough diffuse for a white surface: the energy-preserving Oren-Nayar of Portsmouth, Kutz and Hill (2025).

const float PI = 3.14159265;
// What the single-scattering lobe loses for each unit of roughness, and the mean of what `gain` gives back.
const float LOSS = 0.5 - 2.0 / (3.0 * PI);
const float MEAN_GAIN = 2.0 / 3.0 - 28.0 / (15.0 * PI);

// The paper's polynomial for the directional part of that lobe's albedo.
float gain(float cosine) {
    float m = 1.0 - cosine;
    return m * (0.0571085289 + m * (0.491881867 + m * (-0.332181442 + m * 0.0714429953)));
}

float brdf(vec3 view, vec3 light, vec2 alpha) {
    float roughness = min(sqrt(alpha.x), 1.0);
    float s = dot(view.xy, light.xy);
    float once = s > 0.0 ? s / max(view.z, light.z) : s;
    float again = max(LOSS - gain(view.z), 0.0) * max(LOSS - gain(light.z), 0.0) / (LOSS - MEAN_GAIN);
    return max(1.0 + roughness * (once + again), 0.0) / (1.0 + LOSS * roughness) * light.z / PI;
}
