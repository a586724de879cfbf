// Anisotropic Beckmann, with height-correlated Smith masking (Heitz 2014).

const float PI = 3.14159265;

// Smith's Lambda, by the rational fit of Walter, Marschner, Li and Torrance (2007).
float lambda(vec3 direction, vec2 alpha) {
    float a = direction.z / max(length(direction.xy * alpha), 1e-9);
    return a < 1.6 ? max((1.0 - 1.259 * a + 0.396 * a * a) / (3.535 * a + 2.181 * a * a), 0.0) : 0.0;
}

float brdf(vec3 view, vec3 light, vec2 alpha) {
    vec3 sum = view + light;
    vec2 slope = sum.xy / (alpha * sum.z);
    float secantSquared = dot(sum, sum) / (sum.z * sum.z);
    float d = exp(-dot(slope, slope)) * secantSquared * secantSquared / (PI * alpha.x * alpha.y);
    return d / (4.0 * view.z * (1.0 + lambda(view, alpha) + lambda(light, alpha)));
}
