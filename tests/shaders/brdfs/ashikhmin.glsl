#version 300 es
// The specular term of Ashikhmin and Shirley, "An Anisotropic Phong BRDF Model" (2000), with n = 2/α² − 2.
precision highp float;

#define PI 3.14159265359
#define saturate(x) clamp(x, 0.0, 1.0)

struct Surface { vec3 normal; vec2 exponents; };

float sq(float x) { return x * x; }
vec2 sq(vec2 x) { return x * x; }

float distribution(const in Surface surface, vec3 h) {
    float weighted = dot(surface.exponents, sq(h.xy)) / max(sq(h.x) + sq(h.y), 1e-12);
    vec2 n = surface.exponents + 1.0;
    return sqrt(n.x * n.y) / (8.0 * PI) * pow(saturate(dot(surface.normal, h)), weighted);
}

float brdf(const vec3 view, in highp vec3 light, vec2 alpha) {
    if (view.z <= 0.0 || light.z <= 0.0) return 0.0;
    Surface surface = Surface(vec3(0, 0, 1), max(2.0 / sq(alpha) - 2.0, 0.0));
    vec3 h = normalize(view + light);
    return distribution(surface, h) * light.z / (dot(view, h) * max(view.z, light.z));
}
