// A BRDF for ltcbake. Replace this example, an anisotropic Gaussian lobe with V-cavity masking, with your own.
//
// Define `brdf`, which returns the BRDF times the light's cosine, with a Fresnel term of 1. Helpers, constants and macros
// may have any name. Uniforms, textures and a `main` are not allowed.
//
// - `view` and `light` are unit vectors away from the surface and above it. x is the tangent and z the normal.
// - `alpha` is the roughness along x and y, from 0.002 to the config's alpha_max. An isotropic BRDF reads only alpha.x.
// - The result must be finite and not negative. It must not change when x or y is mirrored in both vectors, or when x and
//   y are exchanged in both vectors and in alpha.

const float PI = 3.14159265;

float distribution(vec3 h, vec2 alpha) {
    vec2 slope = h.xy / (alpha * h.z);
    return exp(-dot(slope, slope)) / (PI * alpha.x * alpha.y * h.z * h.z * h.z * h.z);
}

float brdf(vec3 view, vec3 light, vec2 alpha) {
    vec3 h = normalize(view + light);
    float masking = min(1.0, 2.0 * h.z * min(view.z, light.z) / dot(view, h));
    return distribution(h, alpha) * masking / (4.0 * view.z);
}
